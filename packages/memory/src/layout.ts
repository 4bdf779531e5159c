import {
  emptyCount,
  emptyRuleState,
  hasLog,
  type Count,
  type KeyState,
  type Rule,
  type RuleState,
  type StrategyName,
} from '@spillway/core';

/** Where one rule's count lies in a row. */
export interface Column {
  readonly name: string;
  readonly strategy: StrategyName;
  /** The position of `expiresAt` among the row's numbers. `time`, `used` and any `carry` follow it. */
  readonly offset: number;
  readonly hasCarry: boolean;
  /** The position of the count's log among the row's logs, or -1 if it has none. */
  readonly logOffset: number;
}

/** The numbers of a `fixed` count. Any other has one more, its `carry`. */
export const FIXED_WIDTH = 3;
export const NO_COUNT = emptyCount();

function isOnlyCount({ gapUntil, bannedUntil, forgivenAt, memberUntil }: RuleState): boolean {
  return gapUntil === 0 && bannedUntil === 0 && forgivenAt === 0 && memberUntil === 0;
}

/** The rules whose counts a table packs into rows. A rule under which a key has nothing has an `expiresAt` of 0. */
export class Layout {
  readonly columns: readonly Column[];
  /** The numbers in one row. */
  stride = 0;
  /** The logs in one row. */
  logStride = 0;

  constructor(rules: readonly Rule[]) {
    this.columns = rules.map(({ name, strategy }) => {
      const offset = this.stride;
      const hasCarry = strategy !== 'fixed';
      this.stride += hasCarry ? FIXED_WIDTH + 1 : FIXED_WIDTH;
      return { name, strategy, offset, hasCarry, logOffset: hasLog(strategy) ? this.logStride++ : -1 };
    });
  }

  /** Whether each of these rules has a column. */
  holds(rules: readonly Rule[]): boolean {
    return rules.every((rule) => this.columnOf(rule) >= 0);
  }

  /** The column of a rule or of its stored state, or -1. */
  columnOf({ name, strategy }: Rule | RuleState): number {
    const { columns } = this;
    for (let index = 0; index < columns.length; index++)
      if (columns[index].name === name && columns[index].strategy === strategy) return index;
    return -1;
  }

  /** One for each column, to read a row into. */
  emptyRuleStates(): RuleState[] {
    return this.columns.map(({ name, strategy }) => emptyRuleState(name, strategy));
  }

  /** A state's count for each column. Undefined if it holds anything else, which a row would lose. */
  countsOf({ blockedUntil, exemptUntil, rules }: KeyState): Count[] | undefined {
    const { columns } = this;
    if (blockedUntil !== 0 || exemptUntil !== 0 || rules.length > columns.length) return undefined;
    const counts = columns.map(() => NO_COUNT);
    for (const rule of rules) {
      const index = this.columnOf(rule);
      if (index < 0 || !isOnlyCount(rule)) return undefined;
      counts[index] = rule;
    }
    return counts;
  }
}

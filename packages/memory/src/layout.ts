import { hasLog, type KeyState, type RuleState, type StrategyName } from '@spillway/core';

/** What tells one count of a key from another. A rule, its stored state and its column all have it. */
interface CountName {
  readonly name: string;
  readonly strategy: StrategyName;
}

/** Where one rule's count lies in a row. */
export interface Column extends CountName {
  /** The position of `expiresAt` among the row's numbers. `time`, `used` and any `carry` follow it. */
  readonly offset: number;
  readonly hasCarry: boolean;
  /** The position of the count's log among the row's logs, or -1 if it has none. */
  readonly logOffset: number;
}

/** A layout's `id` fits in this many bits. */
export const LAYOUT_BITS = 8;
const MOST_LAYOUTS = 2 ** LAYOUT_BITS;
/** The mixtures of rules that keys happen to hold must leave room for the lists that limiters ask for. */
const MOST_MIXTURES = MOST_LAYOUTS / 2;
/** The numbers of a `fixed` count. Any other has one more, its `carry`. */
const FIXED_WIDTH = 3;

function isOnlyCount({ gapUntil, bannedUntil, forgivenAt, memberUntil }: RuleState): boolean {
  return gapUntil === 0 && bannedUntil === 0 && forgivenAt === 0 && memberUntil === 0;
}

/** The counts that a row holds. No two have one name. A rule under which a key has nothing has an `expiresAt` of 0. */
export class Layout {
  readonly columns: readonly Column[];
  /** The numbers in one row. */
  stride = 0;
  /** The logs in one row. */
  logStride = 0;

  constructor(
    readonly id: number,
    counts: readonly CountName[],
  ) {
    this.columns = counts.map(({ name, strategy }) => {
      const offset = this.stride;
      const hasCarry = strategy !== 'fixed';
      this.stride += hasCarry ? FIXED_WIDTH + 1 : FIXED_WIDTH;
      return { name, strategy, offset, hasCarry, logOffset: hasLog(strategy) ? this.logStride++ : -1 };
    });
  }

  /** Whether it has these counts and no others, in any order. */
  isFor(counts: readonly CountName[]): boolean {
    if (counts.length !== this.columns.length) return false;
    for (const count of counts) if (this.columnOf(count) === undefined) return false;
    return true;
  }

  columnOf({ name, strategy }: CountName): Column | undefined {
    const { columns } = this;
    for (let index = 0; index < columns.length; index++)
      if (columns[index].name === name && columns[index].strategy === strategy) return columns[index];
    return undefined;
  }
}

/** The layouts of one namespace. Each method gives undefined once there are too many, and keys then stay objects. */
export class Layouts {
  private readonly all: Layout[] = [];
  private readonly names = new Set<string>();
  private mixtures = 0;

  /** The layout of a counter's rules. From now on their counts are packed. */
  declare(rules: readonly CountName[]): Layout | undefined {
    const layout = this.find(rules) ?? this.add(rules);
    if (layout !== undefined) for (const { name } of rules) this.names.add(name);
    return layout;
  }

  /** Whether a stored name is that of a counter's rule, and so not that of a variant, a pause or an override. */
  isDeclared(name: string): boolean {
    return this.names.has(name);
  }

  /** The layout for counts of declared rules, such as those of a key that has met two lists. */
  mixture(counts: readonly CountName[]): Layout | undefined {
    const found = this.find(counts);
    if (found !== undefined || this.mixtures === MOST_MIXTURES) return found;
    this.mixtures++;
    return this.add(counts);
  }

  /** Undefined if the state holds anything that a row would lose. `likely` is tried first. */
  ofState({ blockedUntil, exemptUntil, rules }: KeyState, likely: Layout | undefined): Layout | undefined {
    if (blockedUntil !== 0 || exemptUntil !== 0 || rules.length === 0) return undefined;
    for (const rule of rules) if (!isOnlyCount(rule) || !this.names.has(rule.name)) return undefined;
    return likely?.isFor(rules) ? likely : this.mixture(rules);
  }

  private find(counts: readonly CountName[]): Layout | undefined {
    for (const layout of this.all) if (layout.isFor(counts)) return layout;
    return undefined;
  }

  private add(counts: readonly CountName[]): Layout | undefined {
    const { all } = this;
    if (all.length === MOST_LAYOUTS) return undefined;
    all.push(new Layout(all.length, counts));
    return all.at(-1);
  }
}

import { passed, type Decision } from '../../contract/decision.js';
import type { FiguresReport, RefusalCause } from '../../contract/fleet.js';
import { History, type Series } from './history.js';
import { periodsBetween, RecentKeys } from './sketch.js';

/** Requests can choose the names of their rules, so only this many get a series of their own. */
const MOST_RULES = 32;

interface Refusals {
  readonly cause: RefusalCause;
  readonly series: Series;
}

/** The key to show. A look-up takes a member of a group, so one is preferred to the group itself. */
export function clientOf(decision: Decision): string {
  const { key, rules } = decision;
  if (rules.length === 1) return key;
  let member: string | undefined;
  for (let index = 0; index < rules.length; index++) {
    if (decision.ruleAt(index).groupBy !== undefined) continue;
    if (rules[index].key === key) return key;
    member ??= rules[index].key;
  }
  return member ?? key;
}

function kindOf(decision: Decision): RefusalCause['kind'] {
  const { reason, pausedUntil, rules } = decision;
  if (reason === 'storeDown') return reason;
  if (reason !== 'blocked') return pausedUntil === undefined ? 'rule' : 'paused';
  for (let index = 0; index < rules.length; index++)
    if (decision.ruleAt(index).blockForMs.length > 0) return 'banned';
  return 'blocked';
}

/** One limiter's recent decisions in this process, in fixed memory. */
export class Figures {
  private readonly history: History;
  private readonly allowed: Series;
  private readonly degraded: Series;
  private readonly refusals: Refusals[] = [];
  private readonly refused = new RecentKeys();
  private readonly wouldRefuse = new RecentKeys();

  constructor(second: number) {
    this.history = new History(second);
    this.allowed = this.history.addSeries();
    this.degraded = this.history.addSeries();
  }

  record(decision: Decision, second: number): void {
    if (second > this.history.second) this.advance(second);
    if (decision.degraded) this.degraded.pending++;
    if (passed(decision)) {
      this.allowed.pending++;
      return;
    }
    const kind = kindOf(decision);
    const dryRun = decision.allowed;
    const { cause, series } = this.refusalsOf(kind, kind === 'rule' ? decision.rule : undefined, dryRun);
    series.pending++;
    (dryRun ? this.wouldRefuse : this.refused).newer.add(clientOf(decision), cause);
  }

  report(second: number): FiguresReport {
    const { history } = this;
    this.advance(Math.max(second, history.second));
    return {
      second: history.second,
      allowed: history.read(this.allowed),
      degraded: history.read(this.degraded),
      refusals: this.refusals.map(({ cause, series }) => ({ cause, counts: history.read(series) })),
      refused: this.refused.top(),
      wouldRefuse: this.wouldRefuse.top(),
    };
  }

  private advance(second: number): void {
    const periods = periodsBetween(this.history.second, second);
    this.refused.advance(periods);
    this.wouldRefuse.advance(periods);
    this.history.advance(second);
  }

  private refusalsOf(kind: RefusalCause['kind'], rule: string | undefined, dryRun: boolean): Refusals {
    for (const refusals of this.refusals) {
      const { cause } = refusals;
      if (cause.rule === rule && cause.kind === kind && cause.dryRun === dryRun) return refusals;
    }
    if (kind === 'rule' && this.refusals.length >= MOST_RULES)
      return this.refusalsOf('other', undefined, dryRun);
    const refusals = { cause: { kind, rule, dryRun }, series: this.history.addSeries() };
    this.refusals.push(refusals);
    return refusals;
  }
}

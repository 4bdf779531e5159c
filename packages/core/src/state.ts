import type { StrategyName } from './rule.js';

/** The calls that a `sliding` or `concurrency` rule still counts, oldest first, one item for each distinct time. */
export interface CallLog {
  times: number[];
  /** Running totals, so that any span is a subtraction and any search a bisection. */
  totals: number[];
}

/** What a strategy remembers. Each strategy's file says what it means by the first three fields. */
export interface Count {
  time: number;
  used: number;
  carry: number;
  /** From this instant the count is as good as absent, whether or not the store has deleted it. */
  expiresAt: number;
  log: CallLog | undefined;
}

/** What a key remembers for one rule. Times are epoch milliseconds, `NEVER` when unset. */
export interface RuleState extends Count {
  readonly name: string;
  strategy: StrategyName;
  gapUntil: number;
  bannedUntil: number;
  strikes: number;
  forgivenAt: number;
  /** The last member of the group to spend, when that stops counting, and when all others' spending does. */
  member: string;
  memberUntil: number;
  othersUntil: number;
}

/** All that a store keeps for one key. With it in one place, a decision reads its lists at no further cost. */
export interface KeyState {
  blockedUntil: number;
  exemptUntil: number;
  rules: RuleState[];
}

/** An instant that no call precedes: times before the epoch are refused. */
export const NEVER = 0;

/** A count with nothing in it. */
export function emptyCount(): Count {
  return { time: NEVER, used: 0, carry: 0, expiresAt: NEVER, log: undefined };
}

/** The state of a rule that a key has not met. */
export function emptyRuleState(name: string, strategy: StrategyName): RuleState {
  return {
    name,
    strategy,
    time: NEVER,
    used: 0,
    carry: 0,
    expiresAt: NEVER,
    log: undefined,
    gapUntil: NEVER,
    bannedUntil: NEVER,
    strikes: 0,
    forgivenAt: NEVER,
    member: '',
    memberUntil: NEVER,
    othersUntil: NEVER,
  };
}

/** The state of a key that the store does not hold. */
export function emptyKeyState(): KeyState {
  return { blockedUntil: NEVER, exemptUntil: NEVER, rules: [] };
}

export function ruleExpiry(state: RuleState): number {
  return Math.max(state.expiresAt, state.gapUntil, state.bannedUntil, state.forgivenAt);
}

/** When a store may delete a key: at once if this is not after the call's time, never if it is `Infinity`. */
export function keyExpiry(state: KeyState): number {
  let expiry = Math.max(state.blockedUntil, state.exemptUntil);
  for (const rule of state.rules) expiry = Math.max(expiry, ruleExpiry(rule));
  return expiry;
}

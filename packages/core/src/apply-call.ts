import { applyControl, changesControls, isControl } from './controls.js';
import { RuleEvaluation } from './rule-evaluation.js';
import { NEVER, ruleExpiry, type KeyState } from './state.js';
import type { Action, Call, Entry, Outcome } from './store.js';
import { belongsTo } from './variant.js';

/** An outcome, and whether the call changed its keys' states, which must then be written back. */
export interface AppliedOutcome extends Outcome {
  readonly changed: boolean;
}

function decide(
  action: Action,
  evaluations: readonly RuleEvaluation[],
  now: number,
  adjusted: boolean,
): AppliedOutcome {
  let blocked = false;
  let exempt = false;
  for (const { key } of evaluations) {
    blocked ||= key.blockedUntil > now;
    exempt ||= key.exemptUntil > now;
  }
  if (!blocked && exempt) {
    const verdicts = evaluations.map((evaluation) => ({ ...evaluation.verdict(0), retryAfterMs: 0 }));
    return { now, reason: 'exempt', verdicts, changed: adjusted };
  }
  let banned = false;
  let limited = false;
  const waits = new Array<number>(evaluations.length);
  for (let index = 0; index < evaluations.length; index++) {
    const evaluation = evaluations[index];
    waits[index] = evaluation.waitFor(adjusted ? 1 : evaluation.entry.cost);
    banned ||= evaluation.blockOrBanEnd > now;
    limited ||= waits[index] > 0 || evaluation.pausedUntil > now;
  }
  const reason = blocked || banned ? 'blocked' : limited ? 'limit' : 'ok';
  let changed = adjusted;
  for (let index = 0; index < evaluations.length; index++) {
    const evaluation = evaluations[index];
    const { rule, cost } = evaluation.entry;
    if (reason === 'ok' && (action === 'consume' || action === 'attempt') && !rule.manual && cost > 0) {
      evaluation.spend(cost);
      changed = true;
    } else if (reason === 'limit' && action === 'consume' && waits[index] > 0 && rule.blockForMs.length > 0) {
      evaluation.ban(waits[index]);
      changed = true;
    }
  }
  return {
    now,
    reason,
    verdicts: evaluations.map((evaluation, index) => evaluation.verdict(waits[index])),
    changed,
  };
}

const ADJUSTMENTS: Partial<Record<Action, (evaluation: RuleEvaluation, entry: Entry) => void>> = {
  charge: (evaluation, { cost, renews, receipt }) =>
    renews ? evaluation.renew(renews, receipt!) : evaluation.spend(cost),
  credit: (evaluation, { cost }) => evaluation.credit(cost),
  set: (evaluation, { cost }) => evaluation.set(cost),
  refund: (evaluation, { cost, receipt }) => evaluation.refund(cost, receipt!),
};

const EDITS: Partial<Record<Action, (state: KeyState, entry: Entry, now: number) => void>> = {
  reset(state, { rule }) {
    state.rules = state.rules.filter(({ name }) => !belongsTo(name, rule.name));
  },
  resetKey(state) {
    state.rules = state.rules.filter(isControl);
  },
  block(state, { cost }, now) {
    state.blockedUntil = cost === 0 ? NEVER : now + cost;
    if (cost === 0) for (const rule of state.rules) rule.bannedUntil = rule.forgivenAt = NEVER;
  },
  exempt(state, { cost }, now) {
    state.exemptUntil = cost === 0 ? NEVER : now + cost;
  },
};

/**
 * The meaning of a call, which every store must match. `states[i]` is the state of `entries[i].key`, the
 * same object wherever the key is the same, and is changed in place. If the answer says `changed`, keep
 * each state until its `keyExpiry`.
 */
export function applyCall(
  call: Pick<Call, 'action' | 'entries'>,
  states: readonly KeyState[],
  now: number,
): AppliedOutcome {
  const { action, entries } = call;
  const edit = changesControls(call) ? applyControl : EDITS[action];
  let applied: AppliedOutcome;
  if (edit === undefined) {
    const evaluations = entries.map((entry, index) => new RuleEvaluation(states[index], entry, now));
    const adjust = ADJUSTMENTS[action];
    if (adjust !== undefined) for (const evaluation of evaluations) adjust(evaluation, evaluation.entry);
    applied = decide(action, evaluations, now, adjust !== undefined);
  } else {
    entries.forEach((entry, index) => edit(states[index], entry, now));
    applied = { now, reason: 'ok', verdicts: [], changed: true };
  }
  if (applied.changed) for (const state of states) forgetEnded(state, now);
  return applied;
}

/** Every write drops what has ended, so that a clock which then steps back revives it in no store. */
function forgetEnded(state: KeyState, now: number): void {
  if (state.blockedUntil <= now) state.blockedUntil = NEVER;
  if (state.exemptUntil <= now) state.exemptUntil = NEVER;
  for (const rule of state.rules) {
    // Format 1 keeps an ended gap beside a running ban.
    if (rule.bannedUntil > now) continue;
    rule.bannedUntil = NEVER;
    if (rule.gapUntil <= now) rule.gapUntil = NEVER;
  }
  if (state.rules.some((rule) => ruleExpiry(rule) <= now))
    state.rules = state.rules.filter((rule) => ruleExpiry(rule) > now);
}

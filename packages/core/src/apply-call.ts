import { Account } from './account.js';
import { NEVER, ruleExpiry, type KeyState } from './state.js';
import type { Action, Call, Entry, Outcome } from './store.js';

/** An outcome, and whether the states that it was reached on must be written back. */
export interface AppliedOutcome extends Outcome {
  readonly changed: boolean;
}

function decide(
  action: Action,
  accounts: readonly Account[],
  now: number,
  adjusted: boolean,
): AppliedOutcome {
  const blocked = accounts.some((account) => account.key.blockedUntil > now);
  if (!blocked && accounts.some((account) => account.key.exemptUntil > now)) {
    const verdicts = accounts.map((account) => ({ ...account.verdict(0), retryAfterMs: 0 }));
    return { now, reason: 'exempt', verdicts, changed: adjusted };
  }
  const waits = accounts.map((account) => account.waitFor(adjusted ? 1 : account.entry.cost));
  const barred = blocked || accounts.some((account) => account.barredUntil > now);
  const reason = barred ? 'blocked' : waits.some((wait) => wait > 0) ? 'limit' : 'ok';
  let changed = adjusted;
  for (const [index, account] of accounts.entries()) {
    const { rule, cost } = account.entry;
    if (reason === 'ok' && (action === 'consume' || action === 'attempt') && !rule.manual && cost > 0) {
      account.spend(cost);
      changed = true;
    } else if (reason === 'limit' && action === 'consume' && waits[index] > 0 && rule.blockForMs.length > 0) {
      account.ban(waits[index]);
      changed = true;
    }
  }
  return { now, reason, verdicts: accounts.map((account, index) => account.verdict(waits[index])), changed };
}

const ADJUSTMENTS: Partial<Record<Action, (account: Account, entry: Entry) => void>> = {
  charge: (account, { cost }) => account.spend(cost),
  credit: (account, { cost }) => account.credit(cost),
  set: (account, { cost }) => account.set(cost),
  refund: (account, { cost, receipt }) => account.refund(cost, receipt!),
};

const EDITS: Partial<Record<Action, (state: KeyState, entry: Entry, now: number) => void>> = {
  reset(state, { rule }) {
    state.rules = state.rules.filter(({ name }) => name !== rule.name && name !== rule.extra?.name);
  },
  resetKey(state) {
    state.rules = [];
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
  const edit = EDITS[action];
  let applied: AppliedOutcome;
  if (edit === undefined) {
    const accounts = entries.map((entry, index) => new Account(states[index], entry, now));
    const adjust = ADJUSTMENTS[action];
    if (adjust !== undefined) for (const account of accounts) adjust(account, account.entry);
    applied = decide(action, accounts, now, adjust !== undefined);
  } else {
    entries.forEach((entry, index) => edit(states[index], entry, now));
    applied = { now, reason: 'ok', verdicts: [], changed: true };
  }
  if (applied.changed) for (const state of states) dropExpiredRules(state, now);
  return applied;
}

function dropExpiredRules(state: KeyState, now: number): void {
  if (state.rules.some((rule) => ruleExpiry(rule) <= now))
    state.rules = state.rules.filter((rule) => ruleExpiry(rule) > now);
}

import type { Call, Entry, Outcome, Rule } from '@spillway/core';
import { ruleOnOutcome, type Ruling } from './ruling.js';
import type { Settings } from './settings.js';

/** When a client that met an outage is told to try again. */
const OUTAGE_RETRY_MS = 1000;

/** Each fallback rule counts the keys of the rule with its name, or else those of the call's first rule. */
function withRules(call: Call, rules: readonly Rule[]): Call {
  const deciding = call.action === 'consume' || call.action === 'attempt' || call.action === 'peek';
  const entries = rules.flatMap((rule): Entry[] => {
    const named = call.entries.filter((entry) => entry.rule.name === rule.name);
    if (named.length === 0 && !deciding) return [];
    const models =
      named.length > 0 ? named : call.entries.filter((entry) => entry.rule === call.entries[0].rule);
    return models.map((entry) => ({ ...entry, rule }));
  });
  return entries.length === 0 ? call : { ...call, entries };
}

function uncounted({ entries, at }: Call, allowed: boolean): Outcome {
  const now = at ?? Date.now();
  const retryAfterMs = allowed ? 0 : OUTAGE_RETRY_MS;
  const verdicts = entries.map(({ rule }) => ({
    used: 0,
    remaining: allowed ? rule.capacity : 0,
    resetAt: now + retryAfterMs,
    retryAfterMs,
    othersActive: false,
    stamp: 0,
    extraCost: 0,
    extraStamp: 0,
  }));
  return { now, reason: allowed ? 'ok' : 'limit', verdicts };
}

/** Decides a call that the store could not, as `onStoreError` says. */
export function decideWithoutStore(owner: object, settings: Settings, call: Call): Ruling {
  const { onStoreError, fallback, localStore } = settings;
  if (onStoreError === 'fallback') {
    const local = fallback === undefined ? call : withRules(call, fallback);
    try {
      return ruleOnOutcome(owner, local, localStore.execute(local), 'fallback');
    } catch (error) {
      // The local store is full of refused keys. That is no fault of this caller's.
      settings.log.warnOnce('SPILLWAY_KEY_FAILED', (error as Error).message);
    }
  }
  return ruleOnOutcome(owner, call, uncounted(call, onStoreError !== 'refuse'), 'uncounted');
}

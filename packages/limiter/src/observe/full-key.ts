import { MOST_RULES_PER_KEY, type Call, type Outcome } from '@spillway/core';
import type { Log } from './log.js';

/** Warns of a refusal that neither the count nor a gap explains: the key had no room for another rule's name. */
export function warnOfFullKey(log: Log, { namespace, entries }: Call, { verdicts }: Outcome): void {
  for (let index = 0; index < verdicts.length; index++) {
    const { used, remaining, retryAfterMs } = verdicts[index];
    const { rule, cost } = entries[index];
    if (used > 0 || remaining < Math.max(cost, 1) || retryAfterMs <= rule.minGapMs) continue;
    log.warnOnce(
      'SPILLWAY_TOO_MANY_RULE_NAMES',
      `A key of "${namespace.name}" has counts under ${MOST_RULES_PER_KEY} rule names, which is the maximum. So a call with the new rule name "${rule.name}" was refused. Use a few fixed rule names, and put what varies in the key.`,
    );
  }
}

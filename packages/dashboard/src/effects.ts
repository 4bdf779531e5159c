// Whether a change to a key can have an effect in a limiter, and whether it had one. Each function returns a sentence
// for the operator, or undefined if it has nothing to say.
import { adds } from './changes.js';
import { hasSharedStore, thisProcess } from './limiter-summary.js';
import { countsByText, hasCount, type Found } from './look-up.js';
import type { Monitor } from './monitor.js';
import type { KeyAction, KeyReport, Status } from './protocol.js';

const NOTHING_TO_END: Partial<Record<KeyAction, [holds: (status: Status) => boolean, otherwise: string]>> = {
  unblock: [
    ({ blockedUntil, bans }) => blockedUntil !== undefined || bans.length > 0,
    'It is not blocked here.',
  ],
  unexempt: [({ exemptUntil }) => exemptUntil !== undefined, 'It is not exempt here.'],
  resume: [({ pausedUntil }) => pausedUntil !== undefined, 'It is not paused here.'],
  clearOverride: [({ overrides }) => overrides.length > 0, 'It has no override here.'],
};

/** Such as 203.0.113/24 or 203.0.113.*, which would be taken for an ordinary key. */
const ALMOST_RANGE = /^\d{1,3}(?:\.\d{1,3}){1,2}(?:\/\d{1,2}|(?:\.\*)+)$/;

/** A group's count says nothing of the key, since `groupBy` may put any text in a group. */
function hasOwnCount({ rules }: KeyReport): boolean {
  return hasCount({ rules: rules.filter(({ group }) => group === undefined) });
}

/** Why a key is taken for a slip, and changed nowhere. `isChosen` if the operator named the limiter. */
export function whyMistyped(
  action: KeyAction,
  key: string,
  isChosen: boolean,
  all: readonly Found[],
): string | undefined {
  // As from a shell variable that is not set.
  if (key === '' && !isChosen)
    return '`key` is empty. That is the key of every caller under a global limit, so name the `limiter` if you mean it.';
  if (!adds(action) || all.some(({ report }) => hasOwnCount(report))) return undefined;
  if (key !== key.trim())
    return '`key` begins or ends with white space, and no limiter has counted it. Remove the space.';
  return ALMOST_RANGE.test(key) ? "`key` is not a valid range. Write one as '203.0.113.0/24'." : undefined;
}

export function whyRangeIsOutOfReach(
  action: KeyAction,
  key: string,
  { monitor, report }: Found,
): string | undefined {
  if (report.ownRange === undefined || !adds(action) || hasCount(report)) return undefined;
  if (action !== 'block' && action !== 'exempt') return 'A range can only be blocked or exempted.';
  return monitor.port?.fleet.reachesRange(key)
    ? undefined
    : 'A range cannot reach other processes, because this limiter has a shared store and no `fleet`.';
}

/** Why no change in the limiter can do what the operator means. */
function whyBypassed(action: KeyAction, { bypass }: KeyReport): string | undefined {
  if (bypass === 'denyList')
    return action === 'unblock' || action === 'exempt'
      ? "It is on the app's `denyList`, which still refuses it."
      : undefined;
  if (bypass === undefined || !adds(action) || action === 'exempt') return undefined;
  return bypass === 'enabled'
    ? 'This limiter is not enabled, so its requests pass.'
    : "It is on the app's `allowList`, so its requests still pass.";
}

export function whyPointless(action: KeyAction, key: string, found: Found): string | undefined {
  const { monitor, report } = found;
  const { status, countsBy, degraded, rulesUnknown, rules } = report;
  const [holds, otherwise] = NOTHING_TO_END[action] ?? [];
  const bypassed = whyBypassed(action, report);
  if (holds !== undefined) return status === undefined || holds(status) ? undefined : (bypassed ?? otherwise);
  if (bypassed !== undefined) return bypassed;
  if (action === 'reset') {
    const isEmpty = !degraded && !rulesUnknown && !rules.some(({ used }) => used > 0) && !status?.bans.length;
    if (isEmpty) return 'It has no counts here.';
  } else if (report.ownRange !== undefined) return whyRangeIsOutOfReach(action, key, found);
  if (monitor.port?.fit(key).match !== 'none' || hasCount(report)) return undefined;
  return `It counts by ${countsByText(countsBy)}, so it cannot see this key.`;
}

/**
 * For a change in every limiter. One that stores its keys as text takes a key only if a limiter that counts by the same
 * thing has it as text already, or if nothing suggests that it is another kind of key.
 */
export function whyNotAsText(
  key: string,
  { monitor, report }: Found,
  all: readonly Found[],
): string | undefined {
  if (monitor.port?.fit(key).storesText === false || report.ownRange !== undefined) return undefined;
  const kind = countsByText(report.countsBy);
  const counting = all.filter((other) => hasOwnCount(other.report));
  const hasText = ({ report: other }: Found): boolean =>
    other.rules.some((rule) => rule.used > 0 && rule.key === key) &&
    (countsByText(other.countsBy) === kind || other.countsBy.some((one) => report.countsBy.includes(one)));
  if (all.some(hasText) || hasOwnCount(report)) return undefined;
  if (counting.length === 0 && !all.some((other) => other.monitor.port?.fit(key).hasCredentials))
    return undefined;
  return `It counts by ${kind} and has no count for this key, so it was left alone rather than store what may be a credential as plain text. If the key does belong here, choose this limiter.`;
}

/** Why the key is not as a change should have left it. */
export function whyNotInEffect(action: KeyAction, report: KeyReport): string | undefined {
  const { status } = report;
  const rangeOf = (state: string): string | undefined =>
    status?.ranges?.find((one) => one.state === state)?.range;
  const isBlocked = status?.blockedUntil !== undefined;
  if (action === 'unblock' && isBlocked)
    return `It is still blocked, by ${rangeOf('blocked') ? `the range ${rangeOf('blocked')}` : 'a block of its group'}.`;
  if (action === 'unexempt' && status?.exemptUntil !== undefined)
    return `It is still exempt, by ${rangeOf('exempt') ? `the range ${rangeOf('exempt')}` : 'its group'}.`;
  if (action === 'exempt' && isBlocked)
    return 'The exemption is stored, but the key is blocked, and a block wins.';
  return whyBypassed(action, report);
}

/** What limits the effect of any change in a limiter. */
export function caveatOfLimiter(monitor: Monitor): string | undefined {
  if (monitor.limiter.dryRun) return 'This limiter is a dry run, so it refuses nothing.';
  if (monitor.port === undefined || hasSharedStore(monitor)) return undefined;
  return `It counts in memory, so only this process has changed (${thisProcess()}).`;
}

/** What limits the effect of a change that was made. */
export function caveatOfKey(action: KeyAction, key: string, { monitor, report }: Found): string | undefined {
  if (!adds(action) || report.ownRange !== undefined) return undefined;
  const kind = countsByText(report.countsBy);
  if (monitor.port?.fit(key).match === 'anonymous')
    return `It counts by ${kind}, so this reaches only requests without that. To reach all, use the range ${key}/${key.includes(':') ? 128 : 32}.`;
  const isNew = !hasCount(report) && !report.rulesUnknown && report.countsBy.length > 0;
  return isNew ? `It counts by ${kind}, and has no count for this key now.` : undefined;
}

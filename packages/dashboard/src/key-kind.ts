// Which limiters a key belongs to. Text could be a user's id, an email or a credential, so only the store's contents tell.
import { addressKey } from '@spillway/limiter';
import { adds } from './changes.js';
import { countsByText, hasCount, type Found } from './look-up.js';
import type { KeyAction, KeyReport } from './protocol.js';

/** Such as 203.0.113/24, 203.0.113.*, a netmask or two addresses with a dash, which would be taken for an ordinary key. */
const ALMOST_RANGE =
  /^\d{1,3}(?:\.\d{1,3}){1,2}(?:\/\d{1,2}|(?:\.\*)+)$|^\d{1,3}(?:\.\d{1,3}){3}(?: ?- ?\d{1,3}|(?: ?- ?|\/)\d{1,3}(?:\.\d{1,3}){3})$/;

export function isAddress(key: string): boolean {
  return addressKey(key, 128) !== undefined;
}

/** A group's count says nothing of the key, since `groupBy` may put any text in a group. */
export function hasOwnCount({ rules }: KeyReport): boolean {
  return hasCount({ rules: rules.filter(({ group }) => group === undefined) });
}

/** Whether the key itself has a block, an exemption or the like. Under a rule with `groupBy`, that may be its group's. */
function isListed({ status, rules, verdict, storesText, ownRange }: KeyReport): boolean {
  if (status === undefined || verdict === 'unseen' || rules.some(({ group }) => group !== undefined))
    return false;
  const { blockedUntil, exemptUntil, pausedUntil, bans, overrides } = status;
  // A hash is blocked whatever kind of key it is of, so that block tells nothing.
  const block = storesText || ownRange !== undefined ? blockedUntil : undefined;
  return (block ?? exemptUntil ?? pausedUntil ?? bans[0] ?? overrides[0]) !== undefined;
}

/** A range as it is usually written, unless a limiter has the text itself as a key. */
export function usualSpelling(key: string, all: readonly Found[]): string {
  const isKey = all.some(({ report }) => hasOwnCount(report) || (isListed(report) && !report.status?.ranges));
  return isKey ? key : (all[0]?.report.ownRange ?? key);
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
    return '`key` is empty. That is the key of every caller under a global limit, so set `limiter` if you mean it.';
  if (!adds(action) || all.some(({ report }) => hasOwnCount(report))) return undefined;
  if (key !== key.trim())
    return '`key` begins or ends with white space, and no count was found for it. Remove the space.';
  return ALMOST_RANGE.test(key) ? "`key` is not a valid range. Write one as '203.0.113.0/24'." : undefined;
}

/**
 * Whether a key is known to be of the kind that a limiter counts by: it is an address, or a limiter of that kind has it.
 * A limiter that would store it as text needs to see it stored as text already.
 */
export function isOfKind(key: string, { report }: Found, all: readonly Found[]): boolean {
  if (report.ownRange !== undefined || isAddress(key) || hasOwnCount(report) || isListed(report)) return true;
  const kind = countsByText(report.countsBy);
  return all.some(({ report: other }) => {
    if (countsByText(other.countsBy) !== kind && !other.countsBy.some((one) => report.countsBy.includes(one)))
      return false;
    if (!report.storesText) return hasOwnCount(other) || isListed(other);
    return (
      other.rules.some((rule) => rule.used > 0 && rule.key === key) || (other.storesText && isListed(other))
    );
  });
}

/** What can be said of a key for which a look-up found no count. */
export function noCountText({ countsBy, rulesUnknown }: KeyReport): string {
  return `It counts by ${countsByText(countsBy)}, and ${rulesUnknown ? 'it is not known whether this key has a count' : 'no count was found for this key'}`;
}

/** For a limiter that is left alone because the key may not be of its kind. */
export function whyUnsure(report: KeyReport): string {
  const { limiter, countsError, degraded, storesText } = report;
  if (degraded) return 'The store is down, so it cannot tell whether this key belongs here.';
  const risk = storesText ? ' rather than store what may be a credential as plain text' : '';
  return `${noCountText(report)}, so it was left alone${risk}. If this is the kind of key that it counts by, set \`limiter\` to '${limiter}'.${countsError === undefined ? '' : ` ${countsError}`}`;
}

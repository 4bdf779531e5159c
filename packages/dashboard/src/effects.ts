// Whether a change to a key can have an effect in a limiter, and whether it had one. Each function returns a sentence
// for the operator, or undefined if it has nothing to say.
import { shownLimit } from '@spillway/core';
import { parseRange } from '@spillway/limiter';
import { adds, namesGroup } from './changes.js';
import { hasOwnCount, isAddress } from './key-kind.js';
import { hasSharedStore, thisProcess } from './limiter-summary.js';
import { countsByText, hasCount, type Found } from './look-up.js';
import type { Monitor } from './monitor.js';
import type { KeyAction, KeyReport, Status } from './protocol.js';

type Holds = (status: Status, rule: string | null) => boolean;

const NOTHING_TO_END: Partial<Record<KeyAction, [holds: Holds, otherwise: string]>> = {
  unblock: [({ blockedUntil, bans }) => blockedUntil !== undefined || bans.length > 0, 'It is not blocked'],
  unexempt: [({ exemptUntil }) => exemptUntil !== undefined, 'It is not exempt'],
  resume: [({ pausedUntil }) => pausedUntil !== undefined, 'It is not paused'],
  clearOverride: [
    ({ overrides }, rule) => overrides.some((one) => (rule ?? one.rule) === one.rule),
    'It has no override',
  ],
};

const NOT_ENABLED = 'This limiter is not enabled, so its requests pass.';

const under = (rule: string | null): string => (rule === null ? 'here' : `under “${rule}”`);

export const joined = (...sentences: (string | false | undefined)[]): string | undefined =>
  sentences.filter(Boolean).join(' ') || undefined;

/** For a change that is meant to let a key back in. */
function stillPaused(action: KeyAction, { status }: KeyReport): string | false {
  return (
    (action === 'reset' || action === 'unblock') &&
    status?.pausedUntil !== undefined &&
    "It is paused. End that with Resume on the dashboard, or the API's `resume` route."
  );
}

function whyRangeIsOutOfReach(
  action: KeyAction,
  key: string,
  { monitor, report }: Found,
): string | undefined {
  if (report.ownRange === undefined || !adds(action) || hasCount(report)) return undefined;
  if (action !== 'block' && action !== 'exempt') return 'A range can only be blocked or exempted.';
  if (monitor.port?.fit(key).lacksAddress)
    return 'Its requests have no address, so no range can match. The app needs `getIp` or `ipHeader`.';
  const fleet = monitor.port?.fleet;
  if (fleet?.reachesRange(key)) return undefined;
  return fleet === undefined || fleet.reach === 'nobody'
    ? 'A range cannot reach other processes, because this limiter has a shared store and no `fleet`.'
    : `A range must be written with its first address, as ${report.ownRange} is, and at most 2,000 can be listed.`;
}

/** Why no change in the limiter can do what the operator means. */
function whyBypassed(action: KeyAction, { bypass }: KeyReport): string | undefined {
  if (bypass === 'denyList')
    return action === 'unblock' || action === 'exempt'
      ? "It is on the app's `denyList`, which still refuses it."
      : undefined;
  if (bypass === undefined || !adds(action) || action === 'exempt') return undefined;
  return bypass === 'enabled' ? NOT_ENABLED : "It is on the app's `allowList`, so its requests still pass.";
}

/** Why a key's requests never meet the rule that an override names. */
function whyNotUnderRule(key: string, rule: string, { monitor, report }: Found): string | undefined {
  const { plan, rules, ruleNames, countsBy } = report;
  const own = rules.filter(({ name }) => name === rule);
  const kind = monitor.port?.fit(key).missedBy?.get(rule);
  if (kind !== undefined && !hasCount({ rules: own }))
    return `“${rule}” counts by ${kind}, so it cannot see this key.`;
  // Where rules have several kinds of key, `plan` may have been asked about one that is no account.
  const isAccount = countsBy.length <= 1 || (hasOwnCount(report) && !isAddress(key));
  return plan !== undefined && isAccount && own.length === 0 && ruleNames.includes(rule)
    ? `Its plan, ${plan}, has no rule “${rule}”, only ${rules.map(({ name }) => `“${name}”`).join(', ')}.`
    : undefined;
}

function hasNothingToReset(rule: string | null, report: KeyReport): boolean {
  const { rules, status, degraded, rulesUnknown, ruleNames } = report;
  const isChosen = (name: string): boolean => (rule ?? name) === name;
  if (rules.some(({ name, used }) => used > 0 && isChosen(name))) return false;
  if (status?.bans.some((ban) => isChosen(ban.rule))) return false;
  return (rule !== null && !ruleNames.includes(rule)) || (!degraded && !rulesUnknown);
}

export function whyPointless(
  action: KeyAction,
  key: string,
  command: URLSearchParams,
  found: Found,
): string | undefined {
  const { monitor, report } = found;
  const { status, countsBy } = report;
  const rule = command.get('rule');
  const [holds, otherwise] = NOTHING_TO_END[action] ?? [];
  const bypassed = whyBypassed(action, report);
  const paused = stillPaused(action, report);
  if (holds !== undefined)
    return status === undefined || holds(status, rule)
      ? undefined
      : (bypassed ?? joined(`${otherwise} ${under(rule)}.`, paused));
  if (bypassed !== undefined) return bypassed;
  if (action === 'reset') {
    if (hasNothingToReset(rule, report)) return joined(`It has no counts ${under(rule)}.`, paused);
  } else if (report.ownRange !== undefined) return whyRangeIsOutOfReach(action, key, found);
  if (action === 'override' && namesGroup(command, report)) return undefined;
  if (monitor.port?.fit(key).match === 'none' && !hasCount(report))
    return `It counts by ${countsByText(countsBy)}, so it cannot see this key.`;
  return action === 'override' && rule !== null ? whyNotUnderRule(key, rule, found) : undefined;
}

export function whyNoLimitApplies({ port }: Monitor): string | undefined {
  return port?.fit('').bypass === 'enabled' ? NOT_ENABLED : undefined;
}

/** Why the key is not as a change should have left it. */
export function whyNotInEffect(action: KeyAction, report: KeyReport): string | undefined {
  const { status, rules, verdict } = report;
  const rangeOf = (state: string): string | undefined =>
    status?.ranges?.find((one) => one.state === state)?.range;
  const isBlocked = status?.blockedUntil !== undefined;
  const isExempt = status?.exemptUntil !== undefined;
  if (action === 'unblock' && isBlocked)
    return `It is still blocked, by ${rangeOf('blocked') ? `the range ${rangeOf('blocked')}` : 'a block of its group'}.`;
  if (action === 'unblock' && verdict === 'refused' && report.reason === 'limit') {
    const full = rules.find(({ name, bans, remaining }) => bans && (remaining === 0 || name === report.rule));
    if (full !== undefined && status?.pausedUntil === undefined)
      return `It is unblocked, but still over “${full.name}”, so its next request starts a new ban. Reset its counts too.`;
  }
  if (action === 'unexempt' && isExempt)
    return `It is still exempt, by ${rangeOf('exempt') ? `the range ${rangeOf('exempt')}` : 'its group'}.`;
  if (action === 'exempt' && isBlocked)
    return 'The exemption is stored, but the key is blocked, and a block wins.';
  if (action === 'pause' && verdict === 'exempt')
    return 'The pause is stored, but the key is exempt, so its requests pass.';
  return whyBypassed(action, report);
}

/** What limits the effect of any change in a limiter. */
export function caveatOfLimiter(monitor: Monitor): string | undefined {
  if (monitor.limiter.dryRun) return 'This limiter is a dry run, so it refuses nothing.';
  if (monitor.port === undefined || hasSharedStore(monitor)) return undefined;
  return `It counts in memory, so only this process has changed (${thisProcess()}).`;
}

/** Which requests a new block, exemption, pause or override reaches, where that is not plain. */
function caveatOfKey(key: string, { monitor, report }: Found): string | undefined {
  if (report.ownRange !== undefined) return undefined;
  const kind = countsByText(report.countsBy);
  if (monitor.port?.fit(key).match === 'anonymous')
    return `It counts by ${kind}, so this reaches only requests without that. To reach all, use the range ${key}/${key.includes(':') ? 128 : 32}.`;
  const network = report.rules.find((rule) => rule.group === undefined && parseRange(rule.key))?.key;
  const isNew = !hasCount(report) && !report.degraded && report.countsBy.length > 0;
  return joined(
    network !== undefined && `This applies to its whole network, ${network}.`,
    isNew && `It counts by ${kind}, and has no count for this key now.`,
  );
}

/** What an operator would not expect of a change that took effect. */
export function caveatOfChange(
  action: KeyAction,
  key: string,
  found: Found,
  after: KeyReport,
): string | undefined {
  const end = action === 'block' ? 'blockedUntil' : action === 'exempt' ? 'exemptUntil' : undefined;
  const [was, is] = [found.report, after].map(({ status }) => (end && status?.[end]) ?? 0);
  const letsIn = ['unblock', 'reset', 'resume', 'override'].includes(action);
  return joined(
    adds(action) && caveatOfKey(key, found),
    was > is &&
      `This shortened an earlier ${action === 'block' ? 'block' : 'exemption'}, which ${was === Infinity ? 'had no end' : `lasted until ${new Date(was).toISOString()}`}.`,
    stillPaused(action, after) ||
      (letsIn && after.verdict === 'refused' && !after.dryRun && `It is refused now: ${after.summary}.`),
    action === 'override' && after.verdict === 'exempt' && 'It is exempt, so no limit applies to it now.',
    caveatOfLimiter(found.monitor),
  );
}

/** The plans in which a limit for all plans does not act as a lower limit. */
export function caveatOfPlans(
  { port }: Monitor,
  rule: string | undefined,
  limit: number,
): string | undefined {
  const [raised, kept]: string[][] = [[], []];
  for (const [plan, rules] of port?.plans() ?? []) {
    const usual = rules.find(({ name }) => (rule ?? name) === name);
    if (usual === undefined) continue;
    if (port!.fleet.limits().some((one) => one.plan === plan && one.rule === usual.name)) kept.push(plan);
    else if (shownLimit(usual.limit) < limit) raised.push(`${plan} (from ${usual.limit})`);
  }
  return joined(
    raised.length > 0 &&
      `This raises the limit of these plans: ${raised.join(', ')}. To change only one, clear this and choose a \`plan\`.`,
    kept.length > 0 && `These plans keep the limit that was set for them: ${kept.join(', ')}.`,
  );
}

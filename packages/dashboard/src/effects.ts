// Whether a change to a key can have an effect in a limiter, and whether it had one. Each function returns a sentence
// for the operator, or undefined if it has nothing to say.
import { shownLimit } from '@spillway/core';
import { parseRange } from '@spillway/limiter';
import { adds, namesGroup } from './changes.js';
import { hasOwnCount, isAddress, noCountText } from './key-kind.js';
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

const NOT_ENABLED = 'This limiter is not enabled, so it refuses nothing.';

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

/** Lifting a ban leaves the count that led to it. */
function bansAgain(action: KeyAction, { verdict, reason, rule, rules }: KeyReport): string | false {
  if (action !== 'unblock' || verdict !== 'refused' || reason !== 'limit') return false;
  const full = rules.find(({ name, bans, remaining }) => bans && (remaining === 0 || name === rule));
  return (
    full !== undefined &&
    `It is still over “${full.name}”, so its next request can start a new ban. Reset its counts too.`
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
    : key === report.ownRange
      ? 'At most 2,000 ranges can be listed.'
      : `Write the range as ${report.ownRange}.`;
}

/** Why no change in the limiter can do what the operator means. */
function whyBypassed(action: KeyAction, { bypass }: KeyReport): string | undefined {
  if (bypass === 'denyList')
    return action === 'unblock' || action === 'exempt'
      ? "It is on the app's `denyList`, which still refuses it."
      : undefined;
  if (bypass === undefined || !adds(action) || action === 'exempt') return undefined;
  return bypass === 'enabled' ? NOT_ENABLED : "It is on the app's `allowList`, which wins over this change.";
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
    ? `Its plan, ${plan}, has no rule “${rule}”.`
    : undefined;
}

/** Whether a key was seen to have a count or a ban under a rule, or under any. All callers share the empty key's count. */
function isSeenUnder(rule: string | null, key: string, { rules, status }: KeyReport): boolean {
  const isChosen = (name: string): boolean => (rule ?? name) === name;
  return (
    rules.some((one) => one.used > 0 && isChosen(one.name) && (one.key !== '' || key === '')) ||
    !!status?.bans.some((ban) => isChosen(ban.rule))
  );
}

/** Why it is not known whether a change that was stored makes any difference. */
export function whyEffectIsUnknown(
  action: KeyAction,
  key: string,
  rule: string | null,
  before: KeyReport,
): string | undefined {
  const { countsError } = before;
  if (isSeenUnder(rule, key, before)) return undefined;
  if (action === 'reset')
    return joined(
      `The reset was sent, but it is not known whether this key had a count ${under(rule)}.`,
      countsError,
    );
  return action === 'override' && countsError !== undefined
    ? `The override is stored, but it is not known whether this key is under that rule. ${countsError}`
    : undefined;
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
    if (!isSeenUnder(rule, key, report)) {
      if (rule !== null && !report.ruleNames.includes(rule))
        return `This process knows no rule “${rule}” here.`;
      if (!report.degraded && !report.rulesUnknown)
        return joined(`No counts were found ${under(rule)}.`, paused);
    }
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
  const { status, verdict } = report;
  const rangeOf = (state: string): string | undefined =>
    status?.ranges?.find((one) => one.state === state)?.range;
  const isBlocked = status?.blockedUntil !== undefined;
  const isExempt = status?.exemptUntil !== undefined;
  if (action === 'unblock' && isBlocked)
    return `It is still blocked, by ${rangeOf('blocked') ? `the range ${rangeOf('blocked')}` : 'a block of its group'}.`;
  if (action === 'unexempt' && isExempt)
    return `It is still exempt, by ${rangeOf('exempt') ? `the range ${rangeOf('exempt')}` : 'its group'}.`;
  if (action === 'exempt' && isBlocked)
    return 'The exemption is stored, but the key is blocked, and a block wins.';
  if (action === 'pause' && verdict === 'exempt')
    return 'The pause is stored, but the key is exempt, and an exemption wins.';
  return whyBypassed(action, report);
}

/** What limits the effect of any change in a limiter. */
export function caveatOfLimiter(monitor: Monitor): string | undefined {
  if (monitor.limiter.dryRun) return 'This limiter is a dry run, so it refuses nothing.';
  if (monitor.port === undefined || hasSharedStore(monitor)) return undefined;
  return `It counts in memory, so only this process has changed (${thisProcess()}).`;
}

/** Which requests a new block, exemption, pause or override reaches, where that is not plain. */
function caveatOfKey(action: KeyAction, key: string, { monitor, report }: Found): string | undefined {
  if (report.ownRange !== undefined) return undefined;
  const kind = countsByText(report.countsBy);
  if (monitor.port?.fit(key).match === 'anonymous')
    return `It counts by ${kind}, so this reaches only requests without that. To reach all, use the range ${key}/${key.includes(':') ? 128 : 32}.`;
  const network = report.rules.find((rule) => rule.group === undefined && parseRange(rule.key))?.key;
  const isNew = !hasCount(report) && !report.degraded && report.countsBy.length > 0;
  return joined(
    network !== undefined && `This applies to its whole network, ${network}.`,
    isNew && `${noCountText(report)}.`,
    action === 'exempt' &&
      kind.includes('body:') &&
      !isAddress(key) &&
      'Anyone can send this key in a body, from any address, and be exempt from every rule here.',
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
    adds(action) && caveatOfKey(action, key, found),
    was > is &&
      `This shortened an earlier ${action === 'block' ? 'block' : 'exemption'}, which ${was === Infinity ? 'had no end' : `lasted until ${new Date(was).toISOString()}`}.`,
    stillPaused(action, after) ||
      bansAgain(action, after) ||
      (letsIn && after.verdict === 'refused' && !after.dryRun && `It is refused now: ${after.summary}.`),
    letsIn &&
      action !== 'reset' &&
      after.verdict === 'unknown' &&
      after.rulesUnknown &&
      'It is not known whether it is within its limit.',
    action === 'override' && after.verdict === 'exempt' && 'It is exempt, so no limit applies to it now.',
    caveatOfLimiter(found.monitor),
  );
}

/** Where a new limit, for one key or for everyone, is not the number of requests that pass. */
export function caveatOfLimit(
  { limiter, port }: Monitor,
  rule: string | undefined,
  plan: string | undefined,
  limit: number,
): string | undefined {
  if (limit === Infinity) return undefined;
  const { cost = 1, costVaries } = port?.fit('') ?? {};
  const plans = port?.plans();
  const lists =
    plans === undefined
      ? [limiter.rules]
      : [...plans].flatMap(([name, list]) => ((plan ?? name) === name ? [list] : []));
  const rules = lists.flat().filter(({ name }) => (rule ?? name) === name);
  return joined(
    limit > 0 &&
      (cost > limit
        ? `A request costs ${cost}, which is more than this limit, so every request may be refused.`
        : costVaries && 'The cost of a request varies, and is not known to fit in this limit.'),
    limit > 0 &&
      rules.some(({ burst = 0 }) => burst > limit) &&
      "The rule's `burst` stays, so more than this can pass at once.",
    rules.some(({ extra }) => extra !== undefined) && "The rule's `extra` stays, on top of this limit.",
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

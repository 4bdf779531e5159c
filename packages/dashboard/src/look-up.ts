import { shownLimit } from '@spillway/core';
import { parseRange, type Decision, type KeyStatus } from '@spillway/limiter';
import type { Monitor } from './monitor.js';
import type { KeyReport, RuleUsage, Verdict } from './protocol.js';
import { ruleText } from './rule-text.js';

/** One limiter's report on a key. */
export interface Found {
  readonly monitor: Monitor;
  readonly report: KeyReport;
}

const HASH = /#[\da-f]{32}/;

const PLAN_TIMEOUT_MS = 2000;

const VERDICT_ORDER: readonly Verdict[] = ['refused', 'unknown', 'exempt', 'allowed', 'unseen'];

const BYPASSED: Record<NonNullable<KeyReport['bypass']>, [Verdict, string]> = {
  enabled: ['unseen', 'it is not enabled'],
  allowList: ['exempt', 'on the allowList'],
  denyList: ['refused', 'on the denyList'],
};

/** Whether a key has a count of its own in a limiter. The empty key is the one that all callers share. */
export function hasCount({ rules }: Pick<KeyReport, 'rules'>): boolean {
  return rules.some(({ used, key }) => used > 0 && key !== '');
}

export function countsByText(countsBy: readonly string[]): string {
  return countsBy.length === 0 ? 'keys that the app gives it' : countsBy.join(' and ');
}

function usageOf(state: Decision, isKnown: boolean): RuleUsage[] {
  return state.rules.map((figures, index) => {
    const rule = state.ruleAt(index);
    const { name, key, used } = figures;
    const group = rule.groupBy && key;
    return isKnown
      ? {
          ...figures,
          group,
          text: ruleText(rule),
          quota: shownLimit(rule.limit),
          bans: rule.blockForMs.length > 0,
        }
      : { name, key, used, group };
  });
}

/** Why a key is refused, whatever its counts. Undefined if it is not. */
function listedRefusal(state: Decision | undefined, status: KeyStatus | undefined): string | undefined {
  const range = status?.ranges?.find((one) => one.state === 'blocked');
  if (range !== undefined) return `blocked by the range ${range.range}`;
  if (status?.blockedUntil !== undefined) return 'blocked';
  if (state?.reason === 'exempt' || status?.exemptUntil !== undefined) return undefined;
  if (status?.bans.length) return `banned by “${status.bans[0].rule}”`;
  if (state?.reason === 'blocked') return 'blocked';
  if (state?.reason === 'storeDown') return 'the store is down';
  return (status?.pausedUntil ?? state?.pausedUntil) === undefined ? undefined : 'paused';
}

/** An error's message, to go inside another. */
export function causeOf(error: unknown): string {
  return String((error as Error | undefined)?.message ?? error).replace(/^Spillway: /, '');
}

/** A part of a look-up may fail alone: a store may have no status to give, and the app's `plan` may not know the key. */
async function attempt<Value>(read: () => Promise<Value>): Promise<[Value | undefined, string | undefined]> {
  try {
    return [await read(), undefined];
  } catch (error) {
    return [undefined, causeOf(error)];
  }
}

/** Every change begins with a look-up, so the app's `plan` must not be able to hold one up or hide the counts. */
async function readState(
  { limiter, port }: Monitor,
  key: string,
): Promise<[Decision | undefined, string | undefined]> {
  if (port?.plans() === undefined) return attempt(() => port?.lookUp(key) ?? limiter.getState(key));
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    timer = setTimeout(reject, PLAN_TIMEOUT_MS, `no answer in ${PLAN_TIMEOUT_MS / 1000} seconds`);
  });
  const [state, error] = await attempt(() => Promise.race([port.lookUp(key), late]));
  clearTimeout(timer);
  if (state !== undefined) return [state, undefined];
  const [counts] = await attempt(() => port.countsWithoutPlan(key));
  return [
    counts,
    `The app's \`plan\` may not know this key, or may be failing: ${error!.replace(/\.?$/, '.')}`,
  ];
}

/** A key's counts and status. It gives no verdict that rests on a limit, a key or a cost that it would have to assume. */
export async function lookUp(monitor: Monitor, key: string): Promise<KeyReport> {
  const { id, limiter, port } = monitor;
  const {
    countsBy = [],
    match,
    missedBy,
    bypass,
    storesText = true,
    lacksAddress,
    cost = 1,
    costVaries,
  } = port?.fit(key) ?? {};
  // The status comes first, since reading it also reads the ranges that the state depends on.
  const [status, statusError] = await attempt(() => limiter.getStatus(key));
  const [state, countsError] = await readState(monitor, key);
  const isKnown = state !== undefined && port?.limitIsKnown(state) !== false;
  const isMissed = (rule: string): boolean => (missedBy?.get(rule) ?? 'global') !== 'global';
  const rules = (state === undefined ? [] : usageOf(state, isKnown)).filter(
    ({ name, used }) => used > 0 || (isKnown && !isMissed(name)),
  );
  const degraded = state?.degraded ?? !limiter.getHealth().up;
  const refusal = listedRefusal(state, status);

  const ownRange = parseRange(key)?.text;
  const hasPlans = port?.plans() !== undefined;

  function judge(): [Verdict, string] {
    if (bypass !== undefined) return BYPASSED[bypass];
    const kind = countsByText(countsBy);
    const isCounted = hasCount({ rules });
    const isInRange = !!status?.ranges?.length;
    if (lacksAddress && !isCounted && (isInRange || ownRange !== undefined))
      return ['unseen', 'its requests have no address'];
    // What is stored for a key says nothing of requests that cannot have that key.
    const isListed = !isCounted && !isInRange && (status?.blockedUntil ?? status?.exemptUntil) !== undefined;
    if (isListed && match === 'none') return ['unseen', `it counts by ${kind}`];
    const only = isListed && match === 'anonymous' ? `, but only in requests without ${kind}` : '';
    if (refusal !== undefined) return ['refused', refusal + only];
    if (state?.reason === 'exempt' || status?.exemptUntil !== undefined)
      return ['exempt', `not counted${only}`];
    if (isKnown && state.reason === 'limit')
      return [
        'refused',
        `over “${state.rule}”${cost > 1 && state.remaining > 0 ? `, as a request costs ${cost}` : ''}`,
      ];
    if (match === 'none' && !isCounted) return ['unseen', `it counts by ${kind}`];
    if (match === 'anonymous' && !isCounted)
      return ['unseen', `it counts by ${kind}, and by address only where that is missing`];
    if (degraded) return ['unknown', 'its counts in the store are not known'];
    if (ownRange !== undefined && !isCounted) return ['unknown', 'each address in a range has its own count'];
    if (!isKnown && hasPlans && HASH.test(key))
      return ['unknown', 'a hash does not tell its plan, so look up the key itself'];
    if (countsError !== undefined)
      return ['unknown', hasPlans ? 'its plan is not known' : 'its counts could not be read'];
    if (!isKnown) return ['unknown', 'this process does not know its limit'];
    // The client may be refused under a key of another kind.
    if (!isCounted && (key !== '' || state.used === 0))
      return ['unknown', `no count was found for this key, and it counts by ${kind}`];
    if (countsBy.filter((one) => one !== 'global').length > 1)
      return ['unknown', `it counts by ${kind}, so look up the client's other keys too`];
    if (costVaries && state.remaining !== Infinity)
      return ['unknown', `${state.remaining} left, and the cost of a request varies`];
    return ['allowed', 'within its limit'];
  }

  const [verdict, summary] = judge();
  const at = state?.at ?? status?.at ?? Date.now();
  const listedEnd = Math.max(
    status?.blockedUntil ?? 0,
    status?.pausedUntil ?? 0,
    ...(status?.bans ?? []).map(({ until }) => until),
  );
  return {
    ...(isKnown
      ? // Taken from the rules, since a dry run's own wait is 0.
        { ...state, retryAt: at + Math.max(...state.rules.map(({ retryAfterMs }) => retryAfterMs)) }
      : verdict === 'refused' && {
          allowed: limiter.dryRun,
          remaining: 0,
          reason: state?.reason ?? 'blocked',
          retryAt: listedEnd || undefined,
        }),
    ...(verdict === 'exempt' && { allowed: true, reason: 'exempt' }),
    ...(bypass === 'denyList' && { allowed: false, remaining: 0, reason: 'blocked', retryAt: Infinity }),
    bypass,
    limiter: id,
    verdict,
    summary,
    dryRun: limiter.dryRun,
    degraded,
    at,
    rules,
    rulesUnknown: !isKnown,
    // No app has a plan for a range.
    countsError: hasPlans && ownRange !== undefined ? undefined : countsError,
    ruleNames: port?.ruleNames() ?? [],
    countsBy,
    storesText,
    ownRange,
    status,
    statusError,
  };
}

export function lookUpIn(monitors: readonly Monitor[], key: string): Promise<Found[]> {
  return Promise.all(monitors.map(async (monitor) => ({ monitor, report: await lookUp(monitor, key) })));
}

/** A key in each limiter. Those that refuse it come first, and then those that have counted it. */
export async function inspect(monitors: readonly Monitor[], key: string): Promise<KeyReport[]> {
  const rank = (report: KeyReport): number =>
    report.verdict === 'refused'
      ? Number(report.dryRun)
      : 2 + VERDICT_ORDER.indexOf(report.verdict) + (hasCount(report) ? 0 : VERDICT_ORDER.length);
  // Another process may have just set a limit. If the store fails, the look-up says so.
  await Promise.allSettled(
    monitors.map(({ limiter, port }) => limiter.getHealth().up && port?.fleet.refresh()),
  );
  const found = await lookUpIn(monitors, key);
  return found.map(({ report }) => report).sort((one, other) => rank(one) - rank(other));
}

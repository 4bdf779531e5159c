// Every change of the page and of the JSON API. Each answers with a result for each limiter.
import { OptionError, readLimit, shownLimit } from '@spillway/core';
import type { FullLimiter } from '@spillway/limiter';
import { audited, isBadInput, readDurationMs, type DashboardChange, type Notify } from './audit.js';
import { adds, changeKey } from './changes.js';
import {
  caveatOfChange,
  caveatOfLimit,
  caveatOfLimiter,
  caveatOfPlans,
  joined,
  whyEffectIsUnknown,
  whyNoLimitApplies,
  whyNotInEffect,
  whyPointless,
} from './effects.js';
import { isOfKind, usualSpelling, whyMistyped, whyUnsure } from './key-kind.js';
import { causeOf, countsByText, lookUpIn, type Found } from './look-up.js';
import type { Monitor } from './monitor.js';
import type { ChangeResult, ChangeResults, KeyAction } from './protocol.js';
import { restore } from './undo.js';

const LATER_LIMITERS =
  "A limiter that a later deploy adds, such as a route's own limit, will not have this block. Repeat it then.";
const QUIET_PROCESSES =
  'Other processes follow within seconds, but a quiet one may answer its first requests as before.';

const hasFleet = ({ port }: Monitor): boolean => port?.fleet.reach === 'fleet';

/** The counts that a reset erased, since nothing else keeps them. */
function forgotten(changed: readonly Found[], rule: string | null): string | false {
  const counts = changed.flatMap(({ report: { limiter, rules } }) =>
    rules
      .filter(({ name, used, key }) => used > 0 && key !== '' && (rule ?? name) === name)
      .map(({ name, used }) => `${used} under “${name}” in ${limiter}`),
  );
  return counts.length > 0 && `It had used ${counts.join(', ')}.`;
}

/** `note` is said only of a change that took effect. */
function summarise(results: ChangeResult[], note?: string): ChangeResults {
  const failed = results.filter(({ outcome }) => outcome === 'failed');
  if (failed.length > 0)
    return { ok: false, message: `It failed in ${failed[0].limiter}: ${failed[0].message}`, results };
  if (results.some(({ outcome }) => outcome === 'done')) return { ok: true, message: note, results };
  const unknown = results.find(({ outcome }) => outcome === 'unknown');
  if (unknown !== undefined)
    return {
      ok: false,
      message: joined('It is not known whether it took effect.', unknown.message),
      results,
    };
  const cause = new Set(results.map(({ message }) => message)).size === 1 ? results[0].message : undefined;
  return { ok: false, message: joined('It took effect in no limiter.', cause), results };
}

/** One number for several limits would raise that of the login along with the API's. */
function onlyBudget(monitors: readonly Monitor[], rule: string | null): Monitor {
  const having = monitors.filter(({ port }) => rule !== null && port?.ruleNames().includes(rule));
  const [first, ...others] = having.length > 0 ? having : monitors;
  if (first !== undefined && others.every((other) => other.sharesKeysWith(first))) return first;
  const names = (having.length > 0 ? having : monitors).map(({ id }) => `'${id}'`).join(', ');
  throw new OptionError(`the app has several limiters. Set \`limiter\` to one of ${names}.`);
}

/** Changes a key in each of some limiters where that can have an effect. `isChosen` if the operator named the limiter. */
export async function changeKeyIn(
  monitors: readonly Monitor[],
  isChosen: boolean,
  action: KeyAction,
  given: string,
  command: URLSearchParams,
  notify: Notify,
): Promise<ChangeResults> {
  const targets = action === 'override' ? [onlyBudget(monitors, command.get('rule'))] : monitors;
  const asGiven = await lookUpIn(monitors, given);
  const key = usualSpelling(given, asGiven);
  const all = key === given ? asGiven : await lookUpIn(monitors, key);
  const rule = command.get('rule');
  const slip = whyMistyped(action, key, isChosen, all);
  if (slip !== undefined) throw new OptionError(slip);
  // Checked once, so that a wrong duration is not reported for each limiter.
  if (adds(action)) readDurationMs(command, all[0]?.report.at ?? Date.now());

  const candidates = all.filter(({ monitor }) => targets.includes(monitor));
  const pointless = (found: Found): string | undefined => whyPointless(action, key, command, found);
  const isSure = (found: Found): boolean => isChosen || !adds(action) || isOfKind(key, found, all);
  // A leaked credential may be idle, or be sent in several ways. So a block also goes wherever only a hash is stored.
  const isLeftAlone = (found: Found): boolean =>
    !isSure(found) && (action !== 'block' || found.report.storesText);

  async function changeIn(found: Found): Promise<ChangeResult> {
    const { monitor, report } = found;
    const { limiter } = report;
    const obstacle = pointless(found) ?? (isLeftAlone(found) ? whyUnsure(report) : undefined);
    if (obstacle !== undefined) return { limiter, outcome: 'skipped', message: obstacle };
    try {
      const { after, undo, warning } = await changeKey(found, action, key, command, notify);
      const failure = whyNotInEffect(action, after);
      if (failure !== undefined)
        return { limiter, outcome: 'failed', message: joined(failure, warning), undo };
      const doubt = whyEffectIsUnknown(action, key, rule, report);
      const message = joined(
        doubt ?? caveatOfChange(action, key, found, after),
        action === 'override' &&
          caveatOfLimit(monitor, rule ?? undefined, report.plan, shownLimit(readLimit(command.get('limit')))),
        warning,
      );
      return { limiter, outcome: doubt === undefined ? 'done' : 'unknown', message, undo };
    } catch (error) {
      if (targets.length === 1 && isBadInput(error)) throw error;
      return { limiter, outcome: 'failed', message: causeOf(error), unconfirmed: true };
    }
  }

  const results = await Promise.all(candidates.map(changeIn));
  const changed = candidates.filter((_, index) => results[index].outcome === 'done');
  const note = joined(
    key !== given && `The range is ${key}.`,
    action === 'reset'
      ? forgotten(changed, rule)
      : changed.some(({ monitor, report }) => report.ownRange !== undefined && hasFleet(monitor)) &&
          QUIET_PROCESSES,
    action === 'block' && LATER_LIMITERS,
  );
  const summary = summarise(results, note);
  // An idle user's id looks like an idle credential, and a block of its hash does not stop that user.
  if (
    summary.ok &&
    !changed.some(isSure) &&
    candidates.some((found) => isLeftAlone(found) && !pointless(found))
  ) {
    const places = changed.map(({ report }) => `${report.limiter} (by ${countsByText(report.countsBy)})`);
    const message = `It is blocked only in ${places.join(', ')}. It is not known whether it is such a key. If it is, the block works.`;
    return { ok: false, message, results };
  }
  return summary;
}

/** Sets or clears a limit for everyone, in the one of some limiters that the command can mean. */
export async function changeLimit(
  monitors: readonly Monitor[],
  action: 'setLimit' | 'clearLimit',
  command: URLSearchParams,
  notify: Notify,
): Promise<ChangeResults> {
  const monitor = onlyBudget(monitors, command.get('rule'));
  const { id, port } = monitor;
  if (port === undefined)
    throw new OptionError('this limiter was not made by Spillway, and has no `setLimit`.');
  const limiter = monitor.limiter as FullLimiter;
  const [rule, plan] = [command.get('rule') ?? undefined, command.get('plan') ?? undefined];
  const change: DashboardChange = {
    action,
    limiter: limiter.name,
    key: '',
    rule,
    plan,
    ...(action === 'setLimit' && {
      limit: shownLimit(readLimit(command.get('limit'))),
      durationMs: readDurationMs(command, Date.now()),
    }),
  };
  const obstacle = action === 'setLimit' ? whyNoLimitApplies(monitor) : undefined;
  if (obstacle !== undefined) return summarise([{ limiter: id, outcome: 'skipped', message: obstacle }]);
  let before: ReturnType<typeof port.fleet.limits> = [];
  const warning = await audited(monitor, change, notify, async (duration) => {
    await port.fleet.refresh();
    before = port.fleet.limits().filter((one) => (rule ?? one.rule) === one.rule);
    if (action === 'setLimit') await limiter.setLimit({ limit: change.limit!, rule, plan, for: duration });
    else await limiter.clearLimit({ rule, plan });
  });
  const replaced = before.filter(
    (one) => one.plan === plan || (action === 'clearLimit' && plan === undefined),
  );
  if (action === 'clearLimit' && replaced.length === 0)
    return summarise([{ limiter: id, outcome: 'skipped', message: 'No such limit is set for everyone.' }]);
  const [held] = replaced;
  // Clearing a rule's limit also clears those of single plans.
  const clear =
    plan !== undefined || before.length === 0 ? { action: 'clearLimit' as const, rule, plan } : undefined;
  const undo =
    replaced.length > 1
      ? undefined
      : held === undefined
        ? clear
        : restore(
            { action: 'setLimit', rule: held.rule, plan: held.plan, limit: String(held.limit) },
            held.until,
          );
  const message = joined(
    action === 'setLimit' && plan === undefined && caveatOfPlans(monitor, rule, change.limit!),
    action === 'setLimit' && caveatOfLimit(monitor, rule, plan, change.limit!),
    caveatOfLimiter(monitor),
    warning,
  );
  return summarise(
    [{ limiter: id, outcome: 'done', message, undo: undo && { ...undo, limiter: id } }],
    hasFleet(monitor) ? QUIET_PROCESSES : undefined,
  );
}

// Every change of the page and of the JSON API. Each answers with a result for each limiter.
import { OptionError, readLimit, shownLimit } from '@spillway/core';
import type { FullLimiter } from '@spillway/limiter';
import { audited, isBadInput, readDurationMs, type DashboardChange, type Notify } from './audit.js';
import { adds, changeKey } from './changes.js';
import {
  caveatOfChange,
  caveatOfLimiter,
  caveatOfPlans,
  joined,
  whyNoLimitApplies,
  whyNotInEffect,
  whyPointless,
} from './effects.js';
import { isOfKind, whyMistyped, whyUnsure } from './key-kind.js';
import { lookUpIn, type Found } from './look-up.js';
import type { Monitor } from './monitor.js';
import type { ChangeResult, ChangeResults, KeyAction } from './protocol.js';
import { restore } from './undo.js';

const LATER_LIMITERS =
  "A limiter that a later deploy adds, such as a route's own limit, will not have this block. Repeat it then.";
const QUIET_PROCESSES =
  'Other processes follow within seconds, but a quiet one answers its next request as before.';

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
  key: string,
  command: URLSearchParams,
  notify: Notify,
): Promise<ChangeResults> {
  const targets = action === 'override' ? [onlyBudget(monitors, command.get('rule'))] : monitors;
  const all = await lookUpIn(monitors, key);
  const slip = whyMistyped(action, key, isChosen, all);
  if (slip !== undefined) throw new OptionError(slip);
  // Checked once, so that a wrong duration is not reported for each limiter.
  if (adds(action)) readDurationMs(command, all[0]?.report.at ?? Date.now());

  const candidates = all.filter(({ monitor }) => targets.includes(monitor));
  const pointless = (found: Found): string | undefined => whyPointless(action, key, command, found);
  const isSure = (found: Found): boolean => isChosen || !adds(action) || isOfKind(key, found, all);
  // A credential may be sent in several ways. So once a block has a sure place, it also goes wherever only a hash is stored.
  const spreads = action === 'block' && candidates.some((found) => isSure(found) && !pointless(found));

  async function changeIn(found: Found): Promise<ChangeResult> {
    const { limiter, storesText } = found.report;
    const obstacle =
      pointless(found) ?? (isSure(found) || (spreads && !storesText) ? undefined : whyUnsure(found.report));
    if (obstacle !== undefined) return { limiter, outcome: 'skipped', message: obstacle };
    try {
      const { after, undo, warning } = await changeKey(found, action, key, command, notify);
      const failure = whyNotInEffect(action, after);
      const message = joined(failure ?? caveatOfChange(action, key, found, after), warning);
      return { limiter, outcome: failure === undefined ? 'done' : 'failed', message, undo };
    } catch (error) {
      if (targets.length === 1 && isBadInput(error)) throw error;
      return { limiter, outcome: 'failed', message: (error as Error).message, unconfirmed: true };
    }
  }

  const results = await Promise.all(candidates.map(changeIn));
  const changed = candidates.filter((_, index) => results[index].outcome === 'done');
  const note = joined(
    action === 'reset'
      ? forgotten(changed, command.get('rule'))
      : changed.some(({ monitor, report }) => report.ownRange !== undefined && hasFleet(monitor)) &&
          QUIET_PROCESSES,
    action === 'block' && LATER_LIMITERS,
  );
  return summarise(results, note);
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
    caveatOfLimiter(monitor),
    warning,
  );
  return summarise(
    [{ limiter: id, outcome: 'done', message, undo: undo && { ...undo, limiter: id } }],
    hasFleet(monitor) ? QUIET_PROCESSES : undefined,
  );
}

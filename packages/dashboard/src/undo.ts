import type { ChangeCommand, KeyAction, KeyReport, Until } from './protocol.js';

type Undo = Omit<ChangeCommand, 'limiter' | 'key'>;

/** A command that lasts until a time. Undefined if there is none. */
export function restore(undo: Undo, until: Until | undefined): Undo | undefined {
  return until == null
    ? undefined
    : { ...undo, ...(until === Infinity ? { duration: 'forever' } : { until }) };
}

/** A list gives a group's own name, which `groupBy` must not be applied to. Such a key holds an override that it does not count under. */
export function isGroupName({ status, rules }: KeyReport, rule: string | undefined): boolean {
  const held = status?.overrides.find((override) => override.rule === rule);
  const usage = rules.find(({ name }) => name === rule);
  return held !== undefined && usage?.group !== undefined && usage.quota !== held.limit;
}

/** The command that puts back what a change replaced. Counts and bans cannot be put back. */
export function undoOf(action: KeyAction, rule: string | undefined, before: KeyReport): Undo | undefined {
  const { status } = before;
  if (status === undefined) return undefined;
  // An address's status includes the ranges around it, which its own change does not touch.
  const own = (until: Until | undefined): Until | undefined =>
    status.ranges?.some((range) => range.until === until && range.range !== before.ownRange)
      ? undefined
      : until;
  const held = status.overrides.find((override) => override.rule === rule);
  const block = restore({ action: 'block' }, own(status.blockedUntil));
  const exempt = restore({ action: 'exempt' }, own(status.exemptUntil));
  const pause = restore({ action: 'pause' }, status.pausedUntil);
  const override = restore(
    { action: 'override', rule, limit: String(held?.limit), group: isGroupName(before, rule) },
    held?.until,
  );
  const undos: Record<KeyAction, Undo | undefined> = {
    reset: undefined,
    // `unblock` would lift the key's bans too.
    block: block ?? (status.bans.length === 0 ? { action: 'unblock' } : undefined),
    unblock: status.bans.length === 0 ? block : undefined,
    exempt: exempt ?? { action: 'unexempt' },
    unexempt: exempt,
    // A pause cannot be shortened.
    pause: pause === undefined ? { action: 'resume' } : undefined,
    resume: pause,
    override: rule === undefined ? undefined : (override ?? { action: 'clearOverride', rule }),
    clearOverride: override,
  };
  return undos[action];
}

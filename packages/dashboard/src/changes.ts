import { readLimit, shownLimit } from '@spillway/core';
import type { Limiter } from '@spillway/limiter';
import { audited, readDurationMs, type DashboardChange, type Notify } from './audit.js';
import { lookUp, type Found } from './look-up.js';
import type { ChangeCommand, KeyAction, KeyReport } from './protocol.js';
import { isGroupName, undoOf } from './undo.js';

const METHODS: Record<
  KeyAction,
  (limiter: Limiter, change: DashboardChange, duration: string, group: boolean) => Promise<void>
> = {
  reset: (limiter, { key, rule }) => limiter.reset(key, rule === undefined ? undefined : { rule }),
  block: (limiter, { key }, duration) => limiter.block(key, duration),
  unblock: (limiter, { key }) => limiter.unblock(key),
  exempt: (limiter, { key }, duration) => limiter.exempt(key, duration),
  unexempt: (limiter, { key }) => limiter.unexempt(key),
  pause: (limiter, { key }, duration) => limiter.pause(key, duration),
  resume: (limiter, { key }) => limiter.resume(key),
  override: (limiter, { key, rule, limit }, duration, group) =>
    limiter.override(key, { rule, limit: limit!, for: duration, group }),
  clearOverride: (limiter, { key, rule }) => limiter.clearOverride(key, { rule }),
};

export function isKeyAction(action: string): action is KeyAction {
  return Object.hasOwn(METHODS, action);
}

/** Whether an action stores something under its key, for a time. The others only remove. */
export function adds(action: KeyAction): boolean {
  return action === 'block' || action === 'exempt' || action === 'pause' || action === 'override';
}

/** Whether a command's key is the name of a group, and not one of its members. */
export function namesGroup(command: URLSearchParams, report: KeyReport): boolean {
  return command.get('group') === 'true' || isGroupName(report, command.get('rule') ?? undefined);
}

/** Changes one key in one limiter, and looks it up again. */
export async function changeKey(
  { monitor, report: before }: Found,
  action: KeyAction,
  key: string,
  command: URLSearchParams,
  notify: Notify,
): Promise<{ after: KeyReport; undo?: ChangeCommand; warning?: string }> {
  const { id, limiter } = monitor;
  const rule = command.get('rule') ?? undefined;
  const change: DashboardChange = {
    action,
    limiter: limiter.name,
    key,
    ...(adds(action) && { durationMs: readDurationMs(command, before.at) }),
    ...((action === 'override' || action === 'clearOverride' || action === 'reset') && { rule }),
    ...(action === 'override' && { limit: shownLimit(readLimit(command.get('limit'))) }),
  };
  const warning = await audited(monitor, change, notify, (duration) =>
    METHODS[action](limiter, change, duration, namesGroup(command, before)),
  );
  const undo = undoOf(action, rule, before);
  return { after: await lookUp(monitor, key), undo: undo && { ...undo, limiter: id, key }, warning };
}

import { OptionError, parseDuration, readWholeNumber } from '@spillway/core';
import { Log } from '@spillway/limiter';
import type { Monitor } from './monitor.js';
import type { ChangeAction } from './protocol.js';

/** A change that was made from the page, the JSON API or the command line. */
export interface DashboardChange {
  /** The limiter's method that was called. */
  readonly action: ChangeAction;
  /** The limiter's name. */
  readonly limiter: string;
  /** As the operator typed or chose it, so it may be a credential. Empty for `setLimit` and `clearLimit`. */
  readonly key: string;
  /** For `block`, `exempt`, `pause`, `override` and `setLimit`: how long it lasts. `Infinity` if it has no end. */
  readonly durationMs?: number;
  /** For an override, a reset of one rule, or a limit for everyone. */
  readonly rule?: string;
  /** For `setLimit` and `clearLimit`. */
  readonly plan?: string;
  /** For `override` and `setLimit`. */
  readonly limit?: number;
  /** Set if the store failed. After a timeout, the change may have been stored all the same. */
  readonly error?: Error;
}

/** Calls the app's `onChange`. */
export type Notify = (change: DashboardChange) => unknown;

export function isBadInput(error: unknown): boolean {
  return (error as { code?: string } | undefined)?.code === 'SPILLWAY_OPTION';
}

/** `now` is on the store's clock, so that an undo ends a block when it would have ended. */
export function readDurationMs(command: URLSearchParams, now: number): number {
  if (!command.has('until')) return parseDuration(command.get('duration') ?? '');
  const durationMs = readWholeNumber(command.get('until'), 'until') - now;
  if (durationMs <= 0) throw new OptionError('that end time has already passed, so nothing was changed.');
  return durationMs;
}

/** Makes a change, and tells `notify` of it unless it was refused as bad input. Returns a warning if `notify` failed. */
export async function audited(
  { port }: Monitor,
  change: DashboardChange,
  notify: Notify,
  make: (duration: string) => Promise<void>,
): Promise<string | undefined> {
  async function report(outcome: DashboardChange): Promise<string | undefined> {
    try {
      await notify(outcome);
      return undefined;
    } catch (error) {
      new Log(port?.givenOptions().logger).warnOnce(
        'SPILLWAY_HOOK_FAILED',
        `The dashboard's \`onChange\` failed for '${change.action}' in "${change.limiter}": ${String(error)}`,
      );
      return "The app's onChange hook failed, so the audit log may lack this change.";
    }
  }

  try {
    await make(change.durationMs === Infinity ? 'forever' : `${change.durationMs}ms`);
  } catch (error) {
    if (!isBadInput(error)) await report({ ...change, error: error as Error });
    throw error;
  }
  return report(change);
}

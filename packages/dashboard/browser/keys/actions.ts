import type { KeyReport } from '../../src/protocol.js';

/** The changes that have a form. The rest only end something, and need one click. */
export type FormAction = 'override' | 'reset' | 'exempt' | 'pause' | 'block' | 'unblock';

interface ActionText {
  readonly name: string;
  readonly effect: string;
  /** The duration that the form starts with, if it asks for one. */
  readonly duration?: string;
  /** It refuses a client, or cannot be undone. */
  readonly destructive?: boolean;
}

export const ACTIONS: Record<FormAction, ActionText> = {
  override: {
    name: 'Set limit',
    effect: 'Give this key its own limit. Its count is kept.',
    duration: '1d',
  },
  exempt: { name: 'Exempt', effect: 'Let requests with this key through, uncounted.', duration: '1h' },
  pause: {
    name: 'Pause',
    effect: 'Refuse it for a while. Calls that wait keep their turn.',
    duration: '10m',
  },
  reset: {
    name: 'Reset counts',
    effect: 'Forget its bans, and its counts under every rule, even a billed one. This cannot be undone.',
    destructive: true,
  },
  block: { name: 'Block', effect: 'Refuse requests with this key.', duration: '1h', destructive: true },
  unblock: {
    name: 'Lift ban',
    effect:
      'End its bans and any block. Its counts stay, so a key that is over its limit needs a reset too. This cannot be undone.',
    destructive: true,
  },
};

export function hasCounts({ rules, rulesUnknown, status }: KeyReport): boolean {
  return rulesUnknown || rules.some(({ used }) => used > 0) || !!status?.bans.length;
}

/** The actions that would make a difference to a key as it stands. */
export function actionsFor(
  { reason, degraded, status, ruleNames, ownRange, rules }: KeyReport,
  hadCounts: boolean,
): FormAction[] {
  if (degraded) return [];
  const isBlocked = status === undefined ? reason === 'blocked' : status.blockedUntil !== undefined;
  const isCounted = !isBlocked && reason !== 'exempt';
  const isKey = ownRange === undefined || rules.some(({ used }) => used > 0);
  const applies: Partial<Record<FormAction, boolean>> = {
    override: isKey && isCounted && status !== undefined && ruleNames.length > 0,
    exempt: isCounted && status?.exemptUntil === undefined,
    pause: isKey && isCounted && status !== undefined && status.pausedUntil === undefined,
    block: !isBlocked,
    reset: isKey && hadCounts,
  };
  return (Object.keys(applies) as FormAction[]).filter((action) => applies[action]);
}

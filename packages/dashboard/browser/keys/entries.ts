import type { ChangeCommand, ListName, Status, Until } from '../../src/protocol.js';
import { formatLimit } from '../format.js';

/** One thing that holds for a key, and how to end it. */
export interface Entry {
  readonly id: string;
  readonly list: ListName;
  readonly text: string;
  readonly until: Until;
  readonly button: string;
  readonly end: Pick<ChangeCommand, 'action' | 'rule' | 'key'>;
  /** Ending it lifts a ban, which cannot be undone, so the operator is asked first. */
  readonly liftsBan?: boolean;
}

export function entriesOf(status: Status): Entry[] {
  const { pausedUntil, bans, overrides, ranges = [] } = status;
  // The status includes the ranges' times, and each range has its own entry.
  const [blockedUntil, exemptUntil] = (['blocked', 'exempt'] as const).map((list) => {
    const until = status[`${list}Until`];
    return ranges.some((range) => range.state === list && range.until === until) ? undefined : until;
  });
  const single = (
    list: ListName,
    text: string,
    until: Until | undefined,
    button: string,
    action: ChangeCommand['action'],
  ): Entry[] =>
    until === undefined
      ? []
      : [
          {
            id: list,
            list,
            text,
            until,
            button,
            end: { action },
            liftsBan: action === 'unblock' && bans.length > 0,
          },
        ];
  return [
    ...ranges.map(({ range, state, until }): Entry => ({
      id: `${state} ${range}`,
      list: state as ListName,
      text: `${state === 'blocked' ? 'Blocked' : 'Exempt'} range ${range}`,
      until,
      button: state === 'blocked' ? 'Unblock' : 'End exemption',
      end: { action: state === 'blocked' ? 'unblock' : 'unexempt', key: range },
    })),
    ...single('blocked', 'Blocked', blockedUntil, 'Unblock', 'unblock'),
    ...bans.map(({ rule, until }): Entry => ({
      id: `ban ${rule}`,
      list: 'blocked',
      text: `Banned by “${rule}”`,
      until,
      button: 'Lift ban',
      end: { action: 'unblock' },
      liftsBan: true,
    })),
    ...single('paused', 'Paused', pausedUntil, 'Resume', 'resume'),
    ...single('exempt', 'Exempt', exemptUntil, 'End exemption', 'unexempt'),
    ...overrides.map(({ rule, limit, until }): Entry => ({
      id: `override ${rule}`,
      list: 'overridden',
      text: `${limit === null ? 'Unlimited' : `Limit of ${formatLimit(limit)}`} under “${rule}”`,
      until,
      button: 'Remove override',
      end: { action: 'clearOverride', rule },
    })),
  ];
}

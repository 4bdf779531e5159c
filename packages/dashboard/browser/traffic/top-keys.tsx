import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Cause, LimiterSummary, Snapshot, TopKey, TopList } from '../../src/protocol.js';
import { Card, KeyCells, Switch, type Target } from '../controls.js';
import { sourceOf, watchedSince } from '../coverage.js';
import { causeLabel, formatNumber } from '../format.js';
import { useSteadyRows } from './use-steady-rows.js';

const LISTS: Record<TopList, { title: string; column: string; empty: string }> = {
  refused: { title: 'Who is refused', column: 'Refused', empty: 'Nobody has been refused.' },
  wouldRefuse: { title: 'Who would be refused', column: 'Times', empty: 'Nobody would have been refused.' },
  busiest: { title: 'Who calls most', column: 'Requests', empty: 'No requests have come.' },
};

const PERIOD_MS = 300_000;

const idOf = ({ limiter, key }: TopKey): string => JSON.stringify([limiter, key]);

function why(cause: Cause, limiter: string): string {
  if (cause.kind !== 'rule') return causeLabel(cause);
  return cause.rule === limiter ? 'Over the limit' : `Over “${cause.rule}”`;
}

/** The top keys. `held` keeps the rows in place while a look-up is open, so that the focus can return to its row. */
export function TopKeys(props: {
  top: Snapshot['top'];
  at: number;
  watchingSince: number;
  limiters: readonly LimiterSummary[];
  held: boolean;
  onOpen: (target: Target) => void;
}): VNode {
  const hasDryRun = props.limiters.some(({ dryRun }) => dryRun) || props.top.wouldRefuse.length > 0;
  const allDryRun = hasDryRun && props.limiters.every(({ dryRun }) => dryRun);
  const [list, setList] = useState<TopList>(allDryRun ? 'wouldRefuse' : 'refused');
  const body = useRef<HTMLTableSectionElement>(null);
  const rows = useSteadyRows(props.top[list], idOf, { list, body, held: props.held, headingId: 'top' });

  const { title, column, empty } = LISTS[list];
  const withLimiter = props.limiters.length > 1;
  // Processes do not share their busiest keys.
  const covered = props.limiters.map((limiter) =>
    list === 'busiest' ? { ...limiter, covers: 'process' as const, since: props.watchingSince } : limiter,
  );
  const choices = {
    ...(!allDryRun && { refused: 'Refused' }),
    ...(hasDryRun && { wouldRefuse: 'Dry run' }),
    busiest: 'Busiest',
  };
  return (
    <Card
      id="top"
      title={title}
      source={`${sourceOf(covered)}, ${watchedSince(covered, props.at - PERIOD_MS) ?? 'last 5 to 10 minutes'}`}
      tools={<Switch label="Top keys" choices={choices} value={list} onChange={setList} />}
    >
      <table aria-labelledby="top">
        <thead>
          <tr>
            <th>Key</th>
            {withLimiter && <th class="limiter">Limiter</th>}
            {list !== 'busiest' && <th class="why">Why</th>}
            <th class="number">{column}</th>
          </tr>
        </thead>
        <tbody ref={body}>
          {rows.map((row) => (
            <tr key={idOf(row)}>
              <KeyCells target={row} withLimiter={withLimiter} onOpen={props.onOpen} />
              {row.cause && <td title={why(row.cause, row.limiter)}>{why(row.cause, row.limiter)}</td>}
              <td class="number">{formatNumber(row.count, 1e6)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length === 0 ? (
        <p class="empty">{empty}</p>
      ) : (
        <p class="note hint">Choose a key to see its counts and what you can do.</p>
      )}
    </Card>
  );
}

import type { VNode } from 'preact';
import type { ProcessSummary, Snapshot } from '../src/protocol.js';
import { Card } from './controls.js';
import { formatMoment, formatNumber, formatSpan } from './format.js';

const MOST_ROWS = 20;
/** A process with traffic reports more often than this, at the default interval. */
const QUIET_AFTER_MS = 30_000;

/** The processes that have shared their figures. One without traffic sends nothing, so it may only be idle. */
export function Processes({ snapshot }: { snapshot: Snapshot }): VNode {
  const { processes, at, range } = snapshot;
  const isReporting = ({ closed, reportedAt }: ProcessSummary): boolean =>
    !closed && at - reportedAt < QUIET_AFTER_MS;
  const reporting = processes.filter(isReporting);
  const rows = [...reporting, ...processes.filter((one) => !isReporting(one))];
  const stateOf = (one: ProcessSummary): string =>
    isReporting(one)
      ? 'Reporting'
      : `${one.closed ? 'Stopped' : 'Last report'} ${formatSpan(at - one.reportedAt)} ago`;
  return (
    <Card
      id="processes"
      title="Processes"
      source={`${reporting.length} reporting. A process reports only while it has traffic.`}
    >
      <table aria-labelledby="processes">
        <thead>
          <tr>
            <th>Process</th>
            <th>State</th>
            <th class="number wide">Decisions, last {range}</th>
          </tr>
        </thead>
        <tbody>
          {rows.slice(0, MOST_ROWS).map((one) => (
            <tr key={one.name}>
              <td title={`${one.name}, since ${formatMoment(one.since)}`}>{one.name}</td>
              <td>{stateOf(one)}</td>
              <td class="number">{formatNumber(one.decisions)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length === 0 && <p class="empty">No process has reported yet.</p>}
      {rows.length > MOST_ROWS && <p class="note hint">And {rows.length - MOST_ROWS} more.</p>}
    </Card>
  );
}

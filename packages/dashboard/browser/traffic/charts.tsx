import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { LimiterSummary, RefusalSeries, Snapshot } from '../../src/protocol.js';
import { Card, Switch } from '../controls.js';
import { periodOf, sourceOf } from '../coverage.js';
import { causeLabel } from '../format.js';
import { Chart } from './chart.js';
import type { Layer } from './plot.js';

const COLORS = ['--cause-1', '--cause-2', '--cause-3', '--cause-4', '--cause-5', '--cause-6'];
const KINDS = { refused: 'Refused', wouldRefuse: 'Dry run' };

function labelOf({ limiter, cause }: RefusalSeries, withLimiter: boolean): string {
  const label = causeLabel(cause);
  return withLimiter && limiter !== undefined && limiter !== label ? `${limiter}: ${label}` : label;
}

/** Gives each series a colour, which it keeps for as long as it is on the chart. */
function useLayers(series: readonly RefusalSeries[], withLimiter: boolean): Layer[] {
  const colors = useRef(new Map<string, string>()).current;
  const ids = series.map(({ limiter, cause }) => JSON.stringify([limiter, cause]));
  for (const id of colors.keys()) if (!ids.includes(id)) colors.delete(id);
  return series.map((one, index) => {
    const color = colors.get(ids[index]) ?? COLORS.find((free) => ![...colors.values()].includes(free))!;
    colors.set(ids[index], color);
    return { label: labelOf(one, withLimiter), color, counts: one.counts };
  });
}

/**
 * All decisions by outcome, and the refusals by rule. A request has a decision in each limiter that it meets. A dry run's
 * refusals are never added to real ones.
 */
export function Charts({
  snapshot,
  limiters,
}: {
  snapshot: Snapshot;
  limiters: readonly LimiterSummary[];
}): VNode {
  const hasDryRun = limiters.some(({ dryRun, wouldRefuse }) => dryRun || wouldRefuse > 0);
  const allDryRun = hasDryRun && limiters.every(({ dryRun }) => dryRun);
  const [kind, setKind] = useState<keyof typeof KINDS>('refused');
  const showsDryRun = allDryRun || (hasDryRun && kind === 'wouldRefuse');

  const seriesOf = (dryRun: boolean): RefusalSeries[] =>
    snapshot.refusals.filter(({ cause }) => cause.dryRun === dryRun);
  const totalOf = (dryRun: boolean): number[] =>
    snapshot.allowed.map((_, step) =>
      seriesOf(dryRun).reduce((total, { counts }) => total + counts[step], 0),
    );
  const outcomes: Layer[] = [
    ...(allDryRun ? [] : [{ label: 'Refused', color: '--refused', counts: totalOf(false) }]),
    ...(hasDryRun ? [{ label: 'Would be refused', color: '--dry', counts: totalOf(true) }] : []),
    { label: 'Allowed', color: '--allowed', counts: snapshot.allowed },
  ];
  const causes = useLayers(seriesOf(showsDryRun), limiters.length > 1);
  const title = showsDryRun ? 'Dry-run refusals by rule' : 'Refusals by rule';
  const source = sourceOf(limiters);
  const period = periodOf(snapshot, limiters);
  const tools = hasDryRun && !allDryRun && (
    <Switch label="Refusals to chart" choices={KINDS} value={kind} onChange={setKind} />
  );
  return (
    <>
      <Card id="requests" title={limiters.length > 1 ? 'Decisions' : 'Requests'} source={source}>
        <Chart
          label={`Chart of ${limiters.length > 1 ? 'decisions' : 'requests'}`}
          empty={`No requests ${period}.`}
          period={period}
          snapshot={snapshot}
          layers={outcomes}
        />
      </Card>
      <Card id="causes" title={title} source={source} tools={tools}>
        <Chart
          label="Chart of refusals by rule"
          empty={`No refusals ${period}.`}
          period={period}
          snapshot={snapshot}
          layers={causes}
        />
      </Card>
    </>
  );
}

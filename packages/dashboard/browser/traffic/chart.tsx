import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Snapshot } from '../../src/protocol.js';
import { formatNumber, formatTime } from '../format.js';
import { Plot, type Layer } from './plot.js';

const STEP_NAMES = { minute: 'second', hour: 'minute', day: '15 minutes' };

/** A chart and its legend. The legend has the totals, or the values of the step that the pointer or the arrow keys chose. */
export function Chart(props: {
  label: string;
  empty: string;
  /** The time that was watched, such as "in the last hour". */
  period: string;
  snapshot: Snapshot;
  layers: readonly Layer[];
}): VNode {
  const { layers, snapshot } = props;
  const { startsAt, stepMs, range } = snapshot;
  const steps = snapshot.allowed.length;
  const element = useRef<HTMLDivElement>(null);
  const plot = useRef<Plot>();
  const [step, setStep] = useState<number>();

  useLayoutEffect(() => {
    plot.current = new Plot(element.current!, setStep);
    return () => plot.current!.destroy();
  }, []);
  useLayoutEffect(() => plot.current!.draw({ startsAt, stepMs, steps, layers }), [snapshot, layers]);

  function onKeyDown(event: KeyboardEvent): void {
    const from = step ?? steps;
    const to = { ArrowLeft: from - 1, ArrowRight: from + 1, Home: 0, End: steps }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    plot.current!.point(Math.max(0, Math.min(steps - 1, to)));
  }

  const totals = layers.map(({ counts }) => counts.reduce((total, count) => total + count, 0));
  const timeOf = (at: number): string => formatTime(startsAt + at * stepMs, range === 'minute');
  return (
    <figure>
      <div
        class="plot"
        ref={element}
        tabIndex={0}
        role="application"
        aria-label={`${props.label}. The arrow keys read each ${STEP_NAMES[range]}.`}
        onKeyDown={onKeyDown}
        onBlur={() => plot.current!.point(undefined)}
      />
      {totals.every((total) => total === 0) && <p class="empty">{props.empty}</p>}
      <figcaption aria-live={step === undefined ? 'off' : 'polite'}>
        <p class="note">
          {step === undefined
            ? `Totals ${props.period}. Each bar is ${range === 'day' ? '' : 'one '}${STEP_NAMES[range]}.`
            : `From ${timeOf(step)} to ${timeOf(step + 1)}`}
        </p>
        <dl>
          {layers.map(({ label, color, counts }, index) => (
            <div key={color} style={{ '--color': `var(${color})` }}>
              <dt title={label}>
                <span>
                  <bdi>{label}</bdi>
                </span>
              </dt>
              <dd>{formatNumber(step === undefined ? totals[index] : (counts[step] ?? 0))}</dd>
            </div>
          ))}
        </dl>
      </figcaption>
    </figure>
  );
}

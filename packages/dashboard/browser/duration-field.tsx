import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { ChangeCommand } from '../src/protocol.js';

const DURATIONS = {
  '1m': '1 minute',
  '10m': '10 minutes',
  '1h': '1 hour',
  '1d': '1 day',
  '7d': '7 days',
  '30d': '30 days',
  until: 'Until a date…',
  forever: 'No end',
};

export function fieldsOf(form: HTMLFormElement): Record<string, string | undefined> {
  return Object.fromEntries(new FormData(form) as never);
}

/** What a form's `DurationField` says, if it has one. */
export function durationOf(form: HTMLFormElement): Pick<ChangeCommand, 'duration' | 'until'> {
  const { duration, until } = fieldsOf(form);
  return until === undefined ? { duration } : { until: new Date(until).getTime() };
}

/** Asks how long a change lasts. */
export function DurationField({ initial, mustEnd }: { initial: string; mustEnd?: boolean }): VNode {
  const [duration, setDuration] = useState(initial);
  return (
    <>
      <label>
        How long
        <select name="duration" value={duration} onChange={(event) => setDuration(event.currentTarget.value)}>
          {Object.entries(DURATIONS)
            .filter(([value]) => !mustEnd || value !== 'forever')
            .map(([value, text]) => (
              <option key={value} value={value}>
                {text}
              </option>
            ))}
        </select>
      </label>
      {duration === 'until' && (
        <label>
          Ends at
          <input name="until" type="datetime-local" required />
        </label>
      )}
    </>
  );
}

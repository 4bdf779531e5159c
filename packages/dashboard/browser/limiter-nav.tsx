import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { LimiterSummary, Snapshot } from '../src/protocol.js';
import { watchedSince } from './coverage.js';
import { formatNumber } from './format.js';

const FILTER_FROM = 10;

/** The list of limiters. Its order never changes, so that an entry stays under the pointer. */
export function LimiterNav(props: {
  snapshot: Snapshot;
  value: string | undefined;
  onChange: (id: string | undefined) => void;
}): VNode {
  const { limiters, range, startsAt } = props.snapshot;
  const [filter, setFilter] = useState('');
  const value = limiters.find(({ id }) => id === props.value)?.id;
  const matching = limiters.filter(({ id }) => id.toLowerCase().includes(filter.trim().toLowerCase()));

  function entry(limiter: LimiterSummary | undefined, refused: number): VNode {
    const id = limiter?.id;
    return (
      <label key={id ?? 0} title={id}>
        <input type="radio" name="limiter" checked={id === value} onChange={() => props.onChange(id)} />
        <span class="name">
          {(id ?? 'All limiters').split(/(?=[/.])/).map((part, index) => [index > 0 && <wbr />, part])}
        </span>
        {limiter?.store.up === false && <span class="tag bad">down</span>}
        {limiter?.dryRun && <span class="tag dry">dry run</span>}
        <span class="count">{refused > 0 && formatNumber(refused, 1e4)}</span>
      </label>
    );
  }

  return (
    <nav aria-label="Limiters">
      <select
        aria-label="Limiter to show"
        value={value ?? ''}
        onChange={(event) => props.onChange(event.currentTarget.value || undefined)}
      >
        <option value="">All limiters</option>
        {limiters.map(({ id }) => (
          <option key={id} value={id}>
            {id}
          </option>
        ))}
      </select>
      {limiters.length >= FILTER_FROM && (
        <input
          type="search"
          aria-label="Filter limiters"
          placeholder={`Filter ${limiters.length} limiters`}
          onInput={(event) => setFilter(event.currentTarget.value)}
        />
      )}
      <p class="note">
        <span>Limiter</span> <span>Refused, {watchedSince(limiters, startsAt) ?? `last ${range}`}</span>
      </p>
      <div role="radiogroup" aria-label="Limiter to show">
        {entry(
          undefined,
          // Limiters with one name and store have the same fleet.
          limiters.reduce(
            (total, one) => total + (one.sharesKeys && one.covers === 'fleet' ? 0 : one.refused),
            0,
          ),
        )}
        {matching.map((limiter) => entry(limiter, limiter.refused))}
      </div>
    </nav>
  );
}

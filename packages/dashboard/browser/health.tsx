import type { VNode } from 'preact';
import type { LimiterSummary, Range, StoreSummary } from '../src/protocol.js';
import { countOf, formatMoment, limitersLabel, sentence } from './format.js';

const MOST_ERRORS = 2;

const MEANWHILE: Record<StoreSummary['onStoreError'], string> = {
  fallback: 'Each process counts separately, so together they can exceed the limit.',
  allow: 'Requests pass without being counted.',
  refuse: 'Requests are refused.',
};

interface Message {
  readonly tone: 'good' | 'warn' | 'bad';
  readonly title: string;
  readonly effect?: string;
  readonly detail: string;
}

const distinct = (texts: string[]): string[] => [...new Set(texts)];
const storeNames = (limiters: readonly LimiterSummary[]): string =>
  distinct(limiters.map(({ store }) => store.name)).join(' and ');
const errorsOf = (limiters: readonly LimiterSummary[]): string =>
  distinct(limiters.flatMap(({ store }) => (store.lastError ? [sentence(store.lastError)] : [])))
    .slice(0, MOST_ERRORS)
    .join(' ');

function describeOutage(down: readonly LimiterSummary[], isOne: boolean): Message {
  const names = limitersLabel(down.map(({ id }) => id));
  const since = Math.min(...down.map(({ store }) => store.downSince ?? Infinity));
  const modes = distinct(down.map(({ store }) => MEANWHILE[store.onStoreError]));
  return {
    tone: 'bad',
    title: `${storeNames(down)} is down${isOne ? '' : ` for ${names}`}${since < Infinity ? `, since ${formatMoment(since)}` : ''}.`,
    effect: modes.length === 1 ? modes[0] : 'Open a limiter to see what happens to its requests.',
    detail: errorsOf(down),
  };
}

function describe(limiters: readonly LimiterSummary[], range: Range): Message {
  if (limiters.length === 0)
    return { tone: 'warn', title: 'No limiters yet.', detail: 'They appear here as the app declares them.' };
  const down = limiters.filter(({ store }) => !store.up);
  if (down.length > 0) return describeOutage(down, limiters.length === 1);
  const total = (figure: (limiter: LimiterSummary) => number): number =>
    limiters.reduce((sum, limiter) => sum + (limiter.sharesKeys ? 0 : figure(limiter)), 0);
  const troubled = limiters.filter(({ degraded }) => degraded > 0);
  if (troubled.length > 0) {
    const degraded = troubled.reduce((sum, limiter) => sum + limiter.degraded, 0);
    return {
      tone: 'warn',
      title: `${storeNames(troubled)} failed in the last ${range}.`,
      effect: `${troubled.some(({ covers }) => covers === 'fleet') ? 'The processes' : 'This process'} made ${countOf(degraded, 'decision')} without it.`,
      detail: errorsOf(troubled),
    };
  }
  const unread = limiters.find(({ fleetError }) => fleetError !== undefined);
  if (unread !== undefined) {
    return {
      tone: 'warn',
      title: 'Cannot read the other processes’ figures.',
      effect: 'These are this process’s alone.',
      detail: sentence(unread.fleetError!),
    };
  }
  const shared = limiters.filter(({ store }) => store.shared);
  const errors = limiters.reduce((sum, { store }) => sum + store.errors, 0);
  const inMemory = `${countOf(
    total(({ store }) => store.activeKeys),
    'key',
  )} in memory, ${countOf(
    total(({ store }) => store.evictions),
    'eviction',
  )}.`;
  if (shared.length === 0)
    return { tone: 'good', title: 'Counting in this process’s memory.', detail: inMemory };
  const local = limiters.length - shared.length;
  return {
    tone: 'good',
    title: `${storeNames(shared)} is up, as far as this process has seen.`,
    detail: [
      errors === 0
        ? 'No failed calls.'
        : `${countOf(errors, 'failed call')} so far. The latest: ${errorsOf(shared)}`,
      local > 0 ? `Not shared: ${countOf(local, 'limiter')}, with ${inMemory}` : '',
    ].join(' '),
  };
}

/** The stores' health. It is always there, so that an outage moves the page as little as it can. */
export function Health({ limiters, range }: { limiters: readonly LimiterSummary[]; range: Range }): VNode {
  const { tone, title, effect, detail } = describe(limiters, range);
  return (
    <section class={`health ${tone}`} aria-label="Store health">
      <p>
        <b role="status">{title}</b> {effect}
      </p>
      <p class="note">{detail}</p>
    </section>
  );
}

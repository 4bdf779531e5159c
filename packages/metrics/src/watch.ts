import { isShared } from '@spillway/core';
import { findPort, passed, type Decision, type Limiter } from '@spillway/limiter';

/** The bounds of the store latency histogram, in seconds. */
export const LATENCY_BUCKETS = [0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1];

export const HELP = {
  decisions: 'Decisions by limiter, deciding rule and outcome',
  latency: 'How long the store took to answer',
};

/** A figure that is read when metrics are collected, and so costs nothing per request. */
export interface Reading {
  readonly name: string;
  /** Whether it only grows. */
  readonly total: boolean;
  readonly help: string;
  readonly read: (limiter: Limiter) => number;
  /** What the figure belongs to. Limiters of one name add up, except where this is the same for both. */
  readonly ownerOf: (limiter: Limiter) => unknown;
}

/** The memory store that holds a limiter's keys, if it was given one. Otherwise the limiter has its own. */
function keyHolder(limiter: Limiter): object {
  const store = findPort(limiter)?.givenOptions().store;
  return store === undefined || isShared(store) ? limiter : store;
}

export const READINGS: readonly Reading[] = [
  {
    name: 'store.errors',
    total: true,
    help: 'Store calls that failed or timed out',
    read: (limiter) => limiter.getHealth().errors,
    ownerOf: (limiter) => limiter,
  },
  {
    name: 'evictions',
    total: true,
    help: 'Live keys dropped from memory to make room',
    read: (limiter) => limiter.getHealth().evictions,
    ownerOf: keyHolder,
  },
  {
    name: 'breaker.open',
    total: false,
    help: '1 while the store is considered down',
    read: (limiter) => Number(!limiter.getHealth().up),
    ownerOf: (limiter) => limiter.name,
  },
  {
    name: 'active.keys',
    total: false,
    help: 'Keys held in this process',
    read: (limiter) => limiter.getStats().activeKeys,
    ownerOf: keyHolder,
  },
];

/** The labels of a decision. A client's key is never one. */
export type DecisionLabels = Record<'limiter' | 'rule' | 'outcome', string>;

const OUTCOMES = {
  ok: 'allowed',
  exempt: 'exempt',
  limit: 'refused',
  blocked: 'blocked',
  storeDown: 'store_down',
};

function outcomeOf(decision: Decision): string {
  return decision.allowed && !passed(decision) ? 'dry_run_refused' : OUTCOMES[decision.reason];
}

/** Passes on a limiter's decisions and store latencies, until the returned function is called. */
export function watch(
  limiter: Limiter,
  count: (labels: DecisionLabels) => void,
  time: (seconds: number) => void,
): () => void {
  const stops = [
    limiter.on('decision', (decision) =>
      count({ limiter: limiter.name, rule: decision.rule, outcome: outcomeOf(decision) }),
    ),
    limiter.on('storeLatency', (milliseconds) => time(milliseconds / 1000)),
  ];
  return () => stops.forEach((stop) => stop());
}

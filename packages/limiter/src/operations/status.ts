import { OptionError, overridesOf, pauseEnd, shownLimit, type KeyState } from '@spillway/core';
import type { Decision } from '../contract/decision.js';
import type { Ban, KeyStatus } from '../contract/status.js';
import type { Answers } from '../decision/answers.js';
import { statusOfRanges, type RangeLists } from '../fleet/range-lists.js';
import { requestFromStore, type Stage } from '../pipeline/stage.js';
import type { CallBuilder } from '../policy/calls.js';
import type { Counts } from './counts.js';
import { asAnyPeriod, type KnownRules } from './known-rules.js';

/** The error for a store that answered as if it had been asked something older. */
export function unsupported(method: string): OptionError {
  return new OptionError(
    `the \`store\` does not support \`${method}\`, and nothing was changed. Update Spillway in the process that serves the store. A custom store must pass each entry to \`applyCall\` unchanged, and return its verdicts unchanged.`,
  );
}

/** One status for several stored keys, or for several limiters. The latest end wins. */
export function mergeStatuses(statuses: readonly KeyStatus[]): KeyStatus {
  const at = statuses[0].at;
  const ends = (['blockedUntil', 'exemptUntil', 'pausedUntil'] as const)
    .map((field) => [field, Math.max(...statuses.map((status) => status[field] ?? 0))] as const)
    .filter(([, until]) => until > at);
  const latestByRule = <Item extends Ban>(items: Item[]): Item[] => [
    ...new Map(
      items.sort((one, other) => one.until - other.until || 0).map((item) => [item.rule, item]),
    ).values(),
  ];
  const ranges = new Map(
    statuses.flatMap((status) => status.ranges ?? []).map((one) => [one.state + one.range, one]),
  );
  return {
    at,
    ...Object.fromEntries(ends),
    ...(ranges.size > 0 && { ranges: [...ranges.values()] }),
    bans: latestByRule(statuses.flatMap(({ bans }) => bans)),
    overrides: latestByRule(statuses.flatMap(({ overrides }) => overrides)),
  };
}

export function statusOf(state: KeyState, at: number): KeyStatus {
  const { blockedUntil, exemptUntil, rules } = state;
  const bans = rules
    .filter(({ bannedUntil }) => bannedUntil > at)
    // A variant's name is its rule's, a control character, and more.
    .map(({ name, bannedUntil }) => ({ rule: name.split('\u0002')[0], until: bannedUntil }));
  return mergeStatuses([
    {
      at,
      blockedUntil,
      exemptUntil,
      pausedUntil: pauseEnd(state, at),
      bans,
      overrides: overridesOf(state, at).map((override) => ({
        ...override,
        limit: shownLimit(override.limit),
      })),
    },
  ]);
}

/** What a key's next request would be told. Unlike `getState`, a request needs room for only 1 under a manual rule. */
export async function nextRequest(counts: Counts, key: string, cost = 1): Promise<Decision> {
  const state = await counts.getState(key, { cost }, true);
  const isSettled =
    cost <= 1 ||
    state.reason !== 'limit' ||
    state.rules.some(({ retryAfterMs }, index) => retryAfterMs > 0 && !state.ruleAt(index).manual);
  return isSettled ? state : counts.getState(key, {}, true);
}

/** A key's counts under the rules of all plans, for when `plan` does not answer. Its limits are only assumed. */
export async function countsWithoutPlan(
  counts: Counts,
  calls: CallBuilder,
  answers: Answers,
  key: string,
): Promise<Decision> {
  const rules = calls.current.policy.rules.map(asAnyPeriod);
  const state = await answers.to(calls.decision('peek', key, rules, {}, 'read'));
  counts.assumed.add(state);
  return state;
}

/** Reads what holds for keys besides their counts. It rejects when the store is down. */
export class Statuses {
  constructor(
    private readonly calls: CallBuilder,
    private readonly rules: KnownRules,
    private readonly pipeline: Stage,
    private readonly ranges: RangeLists,
  ) {}

  async of(key: string | number): Promise<KeyStatus> {
    const { calls } = this;
    const keys = new Set([
      ...calls.keys.clientKeys(key, 'erase'),
      ...calls.groupKeys(key, this.rules.grouped()),
    ]);
    const [statuses, ranges] = await Promise.all([
      this.inspect([...keys], 'getStatus'),
      this.ranges.around(key),
    ]);
    return mergeStatuses([...statuses, statusOfRanges(ranges, statuses[0].at)]);
  }

  /** The status of each stored key. `method` is the caller's name, for an error. */
  async inspect(keys: readonly string[], method: string): Promise<KeyStatus[]> {
    const { calls } = this;
    const entries = calls.listEntries(keys, 0).map((entry) => ({ ...entry, inspect: true }));
    const { now, verdicts } = await requestFromStore(this.pipeline, calls.call('peek', entries));
    return verdicts.map(({ listed }) => {
      if (listed === undefined) throw unsupported(method);
      return statusOf(listed, now);
    });
  }
}

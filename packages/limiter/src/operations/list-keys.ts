import { OptionError, readChoice, readWholeNumber, type Namespace, type Store } from '@spillway/core';
import type { Limiter } from '../contract/limiter.js';
import { checkMethodOptions } from '../options/method-options.js';
import type { ListOptions, ListState } from '../contract/options.js';
import type { KeyPage, KeyStatus, ListedKey } from '../contract/status.js';
import { statusOfRanges, type RangeLists } from '../fleet/range-lists.js';
import { parseRange } from '../fleet/ranges.js';
import { inTime } from './in-time.js';
import { readCursor, writeCursor } from './list-cursor.js';
import { mergeStatuses, statusOf, type Statuses } from './status.js';

/** The store's cursor, or null after its last step, and the keys of the latest step that the page had no room for.
 * The ranges come before all keys, and while some are left, the last one that was returned is there too. */
type Position = [next: string | null | undefined, leftOver: string[], lastRange?: string];

const KEYS_PER_STEP = 500;
const STEPS_PER_PAGE = 16;
const STEP_LIMIT_MS = 30_000;
const MOST_LEFT_OVER = 2;

const ENDS: Record<ListState, (status: KeyStatus) => number[]> = {
  blocked: ({ blockedUntil = 0, bans }) => [blockedUntil, ...bans.map(({ until }) => until)],
  exempt: ({ exemptUntil = 0 }) => [exemptUntil],
  overridden: ({ overrides }) => overrides.map(({ until }) => until),
  paused: ({ pausedUntil = 0 }) => [pausedUntil],
};

function readOptions(options: ListOptions): { state: ListState; pageSize: number } {
  checkMethodOptions(options, 'list');
  return {
    state: readChoice(options.state, 'state', Object.keys(ENDS) as ListState[]),
    pageSize: readWholeNumber(options.pageSize ?? 100, 'pageSize', 1, 1000),
  };
}

/** Walks a store's keys for `list`. */
export class KeyLister {
  constructor(
    private readonly store: Store,
    private readonly namespace: Namespace,
    private readonly statuses: Statuses,
    private readonly ranges: RangeLists,
  ) {}

  async page(options: ListOptions): Promise<KeyPage> {
    const { state, pageSize } = readOptions(options);
    const { store, namespace } = this;
    const scope = `${state} ${namespace.name}`;
    const start: Position = options.cursor == null ? [undefined, [], ''] : readCursor(scope, options.cursor);
    const [, , lastRange] = start;
    if (lastRange !== undefined && (state === 'blocked' || state === 'exempt'))
      await this.ranges.reach.refresh();
    const ranges = this.ranges.all(state);
    const at = this.ranges.reach.now();
    const items: ListedKey[] = ranges
      .filter(({ range }) => lastRange !== undefined && range > lastRange)
      .slice(0, pageSize)
      .map((one) => ({ key: one.range, until: one.until, ...mergeStatuses([statusOfRanges([one], at)]) }));
    if (items.length === pageSize || (items.length > 0 && store.scan === undefined))
      return { items, cursor: writeCursor(scope, [undefined, [], items.at(-1)!.key]) };
    if (store.scan === undefined) {
      throw new OptionError(
        '`list` needs a `store` that can scan its keys, and this one cannot. Read one key at a time with `getStatus(key)`.',
      );
    }
    // A range that may be a key is stored as both.
    const listedRanges = new Set(ranges.map(({ range }) => range));
    const itemOf = (key: string, status: KeyStatus): ListedKey[] => {
      const until = Math.max(0, ...ENDS[state](status));
      return until > 0 && !listedRanges.has(parseRange(key)?.text ?? key) ? [{ key, until, ...status }] : [];
    };
    let next = lastRange === undefined ? start[0] : undefined;
    const statuses = start[1].length === 0 ? [] : await this.statuses.inspect(start[1], 'list');
    items.push(...statuses.flatMap((status, index) => itemOf(start[1][index], status)));
    let count = KEYS_PER_STEP;
    for (let steps = 0; next !== null && items.length < pageSize && steps < STEPS_PER_PAGE;) {
      const step = await inTime('list', STEP_LIMIT_MS, store.scan(namespace, { cursor: next, count }));
      const now = namespace.clock?.() ?? step.now ?? Date.now();
      const found = step.states.flatMap((one) => itemOf(one.key, statusOf(one.state, now)));
      const room = pageSize - items.length;
      // A store's cursor cannot point into a step, so one that found too much is taken again, shorter.
      if (found.length > room + MOST_LEFT_OVER && count > 1) {
        count = Math.max(1, Math.floor((count * room) / found.length));
        continue;
      }
      items.push(...found);
      next = step.cursor ?? null;
      steps++;
    }
    const leftOver = items.splice(pageSize).map(({ key }) => key);
    return next === null && leftOver.length === 0
      ? { items }
      : { items, cursor: writeCursor(scope, [next, leftOver]) };
  }
}

/** One page of several limiters' lists, taken in turn. */
export async function listAcross<Item>(
  limiters: readonly Limiter[],
  options: ListOptions,
  itemOf: (item: ListedKey, limiter: Limiter) => Item,
): Promise<KeyPage<Item>> {
  const { state, pageSize } = readOptions(options);
  const scope = JSON.stringify([state, limiters.map(({ name }) => name)]);
  let [index, cursor] = options.cursor == null ? [0] : readCursor<[number, string?]>(scope, options.cursor);
  const items: Item[] = [];
  while (index < limiters.length && items.length < pageSize) {
    const limiter = limiters[index];
    const page = await limiter.list({ state, cursor, pageSize: pageSize - items.length });
    items.push(...page.items.map((item) => itemOf(item, limiter)));
    cursor = page.cursor;
    if (cursor !== undefined) break;
    index++;
  }
  return index < limiters.length ? { items, cursor: writeCursor(scope, [index, cursor]) } : { items };
}

import { changesControls, KeyMap, setTimer, type Entry } from '@spillway/core';
import { KeyIndex } from '../collections/key-index.js';
import { WorkList } from '../collections/work-list.js';
import type { IssuedDecision } from '../decision/issued-decision.js';
import type { Change } from '../pipeline/changes.js';
import { UnderWay } from '../pipeline/under-way.js';
import { countId } from '../policy/variants.js';
import type { Places } from './admission.js';
import { CountQueue, type QueuedLane } from './count-queue.js';
import { Lane, laneOf, type LaneOwner } from './lane.js';
import { onAbort } from './on-abort.js';
import { nowOf, type QueueHost } from './queue-host.js';
import { rebuild, Waiter, type EntryBuilder, type WaitLimits } from './waiters.js';

function idOfCount({ key, rule }: Entry): string {
  return `${key.length} ${key}${countId(rule)}`;
}

/** The same for the calls that need the same counts. */
export function idOfLane(entries: readonly Entry[]): string {
  let id = '';
  // No rule's name holds NUL, and each key comes with its length.
  for (const entry of entries) id += `${idOfCount(entry)}\0`;
  return id;
}

function belongsIn({ priority, counts }: Lane, waiter: Waiter): boolean {
  const { entries } = waiter;
  if (priority !== waiter.priority || counts.length !== entries.length) return false;
  return counts.every(
    ({ entry }, index) =>
      entry.key === entries[index].key && countId(entry.rule) === countId(entries[index].rule),
  );
}

/** A limiter's waiting calls: a lane for each set of counts that they need, and a queue for each count. */
export class WaitQueues implements LaneOwner {
  isClosed = false;
  change = 0;
  readonly underWay = new UnderWay();
  private lanes = new KeyMap<Lane>();
  private places = new KeyMap<Places>();
  private counts = new KeyMap<CountQueue>();
  private countsByKey = new KeyIndex<CountQueue>();
  /** The lane of the latest call, which the next one often needs too. */
  private latest: Lane | undefined;
  private readonly touchedLanes = new WorkList<Lane>();
  private readonly touchedCounts = new WorkList<CountQueue>();
  private isRunning = false;
  private isQuiet = false;
  private arrivals = 0;
  private stopListening: (() => void) | undefined;

  constructor(private readonly host: QueueHost) {}

  wait(entries: readonly Entry[], build: EntryBuilder, limits: WaitLimits): Promise<IssuedDecision> {
    const { maxWaitMs, signal } = limits;
    const { storeTimeoutMs } = this.host;
    return new Promise((settle) => {
      const waiter = new Waiter(
        this.arrivals++,
        entries,
        build,
        limits,
        // A call that may not wait still has the time of one store call. `expire` adds a millisecond.
        nowOf(this.host) + (maxWaitMs || storeTimeoutMs - 1),
        settle,
      );
      if (signal) this.leaveOnAbort(waiter, signal);
      const lane = this.join(waiter);
      this.run();
      // An attempt is answered within `storeTimeout`, so most calls that pass at once need no timer.
      if (lane.next !== undefined || (maxWaitMs > 0 && maxWaitMs <= storeTimeoutMs))
        this.watchDeadline(waiter);
    });
  }

  /** Moves every call to the limiter's present rules, in the same order and with the same deadline. */
  rulesChanged(): void {
    if (this.isClosed) return;
    const lanes = this.allLanes();
    const waiters = lanes
      .flatMap((lane) => lane.handOver())
      .sort((one, other) => other.priority - one.priority || one.order - other.order);
    for (const [, count] of this.counts.entries()) count.wake();
    this.latest = undefined;
    this.lanes = new KeyMap();
    this.places = new KeyMap();
    this.counts = new KeyMap();
    this.countsByKey = new KeyIndex();
    for (const waiter of waiters) {
      const { known } = laneOf(waiter);
      waiter.entries = rebuild(waiter.build, waiter.entries);
      // The old figures are too old to go by, but a call that runs out of time can still be shown them.
      this.join(waiter).known ??= known && { ...known, change: -1 };
      this.watchDeadline(waiter);
    }
    this.run();
  }

  /** Wakes the calls that were refused without the store. */
  storeIsBack(): void {
    const degraded = this.allLanes().filter((lane) => lane.known?.decision.degraded);
    // A lane that stands behind another would not ask by itself.
    for (const lane of degraded) lane.look();
    this.wake(
      degraded.flatMap((lane) => lane.counts),
      true,
    );
  }

  /** Refuses the calls that wait. Resolves once those that the store is deciding have their answers. */
  close(): Promise<void> {
    this.isClosed = true;
    for (const lane of this.allLanes()) this.touchLane(lane);
    this.run();
    return this.underWay.ended();
  }

  refundQuietly(decision: IssuedDecision): void {
    // A refund to the fallback is announced before it returns.
    this.isQuiet = true;
    void this.host.refund(decision);
    this.isQuiet = false;
  }

  touchLane(lane: QueuedLane): void {
    this.touchedLanes.add(lane as Lane);
  }

  touchCount(count: CountQueue): void {
    this.touchedCounts.add(count);
  }

  /** Sends all that can be sent, and only then decides who must wait. A listener that calls `wait` meanwhile joins in. */
  run(): void {
    if (this.isRunning) return;
    this.isRunning = true;
    const { touchedLanes, touchedCounts } = this;
    try {
      while (touchedLanes.items.length + touchedCounts.items.length > 0) {
        // A lane that stands in a queue moves when its count is served.
        for (const lane of touchedLanes.items)
          if (lane.standsAt === undefined || lane.skipsQueues) lane.advance();
        touchedCounts.drain(this.serve);
        for (const lane of touchedLanes.take()) {
          lane.review();
          if (lane.waiters.first === undefined && !lane.isAsking) this.remove(lane);
        }
      }
    } finally {
      this.isRunning = false;
    }
  }

  private readonly serve = (count: CountQueue): void => {
    if (this.isClosed) count.wake();
    else count.serve();
  };

  watchDeadline(waiter: Waiter): void {
    if (!waiter.waiting || waiter.deadline === Infinity) return;
    const leftMs = Math.max(0, waiter.deadline - nowOf(this.host));
    waiter.cancelTimer ??= setTimer(this.host.clock, () => this.expire(waiter), leftMs);
  }

  /** A call whose turn comes just at its deadline is still served, if the store answers at once. */
  private expire(waiter: Waiter): void {
    const { clock } = this.host;
    const lane = laneOf(waiter);
    const refuse = (): void => {
      if (waiter.waiting) laneOf(waiter).refuse(waiter);
      this.run();
    };
    if (lane.standsAt !== undefined) {
      lane.standsAt.wakeIfDue();
      this.touchCount(lane.standsAt);
      this.run();
    }
    if (!waiter.waiting || !(lane.isAsking || lane.standsAt?.attempts)) return refuse();
    const isFake = clock?.setTimer !== undefined;
    waiter.cancelTimer = setTimer(clock, refuse, isFake ? 1 : 0);
    // A fake clock does not move while a real store answers.
    if (isFake) void this.underWay.ended().then(refuse);
  }

  private leaveOnAbort(waiter: Waiter, signal: AbortSignal): void {
    waiter.unsubscribe = onAbort(signal, () => {
      laneOf(waiter).end(waiter, Promise.reject(signal.reason));
      this.run();
    });
  }

  private changed(change: Change): void {
    if (this.isQuiet) return;
    if (change === undefined)
      return this.wake(
        Array.from(this.counts.entries(), ([, count]) => count),
        true,
      );
    const { action, entries } = change;
    if (action === 'charge' && !changesControls(change)) return;
    const counts = this.countsByKey.find(entries);
    if (action === 'block' || action === 'exempt')
      for (const count of counts) for (const lane of count.lanes) lane.look();
    const isRelease = action === 'refund' && entries.every(({ rule }) => rule.strategy === 'concurrency');
    if (action === 'refund') for (const count of counts) count.released++;
    this.wake(isRelease ? counts.filter((count) => count.holdsSlots) : counts, !isRelease);
  }

  private wake(counts: readonly CountQueue[], outdatesFigures: boolean): void {
    this.change++;
    for (const count of counts) {
      count.wokenBy = this.change;
      if (outdatesFigures) count.changedBy = this.change;
      count.wake();
      this.touchCount(count);
    }
    this.run();
  }

  private allLanes(): Lane[] {
    return Array.from(this.lanes.entries(), ([, lane]) => lane);
  }

  private join(waiter: Waiter): Lane {
    const { latest } = this;
    const lane = latest !== undefined && belongsIn(latest, waiter) ? latest : this.laneFor(waiter);
    waiter.lane = this.latest = lane;
    lane.join(waiter);
    return lane;
  }

  private laneFor(waiter: Waiter): Lane {
    const id = idOfLane(waiter.entries);
    const { priority } = waiter;
    let lane = this.lanes.get(id + priority);
    if (lane === undefined) {
      const counts = waiter.entries.map((entry) => this.countOf(entry));
      const places = this.places.get(id) ?? { taken: 0, lanes: new Set() };
      if (places.lanes.size === 0) this.places.set(id, places);
      this.lanes.set(id + priority, (lane = new Lane(id, priority, counts, places, this.host, this)));
      places.lanes.add(lane);
      for (const count of counts) count.lanes.add(lane);
      this.stopListening ??= this.host.changes.listen((change) => this.changed(change));
    }
    return lane;
  }

  private countOf(entry: Entry): CountQueue {
    const id = idOfCount(entry);
    let count = this.counts.get(id);
    if (count === undefined) {
      this.counts.set(id, (count = new CountQueue(id, entry, this.host, this.onTimer)));
      this.countsByKey.add(count, [entry]);
    }
    return count;
  }

  private readonly onTimer = (count: CountQueue): void => {
    this.touchCount(count);
    this.run();
  };

  private remove(lane: Lane): void {
    if (this.lanes.get(lane.id + lane.priority) !== lane) return;
    this.lanes.remove(lane.id + lane.priority);
    if (this.latest === lane) this.latest = undefined;
    lane.places.lanes.delete(lane);
    if (lane.places.lanes.size === 0) this.places.remove(lane.id);
    for (const count of lane.counts) {
      if (!count.lanes.delete(lane) || count.lanes.size > 0) continue;
      this.counts.remove(count.id);
      this.countsByKey.remove(count, [count.entry]);
    }
    if (this.lanes.size > 0) return;
    this.stopListening?.();
    this.stopListening = undefined;
  }
}

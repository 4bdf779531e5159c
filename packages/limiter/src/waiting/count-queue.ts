import { setTimer, type Entry } from '@spillway/core';
import { Heap, precedes, type Ordered } from '../collections/heap.js';
import { nowOf, ROOM_CHECK_MS, SLOT_CHECK_MS, type QueueHost } from './queue-host.js';
import type { Waiter } from './waiters.js';

/** A lane, as the counts that it needs see it. While it stands in a queue, its `order` is that of its `next` call. */
export interface QueuedLane extends Ordered {
  readonly next: Waiter | undefined;
  /** The entry of its `next` call that one of its counts decides. */
  nextEntryOf(count: CountQueue): Entry;
  /** Sends as many calls as its counts admit, and then stands in the queue of one that does not. */
  advance(): void;
  /** Asks the store how its next call stands, and spends nothing. */
  look(): void;
}

/** A refusal that the first call of a queue is waiting out. */
interface Sleep {
  readonly waiter: Waiter;
  readonly cost: number;
  /** When to send the call again, so that it reaches the store as the wait ends. */
  readonly dueAt: number;
  /** How often to look for room before then. */
  readonly checkMs: number;
}

/** A manual rule checks that a cost fits, and spends none of it. */
function spendingOf({ rule, cost }: Entry): number {
  return rule.manual ? 0 : cost;
}

/** The queue of one count: one rule on one key. It lets calls ask the store by priority and then oldest first, and only as many as may fit. */
export class CountQueue {
  /** Every lane that needs this count, wherever it stands. */
  readonly lanes = new Set<QueuedLane>();
  /** The attempts that the store has not answered yet. */
  attempts = 0;
  /** The number of the latest change that may have made room, and of the latest that was more than a release. */
  wokenBy = 0;
  changedBy = 0;
  /** This process's releases since the store last refused a call. */
  released = 0;
  isListed = false;
  /** A call that keeps its place here while it stands in another queue. */
  private reserved: Waiter | undefined;
  private readonly standing = new Heap<QueuedLane>();
  /** As the store last said. */
  private remaining: number | undefined;
  private costSent = 0;
  private lastCost = 0;
  private sleep: Sleep | undefined;
  private cancelTimer: (() => void) | undefined;

  /** `onTimer` is called when time has passed, so that `serve` is due. */
  constructor(
    readonly id: string,
    readonly entry: Entry,
    private readonly host: QueueHost,
    private readonly onTimer: (count: CountQueue) => void,
  ) {}

  get holdsSlots(): boolean {
    return this.entry.rule.strategy === 'concurrency';
  }

  /**
   * Whether a call may ask the store now. One more than fits is sent, because its refusal gives the exact wait. That one
   * must cost no less than the call before it, or it could pass that call.
   */
  admits(waiter: Waiter, entry: Entry): boolean {
    const { first } = this.standing;
    if ((first !== undefined && precedes(first, waiter)) || this.sleep?.waiter === waiter) return false;
    if (waiter.isHeld || (this.reserved !== undefined && precedes(this.reserved, waiter))) return false;
    if (this.attempts === 0) return true;
    // A refund does not undo a gap, so such calls go one at a time.
    if (entry.rule.minGapMs > 0) return false;
    const room = (this.remaining ?? entry.rule.capacity) - this.costSent;
    // Calls that spend nothing never use the room up, so they go together only while each is known to fit.
    if (spendingOf(entry) === 0) return Math.max(1, entry.cost, this.lastCost) <= room;
    return entry.cost <= room || (room >= 0 && entry.cost >= this.lastCost);
  }

  /** Whether a call of higher priority is waiting out a refusal. */
  holdsBackHigher(priority: number): boolean {
    const waiter = this.sleep?.waiter;
    return waiter !== undefined && waiter.waiting && waiter.priority > priority;
  }

  reserveFor(waiter: Waiter): void {
    if (this.reserved === undefined || precedes(waiter, this.reserved)) this.reserved = waiter;
  }

  /** Returns whether it was reserved for that call. */
  unreserve(waiter: Waiter): boolean {
    if (this.reserved !== waiter) return false;
    this.reserved = undefined;
    return true;
  }

  enter(lane: QueuedLane): void {
    this.standing.add(lane);
  }

  leave(lane: QueuedLane): void {
    this.standing.remove(lane);
  }

  sent(entry: Entry): void {
    this.attempts++;
    this.costSent += spendingOf(entry);
    this.lastCost = entry.cost;
  }

  answered(entry: Entry): void {
    this.costSent = --this.attempts === 0 ? 0 : this.costSent - spendingOf(entry);
  }

  noteRemaining(remaining: number): void {
    this.remaining = remaining;
  }

  /** Advances the lanes at the front, for as long as the count admits their calls. */
  serve(): void {
    for (let lane; (lane = this.standing.first) && this.admits(lane.next!, lane.nextEntryOf(this));)
      lane.advance();
    // A refusal says nothing of any call but its own.
    if (this.sleep?.waiter !== this.standing.first?.next) this.wake();
  }

  /** Has a call wait out its refusal, unless one before it is doing so. */
  startSleep(sleep: Sleep): void {
    if (this.sleep !== undefined && this.sleep.waiter.waiting && precedes(this.sleep.waiter, sleep.waiter))
      return;
    this.sleep = sleep;
    this.setTimer();
  }

  /** After a look that told nothing new. */
  sleepOn(): void {
    if (this.sleep !== undefined) this.setTimer();
  }

  /** Ends the sleep: any, or only that of one call. */
  wake(waiter?: Waiter): void {
    if (waiter !== undefined && this.sleep?.waiter !== waiter) return;
    this.cancelTimer?.();
    this.sleep = this.cancelTimer = undefined;
  }

  wakeIfDue(): void {
    if (this.sleep !== undefined && nowOf(this.host) >= this.sleep.dueAt) this.wakeAsDue(this.sleep);
  }

  private wakeAsDue({ cost }: Sleep): void {
    this.remaining = Math.max(this.remaining ?? 0, cost);
    this.wake();
  }

  private setTimer(): void {
    const { host } = this;
    const sleep = this.sleep!;
    const leftMs = Math.max(0, sleep.dueAt - nowOf(host));
    const asksForSlot = host.shared && this.holdsSlots;
    const checkMs = asksForSlot
      ? SLOT_CHECK_MS
      : host.shared
        ? Math.min(sleep.checkMs, ROOM_CHECK_MS)
        : Infinity;
    const isDue = leftMs <= checkMs;
    const fire = (): void => {
      if (isDue || nowOf(host) >= sleep.dueAt) this.wakeAsDue(sleep);
      else if (asksForSlot) this.wake();
      else this.standing.first?.look();
      this.onTimer(this);
    };
    this.cancelTimer?.();
    // A look just before the end would still be on its way when the call is due.
    const lookMs = asksForSlot ? checkMs : Math.min(checkMs, Math.ceil(leftMs / 2));
    this.cancelTimer = setTimer(host.clock, fire, isDue ? leftMs : lookMs);
  }
}

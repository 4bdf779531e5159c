import type { Entry } from '@spillway/core';
import type { Answer } from '../decision/answers.js';
import type { IssuedDecision } from '../decision/issued-decision.js';
import type { UnderWay } from '../pipeline/under-way.js';
import { Admission, type Places } from './admission.js';
import type { CountQueue, QueuedLane } from './count-queue.js';
import { expectedRefusal, isForSlots, unansweredRefusal, type Figures } from './forecast.js';
import { doubtMsOf, nowOf, ROOM_CHECK_MS, type QueueHost } from './queue-host.js';
import { Totals, Waiters, type Waiter } from './waiters.js';

/** Bounds the work of a forecast when each call has a priority of its own. Leaving lanes out only understates a wait. */
const MOST_PRIORITIES = 32;

/** What a lane needs of the limiter's other queues. */
export interface LaneOwner {
  readonly isClosed: boolean;
  /** The number of the latest change that this process has made. */
  readonly change: number;
  readonly underWay: UnderWay;
  /** These have the lane or the count served at the next `run`. */
  touchLane(lane: QueuedLane): void;
  touchCount(count: CountQueue): void;
  run(): void;
  watchDeadline(waiter: Waiter): void;
  /** Gives back what the fallback counted, and wakes no queue, which would only send the same call again. */
  refundQuietly(decision: IssuedDecision): void;
}

/** A call to the store, for one waiter. */
interface Question {
  readonly waiter: Waiter;
  readonly entries: readonly Entry[];
  readonly isLook: boolean;
  readonly sentAt: number;
  /** The latest change that the store had applied when it was sent. */
  readonly change: number;
  /** It counts only while the lane's `round` is the same. */
  readonly round: number;
  answer: Answer | { readonly error: unknown } | undefined;
  later: Question | undefined;
}

/** Figures, and how far they can be relied on. */
interface Known extends Figures {
  readonly change: number;
  readonly checkedAt: number;
  readonly doubtUntil: number;
  /** The end of the wait that the store gave, if it gave one. */
  readonly refusedUntil: number;
}

/**
 * The calls of one priority that need the same counts, in order. Those that may fit ask the store together, and are answered in order.
 * When its next call cannot go, the lane stands in the queue of the count that holds it back.
 */
export class Lane implements QueuedLane {
  /** The first call that has not been sent. */
  next: Waiter | undefined;
  order = 0;
  position = 0;
  isListed = false;
  standsAt: CountQueue | undefined;
  known: Known | undefined;
  /** Set when its keys have been blocked or exempted, which ends a wait wherever the lane stands. */
  wantsLook = false;
  readonly waiters: Waiters;
  private readonly admission: Admission;
  private hasReserved = false;
  private oldest: Question | undefined;
  private newest: Question | undefined;
  /** Goes up when the calls that were sent must be sent again. */
  private round = 0;
  /** Set while no count decides its calls, as for an exempt or blocked key. */
  skipsQueues = false;
  private refusedSince: number | undefined;
  /** The calls that it has handed over, which are not sent again until it has all its answers. */
  private handedOver: Waiter[] | undefined;

  /** `id` is the same for the lanes of all priorities. There is one count for each of a call's entries. */
  constructor(
    readonly id: string,
    readonly priority: number,
    readonly counts: readonly CountQueue[],
    readonly places: Places,
    private readonly host: QueueHost,
    private readonly owner: LaneOwner,
  ) {
    this.waiters = new Waiters(counts.length);
    this.admission = new Admission(host, this.waiters, places, {
      refuse: (waiter, decision) => this.end(waiter, decision),
      watchDeadline: (waiter) => owner.watchDeadline(waiter),
      ahead: () => this.ahead(),
    });
  }

  get isAsking(): boolean {
    return this.oldest !== undefined;
  }

  /** Its calls, if each is known to be waiting: none may have passed already, or be about to be refused. */
  get queued(): Totals | undefined {
    return this.next === this.waiters.first && !this.admission.isPending ? this.waiters.totals : undefined;
  }

  join(waiter: Waiter): void {
    this.waiters.push(waiter);
    this.admission.joined(waiter);
    this.next ??= waiter;
    this.owner.touchLane(this);
  }

  end(waiter: Waiter, result: IssuedDecision | Promise<never>): void {
    if (this.next === waiter) this.moveTo(waiter.later);
    this.admission.left(waiter);
    this.waiters.remove(waiter);
    waiter.end(result);
    if (this.hasReserved) this.reserve(waiter, undefined);
    this.owner.touchLane(this);
  }

  /** A call that never had to wait for its turn was held up only by the store. */
  refuse(waiter: Waiter): void {
    const { host, known } = this;
    const wasHeld = waiter.hasWaited || waiter.order >= (this.next?.order ?? Infinity);
    const load = this.ahead().add(waiter);
    const now = nowOf(host);
    this.end(
      waiter,
      known && wasHeld
        ? expectedRefusal(host, known, waiter, load, now)
        : unansweredRefusal(host, waiter, now),
    );
  }

  /** Gives up its calls. An attempt that is under way keeps its pass, since a second one would be refused for what it spent. */
  handOver(): Waiter[] {
    this.moveTo(undefined);
    const waiters = this.waiters.all();
    const isSpending = this.isAsking && this.counts.some(({ attempts }) => attempts > 0);
    this.handedOver = isSpending ? waiters.filter(({ isHeld }) => !isHeld) : [];
    for (const waiter of this.handedOver) waiter.isHeld = true;
    for (const waiter of waiters) {
      this.admission.left(waiter);
      this.waiters.remove(waiter);
    }
    return waiters;
  }

  nextEntryOf(count: CountQueue): Entry {
    return this.next!.entries[this.counts.indexOf(count)];
  }

  advance(): void {
    for (let waiter; (waiter = this.next) && !this.owner.isClosed;) {
      const { entries } = waiter;
      const full =
        this.skipsQueues && !waiter.isHeld
          ? undefined
          : this.counts.find((count, index) => !count.admits(waiter, entries[index]));
      if (full !== undefined) return this.standAt(full);
      this.moveTo(waiter.later);
      this.admission.sent(waiter);
      this.counts.forEach((count, index) => count.sent(entries[index]));
      this.ask(waiter, false);
      this.owner.touchLane(this);
    }
  }

  look(): void {
    this.wantsLook = true;
    this.owner.touchLane(this);
  }

  /** Once no more can be sent: decides who may stay, and asks for what it must know to decide that. */
  review(): void {
    const { known, admission } = this;
    if (this.next?.isHeld) return;
    if (this.owner.isClosed) {
      while (this.next !== undefined && (known !== undefined || !this.isAsking)) this.refuse(this.next);
      return;
    }
    const now = nowOf(this.host);
    const isFresh = known !== undefined && this.isFresh(known, now);
    if (known !== undefined) admission.review(known, isFresh && now >= known.doubtUntil);
    if (this.isAsking || this.standsAt === undefined) return;
    if (this.wantsLook || (!isFresh && admission.isPending)) this.ask(this.next!, true);
  }

  private ahead(): Totals {
    const totals = new Totals(this.counts.length);
    let left = MOST_PRIORITIES;
    for (const { priority, queued } of this.places.lanes) {
      if (left-- === 0) break;
      if (priority > this.priority && queued !== undefined) totals.addAll(queued);
    }
    totals.higher = totals.calls;
    return totals;
  }

  private isFresh({ change, checkedAt }: Known, now: number): boolean {
    const { shared, storeTimeoutMs } = this.host;
    if (shared && now - checkedAt > ROOM_CHECK_MS + storeTimeoutMs) return false;
    return this.counts.every((count) => count.changedBy <= change);
  }

  private moveTo(next: Waiter | undefined): void {
    this.standAt(undefined);
    this.next = next;
  }

  private standAt(count: CountQueue | undefined): void {
    const { standsAt, owner } = this;
    if (count === standsAt) return;
    if (standsAt !== undefined) {
      standsAt.leave(this);
      owner.touchCount(standsAt);
    }
    this.standsAt = count;
    if (count === undefined) return;
    this.order = this.next!.order;
    count.enter(this);
    owner.touchCount(count);
  }

  private ask(waiter: Waiter, isLook: boolean): void {
    const { host, owner, round } = this;
    const { entries } = waiter;
    const question: Question = {
      waiter,
      entries,
      isLook,
      sentAt: nowOf(host),
      change: owner.change,
      round,
      answer: undefined,
      later: undefined,
    };
    if (this.newest === undefined) this.oldest = question;
    else this.newest.later = question;
    this.newest = question;
    this.wantsLook = false;
    owner.underWay.start();
    const settle = (answer: Question['answer']): void => {
      question.answer = answer;
      this.takeAnswers();
      owner.underWay.end();
    };
    host.ask(isLook ? 'peek' : 'attempt', entries).then(settle, (error: unknown) => settle({ error }));
  }

  private takeAnswers(): void {
    for (let question = this.oldest; question?.answer !== undefined; question = this.oldest) {
      this.oldest = question.later;
      if (this.oldest === undefined) this.newest = undefined;
      const { waiter, entries, answer } = question;
      for (let index = 0; index < this.counts.length; index++) {
        const count = this.counts[index];
        if (!question.isLook) count.answered(entries[index]);
        this.owner.touchCount(count);
      }
      const counts = waiter.waiting && question.round === this.round;
      if ('error' in answer) {
        if (counts) laneOf(waiter).end(waiter, Promise.reject(answer.error));
      } else if (!counts) this.giveBack(answer.decision);
      else if (this.handedOver !== undefined) this.takeAfterHandOver(question, answer);
      else if (question.isLook) this.takeLook(question, answer);
      else this.takeAttempt(question, answer);
    }
    if (this.handedOver !== undefined && !this.isAsking)
      for (const waiter of this.handedOver.splice(0)) laneOf(waiter).letGo(waiter);
    this.owner.touchLane(this);
    this.owner.run();
  }

  /** A refusal under the old rules is void, and so are the answers after it, which keeps the order. */
  private takeAfterHandOver({ waiter, isLook }: Question, { decision }: Answer): void {
    if (isLook) return;
    if (decision.allowed && !this.isOverruled(decision)) return laneOf(waiter).end(waiter, decision);
    this.round++;
    this.giveBack(decision);
  }

  private letGo(waiter: Waiter): void {
    waiter.isHeld = false;
    this.owner.touchLane(this);
    if (this.standsAt !== undefined) this.owner.touchCount(this.standsAt);
  }

  /** An outage does not end a wait that the store gave. A block or an exemption does. */
  private isOverruled({ degraded, reason }: IssuedDecision): boolean {
    if (!degraded || reason === 'blocked' || reason === 'exempt') return false;
    return this.known !== undefined && nowOf(this.host) < this.known.refusedUntil;
  }

  private giveBack(decision: IssuedDecision): void {
    if (this.isOverruled(decision)) this.owner.refundQuietly(decision);
    else void this.host.refund(decision);
  }

  /** Goes back to the store's wait. Only a slot that this process has released since then lets a call pass. */
  private waitOn({ waiter, entries }: Question, { decision }: Answer): void {
    const { decision: refusal, refusedUntil } = this.known!;
    const index = Math.max(
      0,
      this.counts.findIndex(({ entry }) => entry.key === refusal.key && entry.rule.name === refusal.rule),
    );
    const count = this.counts[index];
    if (decision.allowed && count.released > 0 && isForSlots(refusal)) {
      count.released--;
      return this.end(waiter, decision);
    }
    this.takeBack(waiter, count);
    this.owner.refundQuietly(decision);
    count.startSleep({ waiter, cost: entries[index].cost, dueAt: refusedUntil, checkMs: Infinity });
  }

  private takeAttempt(question: Question, answer: Answer): void {
    const { decision } = answer;
    if (this.isOverruled(decision)) return this.waitOn(question, answer);
    this.learn(question, answer);
    if (isWorthWaiting(decision)) return this.holdBack(question, answer);
    // A cheap call can fit where a costlier one of higher priority, sent just before it, did not.
    const owed =
      decision.allowed && !this.skipsQueues && !this.owner.isClosed
        ? this.counts.find((count) => count.holdsBackHigher(this.priority))
        : undefined;
    if (owed === undefined) return this.end(question.waiter, decision);
    this.takeBack(question.waiter, owed);
    void this.host.refund(decision);
  }

  private takeLook(question: Question, answer: Answer): void {
    const { known } = this;
    const { waiter } = question;
    const { decision } = answer;
    // The call has been sent since, and will have its own answer.
    if (waiter !== this.next) return;
    if (decision.degraded && known !== undefined && !known.decision.degraded) {
      // An outage does not end a wait that the store gave.
      this.known = { ...known, change: question.change, checkedAt: nowOf(this.host) };
      return this.standsAt?.sleepOn();
    }
    this.learn(question, answer);
    if (isWorthWaiting(decision)) this.holdBack(question, answer);
    else if (decision.reason === 'limit') this.end(waiter, decision);
    else this.standsAt?.wake(waiter);
  }

  private learn({ entries: asked, change, sentAt }: Question, answer: Answer): void {
    const { decision, outcome, source } = answer;
    // Such a call can never fit, which says nothing of the next.
    if (decision.reason === 'limit' && !isWorthWaiting(decision) && this.known !== undefined) return;
    this.skipsQueues =
      source === 'uncounted' || decision.reason === 'exempt' || decision.reason === 'blocked';
    const now = nowOf(this.host);
    this.refusedSince = decision.reason === 'limit' ? (this.refusedSince ?? now) : undefined;
    const doubtMs = decision.retryAfterMs === Infinity ? Infinity : doubtMsOf(this.host, answer);
    const doubtUntil = doubtMs === 0 ? -Infinity : (this.refusedSince ?? Infinity) + doubtMs;
    const isRefused = source === 'store' && isWorthWaiting(decision);
    const refusedUntil = isRefused ? sentAt + Math.max(...waitsOf(answer)) : -Infinity;
    this.known = { decision, asked, seenAt: now, change, checkedAt: now, doubtUntil, refusedUntil };
    if (isRefused) for (const count of this.counts) if (count.wokenBy <= change) count.released = 0;
    const { verdicts } = outcome;
    // Several `fallback` rules can stand for one count, which then has the room of the tightest. So that comes last.
    const order = verdicts.map((_, index) => index);
    if (source !== 'store') order.sort((one, other) => verdicts[other].remaining - verdicts[one].remaining);
    for (const index of order) this.countOf(answer, index).noteRemaining(verdicts[index].remaining);
  }

  /** A call must not pass one that came before it, so those that were sent after this one are sent again. */
  private takeBack(waiter: Waiter, count: CountQueue): void {
    let everyOneHadPlace = waiter.hasPlace;
    for (let sent = waiter; sent !== this.next && sent !== undefined; sent = sent.later!) {
      everyOneHadPlace &&= sent.hasPlace;
      // It may be sent again before it is reviewed.
      this.owner.watchDeadline(sent);
    }
    this.round++;
    this.moveTo(waiter);
    this.admission.firstRefused(everyOneHadPlace);
    this.standAt(count);
  }

  private holdBack({ waiter, entries, sentAt, change }: Question, answer: Answer): void {
    const { host } = this;
    const waits = waitsOf(answer);
    const waitMs = Math.max(...waits);
    const count = this.countOf(answer, waits.indexOf(waitMs));
    this.takeBack(waiter, count);
    if (this.counts.length > 1) this.reserve(waiter, answer);
    // The refusal may be older than a change that has made room.
    if (count.wokenBy > change) return count.wake(waiter);
    const now = nowOf(host);
    // Timed from when the call was sent, so that the next one arrives as the wait ends. The margin allows for jitter.
    const marginMs =
      host.clock === undefined ? Math.min(now - sentAt, 1 + Math.ceil((now - sentAt) / 10)) : 0;
    const doubtMs = now < this.known!.doubtUntil ? doubtMsOf(host, answer) : Infinity;
    count.startSleep({
      waiter,
      cost: entries[this.counts.indexOf(count)].cost,
      dueAt: sentAt + waitMs + marginMs,
      checkMs: Math.min(host.leaseMaxAgeMs ?? Infinity, Math.ceil(doubtMs / 2)),
    });
  }

  /**
   * A call that needs slots of one rule on several keys keeps its place at each that has refused it, or they might never be
   * free together. It gives them up when it ends, or has to wait for anything else.
   */
  private reserve(waiter: Waiter, refusal: Answer | undefined): void {
    const full =
      refusal !== undefined && isForSlots(refusal.decision)
        ? waitsOf(refusal).flatMap((waitMs, index) => (waitMs > 0 ? [this.countOf(refusal, index)] : []))
        : [];
    const isListed = (count: CountQueue): boolean =>
      this.counts.some((other) => other !== count && other.entry.rule.name === count.entry.rule.name);
    if (full.length > 0 && full.every(isListed)) {
      this.hasReserved = true;
      for (const count of full) count.reserveFor(waiter);
    } else for (const count of this.counts) if (count.unreserve(waiter)) this.owner.touchCount(count);
  }

  /** The count of one of an answer's entries. A `fallback` rule stands for the rule with its name, or else its key's first. */
  private countOf({ entries, source }: Answer, index: number): CountQueue {
    if (source === 'store') return this.counts[index];
    const { key, rule } = entries[index];
    const ofKey = this.counts.filter(({ entry }) => entry.key === key);
    return ofKey.find(({ entry }) => entry.rule.name === rule.name) ?? ofKey[0];
  }
}

export function laneOf(waiter: Waiter): Lane {
  return waiter.lane as Lane;
}

/** How long to sleep under each rule. A wait may have been worked out as if a temporary limit lasted, so it ends with that. */
function waitsOf({ outcome: { now, verdicts } }: Answer): number[] {
  return verdicts.map(({ retryAfterMs, override }) =>
    override !== undefined && override.until > now
      ? Math.min(retryAfterMs, override.until - now)
      : retryAfterMs,
  );
}

function isWorthWaiting({ reason, retryAfterMs }: IssuedDecision): boolean {
  return reason === 'limit' && retryAfterMs !== Infinity;
}

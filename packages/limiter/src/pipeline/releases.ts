import { BackgroundTimer, ISOLATES_REQUESTS, type Call, type Entry, type Outcome } from '@spillway/core';
import type { Changes } from './changes.js';
import { NO_FIGURES, type Receiver, type Stage } from './stage.js';
import { UnderWay } from './under-way.js';

const MOST_OWED = 10_000;
const RETRY_MS = 500;
const REFUSED_CONNECTION = /ECONNREFUSED|ENOTFOUND|EAI_AGAIN|connection refused/i;

export function isSlot({ rule, cost }: Entry): boolean {
  return rule.strategy === 'concurrency' && cost > 0;
}

/** Whether it is known that the store applied none of a call that failed. */
export function wasUnsent({ unsent }: Call, error: Error): boolean {
  // `fetch` says only that it failed, and gives the reason as the cause.
  const { code, cause } = error as { code?: unknown; cause?: { code?: unknown } | null };
  return unsent ?? REFUSED_CONNECTION.test(`${code} ${cause?.code} ${error.message}`);
}

/** A store may apply one key's part of a call and fail another's, and a release must know which. So each key has its own. */
function byKey(call: Call): Call[] | undefined {
  const { entries } = call;
  if (entries.length === 1 || !entries.some(isSlot)) return undefined;
  const keys = new Set(entries.map(({ key }) => key));
  if (keys.size === 1) return undefined;
  return Array.from(keys, (key) => ({ ...call, entries: entries.filter((entry) => entry.key === key) }));
}

/** Told when a refund has ended. It gets `NO_FIGURES` if the store gave none. */
type RefundReceiver = Pick<Receiver, 'resolve'>;

/** A release that is still to be sent. */
interface Owed {
  readonly call: Call;
  /** By then its slots have expired by themselves. */
  readonly until: number;
}

/**
 * The stage that sees `concurrency` slots back to the store. A second release would free another slot of the same
 * millisecond, so one is sent again only while it is known not to have been applied. Other refunds are sent once.
 */
export class Releases implements Stage {
  private readonly owed: Owed[] = [];
  readonly underWay = new UnderWay();
  private readonly timer = new BackgroundTimer(() => this.sendOwed());
  private hasBackground = !ISOLATES_REQUESTS;

  /** `direct` reaches the store whatever its breakers say, for the last try. */
  constructor(
    private readonly next: Stage,
    private readonly direct: Stage,
    readonly changes: Changes,
  ) {}

  send(call: Call, receiver: Receiver): void {
    const { action } = call;
    if (action === 'refund') this.refund(call, receiver);
    else if ((action === 'consume' || action === 'attempt') && call.entries.some(isSlot))
      this.next.send(call, new SlotTaking(this, call, receiver));
    else this.next.send(call, receiver);
  }

  sendOwed(stage = this.next): void {
    for (const { call, until } of this.owed.splice(0)) {
      const clockTime = call.namespace.clock?.();
      if ((clockTime ?? Date.now()) >= until) continue;
      const again = { ...call, at: clockTime ?? call.at, abandoned: false, unsent: undefined };
      const resolve = (outcome: Outcome): unknown => outcome !== NO_FIGURES && this.changes.announce(call);
      this.sendOnce(again, stage, { resolve }, until);
    }
  }

  /** Lets the refunds and releases under way finish, and tries once more those that were not sent. */
  async close(): Promise<void> {
    this.hasBackground = false;
    this.timer.cancel();
    await this.underWay.ended();
    this.sendOwed(this.direct);
    await this.underWay.ended();
  }

  /** It never fails. A refund that took one call gives its figures, which show whether it lifted a ban. */
  private refund(call: Call, receiver: RefundReceiver): void {
    const parts = byKey(call);
    if (parts === undefined) return this.sendOnce(call, this.next, receiver);
    let left = parts.length;
    const resolve = (): unknown => --left === 0 && receiver.resolve(NO_FIGURES);
    for (const part of parts) this.sendOnce(part, this.next, { resolve });
  }

  private sendOnce(call: Call, stage: Stage, receiver: RefundReceiver, until?: number): void {
    this.underWay.start();
    stage.send(call, new SentRefund(this, call, receiver, until));
  }

  /** Keeps a release that is known not to have been applied, to send it again. */
  failed(call: Call, error: Error, until: number | undefined): void {
    const entries = call.entries.filter(isSlot);
    if (entries.length === 0 || !wasUnsent(call, error) || this.owed.length >= MOST_OWED) return;
    until ??=
      (call.namespace.clock?.() ?? Date.now()) + Math.max(...entries.map(({ rule }) => rule.windowMs));
    this.owed.push({ call: { ...call, entries }, until });
    if (this.hasBackground) this.timer.set(RETRY_MS);
  }

  /** The caller of a late `consume` got a degraded decision, so nobody else would release the slots that it took. */
  freeLateSlots(call: Call, { verdicts }: Outcome): void {
    const entries = call.entries
      .map((entry, index) => ({ ...entry, receipt: verdicts[index] }))
      .filter(isSlot);
    const release: Call = { ...call, action: 'refund', entries, abandoned: false };
    this.refund(release, { resolve: () => this.changes.announce(release) });
  }
}

/** One try at a refund or a release. */
class SentRefund implements Receiver {
  private isLate = false;

  constructor(
    private readonly releases: Releases,
    private readonly call: Call,
    private readonly outer: RefundReceiver,
    private readonly until: number | undefined,
  ) {}

  resolve(outcome: Outcome): void {
    this.outer.resolve(outcome);
    this.releases.underWay.end();
  }

  reject(error: Error): void {
    if (!this.isLate) this.releases.failed(this.call, error, this.until);
    this.resolve(NO_FIGURES);
  }

  /** A store that still holds a release is left to send it. */
  timedOut(): void {
    this.isLate = true;
    this.call.abandoned = !this.call.entries.some(isSlot);
  }

  settledLate(_outcome: Outcome | undefined, error: Error | undefined): void {
    if (error === undefined) this.releases.changes.announce(this.call);
    else this.releases.failed(this.call, error, this.until);
  }
}

/** A call that takes slots. */
class SlotTaking implements Receiver {
  constructor(
    private readonly releases: Releases,
    private readonly call: Call,
    private readonly outer: Receiver,
  ) {}

  resolve(outcome: Outcome): void {
    this.outer.resolve(outcome);
  }

  reject(error: Error): void {
    this.outer.reject(error);
  }

  settledLate(outcome: Outcome | undefined): void {
    if (outcome?.reason === 'ok') this.releases.freeLateSlots(this.call, outcome);
  }
}

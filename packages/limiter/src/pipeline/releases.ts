import { BackgroundTimer, ISOLATES_REQUESTS, type Call, type Entry, type Outcome } from '@spillway/core';
import type { Changes } from './changes.js';
import { NO_FIGURES, type Receiver, type Stage } from './stage.js';
import { UnderWay } from './under-way.js';

const MOST_OWED = 10_000;
const RETRY_MS = 500;
const REFUSED_CONNECTION = /ECONNREFUSED|ENOTFOUND|EAI_AGAIN|connection refused/i;

function isSlot({ rule, cost }: Entry): boolean {
  return rule.strategy === 'concurrency' && cost > 0;
}

/** Whether it is known that the store applied none of a call that failed. */
export function wasUnsent({ unsent }: Call, error: Error): boolean {
  return unsent ?? REFUSED_CONNECTION.test(`${(error as { code?: unknown }).code} ${error.message}`);
}

/** A store may apply one key's part of a call and fail another's, and a release must know which. So each key has its own. */
function byKey(call: Call): Call[] {
  const { entries } = call;
  if (entries.length === 1 || !entries.some(isSlot)) return [call];
  const keys = new Set(entries.map(({ key }) => key));
  return Array.from(keys, (key) => ({ ...call, entries: entries.filter((entry) => entry.key === key) }));
}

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
  private readonly underWay = new UnderWay();
  private readonly timer = new BackgroundTimer(() => this.sendOwed());
  private hasBackground = !ISOLATES_REQUESTS;

  /** `direct` reaches the store whatever its breakers say, for the last try. */
  constructor(
    private readonly next: Stage,
    private readonly direct: Stage,
    private readonly changes: Changes,
  ) {}

  send(call: Call, receiver: Receiver): void {
    const { action } = call;
    if (action === 'refund') this.refund(call, (outcome) => receiver.resolve(outcome));
    else if ((action === 'consume' || action === 'attempt') && call.entries.some(isSlot))
      this.next.send(call, this.freeingLateSlots(call, receiver));
    else this.next.send(call, receiver);
  }

  sendOwed(stage = this.next): void {
    for (const { call, until } of this.owed.splice(0)) {
      const clockTime = call.namespace.clock?.();
      if ((clockTime ?? Date.now()) >= until) continue;
      const again = { ...call, at: clockTime ?? call.at, abandoned: false, unsent: undefined };
      this.sendOnce(again, stage, (outcome) => outcome && this.changes.announce(call), until);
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
  private refund(call: Call, done: (outcome: Outcome) => void): void {
    const parts = byKey(call);
    let left = parts.length;
    for (const part of parts)
      this.sendOnce(
        part,
        this.next,
        (outcome = NO_FIGURES) => --left === 0 && done(parts.length === 1 ? outcome : NO_FIGURES),
      );
  }

  private sendOnce(call: Call, stage: Stage, done: (outcome?: Outcome) => unknown, until?: number): void {
    let isLate = false;
    const finish = (outcome?: Outcome): void => {
      done(outcome);
      this.underWay.end();
    };
    this.underWay.start();
    stage.send(call, {
      resolve: finish,
      // A store that still holds a release is left to send it.
      timedOut: () => {
        isLate = true;
        call.abandoned = !call.entries.some(isSlot);
      },
      reject: (error) => {
        if (!isLate) this.failed(call, error, until);
        finish();
      },
      settledLate: (_outcome, error) =>
        error === undefined ? this.changes.announce(call) : this.failed(call, error, until),
    });
  }

  private failed(call: Call, error: Error, until: number | undefined): void {
    const entries = call.entries.filter(isSlot);
    if (entries.length === 0 || !wasUnsent(call, error) || this.owed.length >= MOST_OWED) return;
    until ??=
      (call.namespace.clock?.() ?? Date.now()) + Math.max(...entries.map(({ rule }) => rule.windowMs));
    this.owed.push({ call: { ...call, entries }, until });
    if (this.hasBackground) this.timer.set(RETRY_MS);
  }

  /** The caller of a late `consume` got a degraded decision, so nobody else would release the slots that it took. */
  private freeingLateSlots(call: Call, receiver: Receiver): Receiver {
    return {
      resolve: (outcome) => receiver.resolve(outcome),
      reject: (error) => receiver.reject(error),
      settledLate: (outcome) => {
        if (outcome?.reason !== 'ok') return;
        const entries = call.entries
          .map((entry, index) => ({ ...entry, receipt: outcome.verdicts[index] }))
          .filter(isSlot);
        const release: Call = { ...call, action: 'refund', entries, abandoned: false };
        this.refund(release, () => this.changes.announce(release));
      },
    };
  }
}

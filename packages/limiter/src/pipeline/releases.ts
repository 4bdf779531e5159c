import type { Call, Entry, Outcome } from '@spillway/core';
import { NO_FIGURES, NOBODY, type Receiver, type Stage } from './stage.js';
import { UnderWay } from './under-way.js';

const MOST_OWED = 10_000;

function isSlot({ rule, cost }: Entry): boolean {
  return rule.strategy === 'concurrency' && cost > 0;
}

/**
 * The stage that sees `concurrency` slots back to the store. A refund that the store misses is dropped, which errs
 * towards refusing. A missed release would hold a slot for its whole window.
 */
export class Releases implements Stage {
  /** Releases that the store missed, to be sent when it is back. */
  private owed: Call[] = [];
  private readonly underWay = new UnderWay();

  constructor(private readonly next: Stage) {}

  send(call: Call, receiver: Receiver): void {
    const { action } = call;
    if (action === 'refund') this.refund(call, receiver);
    else if ((action === 'consume' || action === 'attempt') && call.entries.some(isSlot))
      this.next.send(call, this.freeingLateSlots(call, receiver));
    else this.next.send(call, receiver);
  }

  sendOwed(): void {
    for (const call of this.owed.splice(0))
      this.refund({ ...call, at: call.namespace.clock?.() ?? call.at }, NOBODY);
  }

  /** Resolves once the refunds and releases under way are over. */
  async close(): Promise<void> {
    await this.underWay.ended();
  }

  /** It never rejects. */
  private refund(call: Call, receiver: Receiver): void {
    let isLate = false;
    const finish = (): void => {
      receiver.resolve(NO_FIGURES);
      this.underWay.end();
    };
    this.underWay.start();
    this.next.send(call, {
      resolve: finish,
      timedOut: () => {
        isLate = true;
        call.abandoned = !call.entries.some(isSlot);
      },
      reject: () => {
        if (!isLate) this.owe(call);
        finish();
      },
      settledLate: (outcome) => outcome ?? this.owe(call),
    });
  }

  /** The caller of a late `consume` got a degraded decision, so nobody else would release the slots that it took. */
  private freeingLateSlots(call: Call, receiver: Receiver): Receiver {
    return {
      resolve: (outcome) => receiver.resolve(outcome),
      reject: (error) => receiver.reject(error),
      settledLate: (outcome: Outcome | undefined) => {
        if (outcome?.reason !== 'ok') return;
        const entries = call.entries
          .map((entry, index) => ({ ...entry, receipt: outcome.verdicts[index] }))
          .filter(isSlot);
        this.refund({ ...call, action: 'refund', entries, abandoned: false }, NOBODY);
      },
    };
  }

  private owe(call: Call): void {
    const entries = call.entries.filter(isSlot);
    if (entries.length > 0 && this.owed.length < MOST_OWED) this.owed.push({ ...call, entries });
  }
}

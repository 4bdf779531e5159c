import { wrongValue, type Call, type Entry } from '@spillway/core';
import type { Decision } from '../contract/decision.js';
import type { Key, Task, WaitOptions } from '../contract/options.js';
import { RefusedError } from '../contract/refused-error.js';
import type { Decider } from '../decision/decider.js';
import { outstandingOf } from '../decision/spending.js';
import type { Refunds } from '../operations/refunds.js';
import { checkMethodOptions } from '../options/method-options.js';
import type { Settings } from '../options/settings.js';
import { isSlot } from '../pipeline/releases.js';
import type { Stage } from '../pipeline/stage.js';
import { onAbort } from '../waiting/on-abort.js';
import { HeldSlot, type SlotOwner } from './held-slot.js';

function slotLost(rule: string): Error {
  const message = `Spillway: the job lost its slot under "${rule}", so another may have started. The slot was reset, or could not be renewed within its \`window\`.`;
  return Object.assign(new Error(message), { code: 'SPILLWAY_SLOT_LOST' });
}

/** `run`. */
export class Jobs {
  private readonly held = new Set<HeldSlot>();
  /** The slots of a degraded decision are in this process's own counts. */
  private readonly local: Stage = {
    send: (call, receiver) => {
      const outcome = this.refunds.applyLocally(call);
      if (outcome !== undefined) receiver.resolve(outcome);
      else receiver.reject(new Error('Spillway: the slot could not be renewed.'));
    },
  };

  /** `store` is the part of the pipeline within the fallback. */
  constructor(
    private readonly decider: Decider,
    private readonly refunds: Refunds,
    private readonly store: Stage,
    private readonly settings: Pick<Settings, 'clock' | 'dryRun' | 'storeTimeoutMs'>,
  ) {}

  async run<Result>(key: Key | undefined, task: Task<Result>, options: WaitOptions): Promise<Result> {
    if (typeof task !== 'function') throw wrongValue('task', 'a function', task);
    checkMethodOptions(options, 'run');
    const { signal } = options;
    const askedAt = this.now();
    const decision = await this.decider.wait(key, options);
    if (!decision.allowed) throw new RefusedError(decision);
    if (signal?.aborted) {
      await this.refunds.giveBack(decision, () => true);
      signal.throwIfAborted();
    }
    const controller = new AbortController();
    const stopListening = signal && onAbort(signal, () => controller.abort(signal.reason));
    const slots = this.hold(decision, askedAt, controller);
    for (const slot of slots) this.held.add(slot);
    try {
      return await task({ decision, signal: controller.signal });
    } finally {
      stopListening?.();
      if (slots.length > 0) {
        for (const slot of slots) this.held.delete(slot);
        await Promise.all(slots.map((slot) => slot.stop()));
        await this.refunds.release(decision);
      }
    }
  }

  rulesChanged(): void {
    for (const slot of this.held) slot.rulesChanged();
  }

  private now(): number {
    return this.settings.clock?.() ?? Date.now();
  }

  private hold(decision: Decision, askedAt: number, controller: AbortController): HeldSlot[] {
    const { refunds } = this;
    const { clock, dryRun, storeTimeoutMs } = this.settings;
    const spending = refunds.spendingOf(decision);
    const entries = outstandingOf(spending).filter(isSlot);
    const owner: SlotOwner = {
      clock,
      spending,
      stage: decision.degraded ? this.local : this.store,
      renewalOf: (entry: Entry): Call =>
        refunds.callFor('charge', decision, spending, [{ ...entry, cost: 0, renews: entry.cost }]),
      underPresentRule: (entry) => refunds.underPresentRule(entry, decision.degraded),
      lost: (rule) => dryRun || controller.abort(slotLost(rule)),
      release: (entry) => void refunds.send(decision, spending, [entry], decision.degraded),
    };
    const now = this.now();
    return entries.map((entry) => {
      // The store decided within `storeTimeout` of now. With a `clock`, it went by this process's time.
      const since = clock
        ? decision.at
        : Math.max(askedAt, now - Math.min(storeTimeoutMs, entry.rule.windowMs / 4));
      return new HeldSlot(entry, since, owner);
    });
  }
}

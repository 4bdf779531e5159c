import {
  BackgroundTimer,
  type Call,
  type Entry,
  type Namespace,
  type Outcome,
  type Verdict,
} from '@spillway/core';
import type { LeaseSettings } from '../../options/lease.js';
import { NOBODY, type Stage } from '../stage.js';
import { UnderWay } from '../under-way.js';
import { LeaseClock } from './lease-clock.js';
import type { Lease } from './lease.js';

const MOST_HELD = 20_000;

/** Takes blocks from the store in the background, and gives back what is not used. No caller waits for either. */
export class Holdings {
  readonly clock: LeaseClock;
  /** How many returns have been sent. */
  returns = 0;
  /** The leases that have a block, oldest first. */
  private readonly held = new Set<Lease>();
  private readonly asking = new Set<Lease>();
  private readonly timer: BackgroundTimer;
  private readonly underWay = new UnderWay();

  constructor(
    private readonly next: Stage,
    private readonly settings: LeaseSettings,
    private readonly namespace: Namespace,
  ) {
    this.clock = new LeaseClock(namespace.clock);
    this.timer = new BackgroundTimer(() => this.returnExpired(), namespace.clock);
  }

  /** Tops up the leases of a call that run low. It asks for nothing unless all of them can then serve such a call. */
  renew({ entries, immediate }: Call, all: readonly Lease[], now: number): void {
    let wanted: Map<Lease, Entry> | undefined;
    for (let index = 0; index < all.length; index++) {
      const lease = all[index];
      const { cost } = entries[index];
      if (!lease.runsLow(cost, now)) continue;
      const block = lease.nextBlock(cost);
      const fits = this.held.size + this.asking.size < MOST_HELD || this.held.has(lease);
      if (block !== undefined && fits)
        (wanted ??= new Map()).set(lease, { key: lease.key, rule: lease.rule, cost: block });
      else if (!lease.isValid(now) || lease.units < cost) return;
    }
    if (wanted !== undefined) this.ask(wanted, immediate);
  }

  /** Ends leases, and gives back their units. */
  giveBack(leases: Iterable<Lease>, immediate?: boolean): void {
    for (const lease of leases) {
      this.held.delete(lease);
      this.sendBack(lease, lease.end(), lease.stamp, immediate);
    }
  }

  /** Like `giveBack`, and the blocks that are on their way go back too. */
  cancel(leases: readonly Lease[], immediate?: boolean): void {
    for (const lease of leases) if (lease.pending === 'keep') lease.pending = 'giveBack';
    this.giveBack(leases, immediate);
  }

  cancelAll(): void {
    this.cancel([...this.held, ...this.asking]);
  }

  /** For units that the store no longer counts. */
  dropAll(): void {
    for (const lease of this.asking) lease.pending = 'drop';
    for (const lease of this.held) lease.end();
    this.held.clear();
  }

  /** Resolves once every unit has been sent back. */
  async close(): Promise<void> {
    this.timer.cancel();
    this.cancelAll();
    await this.underWay.ended();
  }

  private ask(wanted: ReadonlyMap<Lease, Entry>, immediate: boolean | undefined): void {
    const leases = [...wanted.keys()];
    for (const lease of leases) {
      lease.pending = 'keep';
      this.asking.add(lease);
    }
    const call = this.call('attempt', [...wanted.values()], immediate);
    const askedAt = call.at ?? this.clock.now();
    this.underWay.start();
    this.next.send(call, {
      resolve: (outcome) => {
        this.answered(call, outcome, leases, askedAt);
        this.underWay.end();
      },
      // The units in hand are paid for, so they stay until they expire.
      reject: () => {
        for (const lease of leases) {
          this.stopAsking(lease);
          lease.stopRenewing();
        }
        this.underWay.end();
      },
      settledLate: (outcome) => {
        if (outcome?.reason !== 'ok') return;
        for (const [index, lease] of leases.entries())
          this.sendBack(lease, call.entries[index].cost, outcome.verdicts[index].stamp);
      },
    });
  }

  private answered(
    call: Call,
    { now, reason, verdicts }: Outcome,
    leases: readonly Lease[],
    askedAt: number,
  ): void {
    for (const [index, lease] of leases.entries()) {
      const wish = lease.pending;
      const block = call.entries[index].cost;
      const verdict = verdicts[index];
      this.stopAsking(lease);
      if (reason !== 'ok') {
        lease.stopRenewing();
        this.giveBack([lease], call.immediate);
      } else if (wish === 'keep') {
        lease.add(block, verdict, { askedAt, lastsMs: this.lifeOf(verdict, now), storeTime: now });
        this.held.delete(lease);
        this.held.add(lease);
        this.timer.set(Math.max(0, askedAt + this.settings.maxAgeMs - this.clock.now()));
      } else if (wish === 'giveBack') this.sendBack(lease, block, verdict.stamp);
    }
  }

  /** It is counted from when the block was asked for, which is before the store read its clock, however slow the answer. */
  private lifeOf({ used, resetAt, override }: Verdict, storeTime: number): number {
    const end = Math.min(used === 0 ? Infinity : resetAt, override?.until ?? Infinity);
    return Math.min(this.settings.maxAgeMs, this.clock.within(end - storeTime));
  }

  private stopAsking(lease: Lease): void {
    lease.pending = undefined;
    this.asking.delete(lease);
  }

  private returnExpired(): void {
    const now = this.clock.now();
    for (const lease of this.held) {
      const leftMs = lease.askedAt + this.settings.maxAgeMs - now;
      if (leftMs > 0 && now >= lease.askedAt) return this.timer.set(leftMs);
      this.giveBack([lease]);
    }
  }

  /** The stamp keeps the units out of any later window. A return that fails is not sent again, since it may have counted. */
  private sendBack(lease: Lease, cost: number, stamp: number, immediate?: boolean): void {
    if (cost === 0) return;
    lease.lastReturn = ++this.returns;
    const entry = { key: lease.key, rule: lease.rule, cost, receipt: { stamp, extraCost: 0, extraStamp: 0 } };
    this.next.send(this.call('refund', [entry], immediate), NOBODY);
  }

  private call(action: Call['action'], entries: readonly Entry[], immediate: boolean | undefined): Call {
    const { namespace } = this;
    return { namespace, action, entries, at: namespace.clock?.(), immediate, abandoned: false };
  }
}

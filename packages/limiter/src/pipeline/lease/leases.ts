import {
  changesControls,
  type Call,
  type Entry,
  type Namespace,
  type Outcome,
  type Verdict,
} from '@spillway/core';
import { leaseObstacle, type LeaseSettings } from '../../options/lease.js';
import type { Log } from '../../observe/log.js';
import { NO_FIGURES, NOBODY, type Receiver, type Stage } from '../stage.js';
import { Holdings } from './holdings.js';
import { LeaseTable } from './lease-table.js';
import type { Lease } from './lease.js';

/** How often a call is sent again because this process's own units may have caused its refusal. */
const MOST_RETRIES = 3;

function covers(leases: readonly Lease[], entries: readonly Entry[], now: number): boolean {
  for (let index = 0; index < leases.length; index++)
    if (leases[index].units < entries[index].cost || !leases[index].isValid(now)) return false;
  return true;
}

function spend(leases: readonly Lease[], entries: readonly Entry[], now: number): Outcome {
  const verdicts = new Array<Verdict>(leases.length);
  let storeTime = Infinity;
  for (let index = 0; index < leases.length; index++) {
    verdicts[index] = leases[index].spend(entries[index].cost);
    storeTime = Math.min(storeTime, leases[index].timeInStore(now));
  }
  return { now: storeTime, reason: 'ok', verdicts };
}

/** The call that gets a refused call's answer afresh. A `charge` answers as a `peek` at cost 1 would. */
function repeatOf(call: Call): Call {
  if (call.action !== 'charge') return { ...call };
  return { ...call, action: 'peek', entries: call.entries.map((entry) => ({ ...entry, cost: 1 })) };
}

/** A `charge` was made though its answer is a refusal, and only that answer has its receipts. */
function withReceipts(outcome: Outcome, charged: Outcome): Outcome {
  const verdicts = outcome.verdicts.map((verdict, index) => {
    const { stamp, extraCost, extraStamp } = charged.verdicts[index];
    return { ...verdict, stamp, extraCost, extraStamp };
  });
  return { ...outcome, verdicts };
}

/**
 * The stage that allows a busy key's calls from units that were spent in the store beforehand. Any call that those do not cover goes
 * to the store as usual, so only the store ever refuses.
 */
export class Leases implements Stage {
  private readonly table: LeaseTable;
  private readonly holdings: Holdings;
  private isClosed = false;

  constructor(
    private readonly next: Stage,
    settings: LeaseSettings,
    private readonly namespace: Namespace,
    private readonly log: Log,
  ) {
    this.table = new LeaseTable(settings);
    this.holdings = new Holdings(next, settings, namespace);
  }

  send(call: Call, receiver: Receiver): void {
    const { action } = call;
    if (action === 'consume' || action === 'attempt') return this.decide(call, receiver);
    if (action === 'peek' || (action === 'charge' && !changesControls(call))) return this.ask(call, receiver);
    if (action === 'refund') return this.refund(call, receiver);
    this.beforeEdit(call);
    this.next.send(call, receiver);
  }

  close(): Promise<void> {
    this.isClosed = true;
    return this.holdings.close();
  }

  /** Gives back every unit, since the rules that they were taken under have changed. */
  rulesChanged(): void {
    this.holdings.cancelAll();
    this.table.clear();
  }

  /** Forgets every unit, since the store has. */
  storeCleared(): void {
    this.holdings.dropAll();
    this.table.clear();
  }

  private refund(call: Call, receiver: Receiver): void {
    const now = call.at ?? this.holdings.clock.now();
    const entries = call.entries.filter((entry) => {
      const lease = this.table.find(entry);
      if (!lease?.takesBack(entry, now)) return true;
      lease.units += entry.cost;
      return false;
    });
    if (entries.length === 0) receiver.resolve(NO_FIGURES);
    else if (entries.length === call.entries.length) this.next.send(call, receiver);
    else this.next.send({ ...call, entries }, { ...NOBODY, resolve: () => receiver.resolve(NO_FIGURES) });
  }

  private decide(call: Call, receiver: Receiver): void {
    const { entries, at } = call;
    // A call with a time of its own may belong to another window.
    const isNow = at === undefined || this.namespace.clock !== undefined;
    const leases = isNow && !this.isClosed ? this.leasesOf(call) : undefined;
    if (leases === undefined) return this.ask(call, receiver);
    const now = at ?? this.holdings.clock.now();
    for (let index = 0; index < leases.length; index++) leases[index].noteDemand(entries[index].cost, now);
    if (!covers(leases, entries, now)) {
      for (const lease of leases) if (!lease.isValid(now)) this.holdings.giveBack([lease], call.immediate);
      return this.ask(call, receiver, leases);
    }
    const outcome = spend(leases, entries, now);
    this.holdings.renew(call, leases, now);
    receiver.resolve(outcome);
  }

  /** One lease for each entry, which may be empty. Undefined if the call chose a rule that cannot be leased. */
  private leasesOf({ entries, immediate }: Call): Lease[] | undefined {
    const leases = new Array<Lease>(entries.length);
    let isLeasable = true;
    for (let index = 0; index < entries.length; index++) {
      const entry = entries[index];
      let lease = this.table.find(entry);
      if (lease === undefined || !lease.isFor(entry.rule)) {
        if (lease !== undefined) this.holdings.cancel([lease], immediate);
        const obstacle = leaseObstacle(entry.rule);
        if (obstacle === undefined) lease = this.table.start(entry);
        else {
          this.warnOfRule(entry, obstacle);
          isLeasable = false;
        }
      }
      leases[index] = lease!;
    }
    return isLeasable ? leases : undefined;
  }

  /** Sends a call to the store. If it is allowed, `leases` are renewed. */
  private ask(call: Call, receiver: Receiver, leases?: readonly Lease[]): void {
    let retries = 0;
    const attempt = (sent: Call, refusal?: Outcome): void => {
      const { returns } = this.holdings;
      this.next.send(sent, {
        resolve: (answer) => {
          const outcome = refusal && call.action === 'charge' ? withReceipts(answer, refusal) : answer;
          if (this.freeRefused(sent, outcome) > returns && retries++ < MOST_RETRIES)
            return attempt(repeatOf(sent), outcome);
          const shown = this.withoutHeldUnits(sent, outcome);
          if (leases !== undefined && outcome.reason === 'ok') this.renewAfter(call, outcome, leases);
          receiver.resolve(shown);
        },
        reject: (error) => (refusal === undefined ? receiver.reject(error) : receiver.resolve(refusal)),
      });
    };
    attempt(call);
  }

  /** Ends the leases of the keys that the store refused. Returns the number of their latest return. */
  private freeRefused({ entries, immediate }: Call, { verdicts }: Outcome): number {
    let lastReturn = 0;
    for (const [index, { retryAfterMs }] of verdicts.entries()) {
      if (retryAfterMs === 0) continue;
      const leases = this.table.ofKey(entries[index].key);
      this.holdings.cancel(leases, immediate);
      for (const lease of leases) lastReturn = Math.max(lastReturn, lease.lastReturn);
    }
    return lastReturn;
  }

  /** The store counts this process's units as used, but no call has used them. */
  private withoutHeldUnits({ entries, immediate }: Call, outcome: Outcome): Outcome {
    const verdicts = outcome.verdicts.map((verdict, index) => {
      const lease = this.table.find(entries[index]);
      if (lease === undefined || lease.units === 0) return verdict;
      if (!lease.isCountedIn(verdict)) {
        this.holdings.giveBack([lease], immediate);
        return verdict;
      }
      if (lease.isFor(entries[index].rule)) lease.noteRoom(verdict);
      return { ...verdict, used: verdict.used - lease.units, remaining: verdict.remaining + lease.units };
    });
    return { ...outcome, verdicts };
  }

  private renewAfter(call: Call, { verdicts }: Outcome, leases: readonly Lease[]): void {
    // While the call was away, its leases may have been replaced.
    if (this.isClosed || leases.some((lease, index) => this.table.find(call.entries[index]) !== lease))
      return;
    leases.forEach((lease, index) => lease.noteRoom(verdicts[index]));
    this.holdings.renew(call, leases, this.holdings.clock.now());
  }

  /** A store applies a key's calls in order, so the units are back before the edit, and no later block predates it. */
  private beforeEdit({ action, entries }: Call): void {
    for (const { key, rule } of entries) {
      const leases = this.table.ofKey(key);
      this.holdings.cancel(leases);
      for (const lease of leases) {
        const isErased =
          action === 'resetKey' ||
          ((action === 'reset' || action === 'set') && rule.name === lease.rule.name);
        if (isErased && lease.pending !== undefined) lease.pending = 'drop';
      }
    }
  }

  private warnOfRule({ rule }: Entry, obstacle: string): void {
    this.log.warnOnce(
      'SPILLWAY_LEASE_UNUSED',
      `A call to "${this.namespace.name}" chose the rule "${rule.name}", which ${obstacle}. Each such call goes to the store. Move that rule to a limiter without \`lease\`.`,
    );
  }
}

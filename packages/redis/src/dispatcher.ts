import { executeInParts } from '@spillway/batching';
import { afterDelay, afterTurn, detach, type Call, type Entry, type Reply } from '@spillway/core';
import type { Answer, Pending } from './answers.js';
import { Batch, givesBack, type ScriptCall } from './batch.js';
import type { Connection } from './clients/connection.js';
import { commandError, messageOf } from './errors.js';
import { slotOf, stateKey } from './keys.js';
import { loneCall } from './lone-call.js';
import type { Masters } from './masters.js';
import { runBatch } from './script-runner.js';
import { explainDenial, findEviction } from './server-checks.js';

const READY_CHECK_MS = 5;
/** A release waits for as long as the client is away. After two seconds of checks, it lets the process exit. */
const CHECKS_THAT_HOLD_PROCESS = 400;
/** Past this, calls are sent without waiting for the turn to end, so that Redis works while Node gathers more. */
const EAGER_CALLS = 128;
/** After this many calls in a row had Redis to themselves, waiting for the turn to end is unlikely to gather more. */
const LONE_CALLS = 8;
const RESOLVED = Promise.resolve();
/** Redis gives these before it runs anything. They say nothing about the keys that a batch did not declare. */
const DECLARED_KEY_REFUSED = /^NOPERM(?!.*script)|CLUSTERDOWN:? Hash slot not served/i;
/** A cluster client gives up after some redirections, valkey-glide after only a few. Nothing has run then either. */
const REDIRECTED = /\b(MOVED|ASK):? \d/i;
/** Redis, or the client, gives these before a script has written anything. After any other error, it may have. */
const NOT_APPLIED =
  /\b(READONLY|OOM|LOADING|BUSY|MISCONF|NOREPLICAS|MASTERDOWN|CLUSTERDOWN|TRYAGAIN|MOVED|ASK|CROSSSLOT|NOAUTH|WRONGPASS)\b|client is (closed|offline)|isn't writeable/;
const MOST_RESENDS = 5;

export const pause = (): Promise<void> => new Promise((resolve) => afterDelay(resolve, READY_CHECK_MS));

/** Gathers the calls of one turn of the event loop into script calls, each on keys that Redis accepts together. */
export class Dispatcher {
  /** Whether a command's keys must share a slot. A plain client learns this from Redis's first complaint. */
  splitsBySlot: boolean;
  private queue: Pending[] = [];
  private scheduled = false;
  private cancelCheck: (() => void) | undefined;
  private checks = 0;
  private inFlight = 0;
  private loneCalls = 0;
  /** Goes up whenever something is learned about the servers. */
  private topology = 0;

  constructor(
    private readonly connection: Connection,
    private checksEviction: boolean,
    private readonly masters: Masters | undefined,
  ) {
    this.splitsBySlot = connection.cluster;
  }

  /** Whether every call has had its answer. */
  get isIdle(): boolean {
    return this.inFlight === 0 && this.queue.length === 0;
  }

  /** Whether calls are waiting for the client to connect. */
  get isWaiting(): boolean {
    return this.cancelCheck !== undefined;
  }

  submit(call: Call, start: string, reply: Reply): void {
    if (!this.splitsBySlot || call.entries.length === 1) return this.enqueue(call, start, reply);
    const parts = new Map<number, Entry[]>();
    for (const entry of call.entries) {
      const slot = this.slotOf(start, entry.key);
      parts.set(slot, [...(parts.get(slot) ?? []), entry]);
    }
    if (parts.size === 1) return this.enqueue(call, start, reply);
    const send = (part: Call): Promise<Answer> =>
      new Promise((resolve, reject) => this.enqueue(part, start, { resolve, reject }));
    executeInParts(call, [...parts.values()], send).then(
      (outcome) => reply.resolve(outcome),
      (error) => reply.reject(error),
    );
  }

  slotOf(start: string, key: string): number {
    return this.splitsBySlot ? slotOf(this.connection.keyPrefix + stateKey(start, key)) : 0;
  }

  /** Fails the calls that have not been sent. */
  dropWaiting(error: Error): void {
    for (const pending of this.queue.splice(0)) fail(pending, error, true);
  }

  private enqueue(call: Call, start: string, reply: Pending['reply']): void {
    if (this.queue.push({ call, start, reply }) === EAGER_CALLS && this.connection.isReady()) this.flush();
    if (this.scheduled) return;
    this.scheduled = true;
    // A microtask still gathers the calls that are made together, and keeps them in order.
    if (this.loneCalls === LONE_CALLS && !this.connection.overHttp) void RESOLVED.then(this.endTurn);
    else afterTurn(this.endTurn);
  }

  private readonly endTurn = (): void => {
    this.scheduled = false;
    this.flushWhenReady();
  };

  /** While the client is away, calls wait here, where they can be dropped, and not in its offline queue. */
  private readonly flushWhenReady = (): void => {
    this.cancelCheck?.();
    this.cancelCheck = undefined;
    if (this.connection.isReady()) this.flush();
    else this.queue = this.queue.filter(isWanted);
    if (this.queue.length > 0) this.checkLater();
    else this.checks = 0;
  };

  private readonly checkLater = detach(() => {
    this.cancelCheck ??= afterDelay(this.flushWhenReady, READY_CHECK_MS, {
      unref: ++this.checks > CHECKS_THAT_HOLD_PROCESS,
    });
  });

  private flush(): void {
    const { queue } = this;
    if (queue.length === 0) return;
    this.queue = [];
    if (this.checksEviction) this.checkEviction(queue[0]);
    const isAlone = queue.length === 1;
    this.loneCalls = isAlone && this.inFlight === 0 ? Math.min(this.loneCalls + 1, LONE_CALLS) : 0;
    const lone = isAlone && !queue[0].call.abandoned ? loneCall(queue[0]) : undefined;
    if (lone !== undefined) void this.run(lone);
    else this.send(queue, this.connection.cluster && !isAlone ? this.masters : undefined);
  }

  /** Makes batches for each slot, or for each of the `masters` that allows it. */
  private send(calls: readonly Pending[], masters?: Masters, resends = 0): void {
    const { connection } = this;
    const mayRepeat = connection.resends && !connection.overHttp;
    // A marker guards a refund against a repeat only if the two share a slot, and so move together.
    const marked = masters && mayRepeat ? this.slotsThatGiveBack(calls) : undefined;
    const now = masters ? Date.now() : 0;
    const open = new Map<object | number, Batch>();
    const batches: Batch[] = [];
    for (const pending of calls) {
      if (!isWanted(pending)) continue;
      const slot = this.slotOf(pending.start, pending.call.entries[0].key);
      const group = marked?.has(slot) ? slot : (masters?.sharing(slot, pending.start, now) ?? slot);
      let batch = open.get(group);
      if (batch === undefined || batch.isFull) {
        open.set(group, (batch = new Batch(mayRepeat, slot)));
        batches.push(batch);
      }
      batch.add(pending, slot);
    }
    const release = open.size > 1 ? connection.hold?.() : undefined;
    for (const batch of batches) void this.run(batch, resends);
    release?.();
  }

  private slotsThatGiveBack(calls: readonly Pending[]): Set<number> | undefined {
    let slots: Set<number> | undefined;
    for (const { call, start } of calls)
      if (givesBack(call)) (slots ??= new Set()).add(this.slotOf(start, call.entries[0].key));
    return slots;
  }

  private async run(batch: ScriptCall, resends = 0): Promise<void> {
    const { topology } = this;
    const wasCluster = this.connection.cluster;
    this.inFlight++;
    try {
      const unserved = await runBatch(this.connection, batch);
      if (unserved !== undefined) this.send(unserved);
    } catch (thrown) {
      const message = messageOf(thrown);
      if (batch.crossesSlots && DECLARED_KEY_REFUSED.test(message)) this.send(batch.pending);
      else if (wasCluster && resends < MOST_RESENDS && REDIRECTED.test(message)) {
        await pause();
        this.send(batch.pending, undefined, resends + 1);
      } else await this.recover(batch.pending, thrown, topology);
    }
    this.inFlight--;
  }

  private async recover(calls: readonly Pending[], thrown: unknown, topology: number): Promise<void> {
    const { connection } = this;
    const message = messageOf(thrown);
    const moved = /\bMOVED:? \d/i.test(message);
    // Redis gives these two errors before it runs anything, so the calls can be sent again.
    if (moved || /CROSSSLOT/i.test(message)) {
      this.learnOfCluster(moved);
      if (topology !== this.topology) return this.submitAgain(calls);
    }
    const [{ start, call }] = calls;
    const { key } = call.entries[0];
    const error = /can't run this command/.test(message)
      ? await explainDenial(connection, stateKey(start, key))
      : (connection.error?.() ?? connection.nodeError?.(this.slotOf(start, key)) ?? commandError(thrown));
    const unsent = NOT_APPLIED.test(message);
    for (const pending of calls) fail(pending, error, unsent);
  }

  private learnOfCluster(hasSeveralMasters: boolean): void {
    const { connection } = this;
    const reconnects = hasSeveralMasters && !connection.cluster && connection.becomeCluster !== undefined;
    if (this.splitsBySlot && !reconnects) return;
    if (reconnects) connection.becomeCluster!();
    this.splitsBySlot = true;
    this.topology++;
    this.submitAgain(this.queue.splice(0));
  }

  private submitAgain(calls: readonly Pending[]): void {
    for (const { call, start, reply } of calls) this.submit(call, start, reply as Reply);
  }

  /** Once, ahead of a limiter's first batch. A server that refuses INFO cannot be checked. */
  private checkEviction({ call: { namespace, entries }, start }: Pending): void {
    if (namespace.reportError === undefined) return;
    this.checksEviction = false;
    findEviction(this.connection, stateKey(start, entries[0].key)).then(
      (error) => error && namespace.reportError!(error),
      (thrown) => (this.checksEviction = !/NOPERM|unknown command/i.test(messageOf(thrown))),
    );
  }
}

function fail({ call, reply }: Pending, error: Error, unsent: boolean): void {
  call.unsent = unsent;
  reply.reject(error);
}

function isWanted(pending: Pending): boolean {
  const { abandoned } = pending.call;
  if (abandoned)
    fail(pending, new Error('Spillway: the call was dropped before Redis could be reached.'), true);
  return !abandoned;
}

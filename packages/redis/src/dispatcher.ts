import { detach, type Call } from '@spillway/core';
import type { Pending } from './answers.js';
import { Batch } from './batch.js';
import type { Connection } from './clients/connection.js';
import { slotOf, stateKey } from './keys.js';
import { SHA, SOURCE } from './script.js';

const READY_CHECK_MS = 5;
/** Past this, calls are sent without waiting for the turn to end, so that Redis works while Node gathers more. */
const EAGER_CALLS = 128;

/** Gathers the calls of one turn of the event loop into script calls. */
export class Dispatcher {
  private queue: Pending[] = [];
  private scheduled = false;

  constructor(private readonly connection: Connection) {}

  /** On a cluster, all the call's keys must be in one slot. */
  send(call: Call, start: string, reply: Pending['reply']): void {
    if (this.queue.push({ call, start, reply }) === EAGER_CALLS && this.connection.isReady()) this.flush();
    if (this.scheduled) return;
    this.scheduled = true;
    setImmediate(this.endTurn);
  }

  slotOf(start: string, key: string): number {
    const { cluster, keyPrefix } = this.connection;
    return cluster ? slotOf(keyPrefix + stateKey(start, key)) : 0;
  }

  /** While the client is away, calls wait here, where they can be dropped, and not in its offline queue. */
  private readonly endTurn = (): void => {
    if (this.connection.isReady()) this.flush();
    else this.queue = this.queue.filter(isWanted);
    this.scheduled = this.queue.length > 0;
    if (this.scheduled) this.checkLater();
  };

  private readonly checkLater = detach(() => setTimeout(this.endTurn, READY_CHECK_MS));

  private flush(): void {
    const { queue } = this;
    if (queue.length === 0) return;
    this.queue = [];
    const open = new Map<number, Batch>();
    const batches: Batch[] = [];
    for (const pending of queue) {
      if (!isWanted(pending)) continue;
      const slot = this.slotOf(pending.start, pending.call.entries[0].key);
      let batch = open.get(slot);
      if (batch === undefined || batch.isFull) {
        open.set(slot, (batch = new Batch(this.connection.resends)));
        batches.push(batch);
      }
      batch.add(pending);
    }
    const release = open.size > 1 ? this.connection.hold?.() : undefined;
    for (const batch of batches) void this.run(batch);
    release?.();
  }

  private async run(batch: Batch): Promise<void> {
    try {
      const words = batch.toWords(SHA);
      let reply: unknown;
      try {
        reply = await this.connection.send('EVALSHA', words, words[2]);
      } catch (error) {
        // After any other error the script may have run, and must not run twice.
        if (
          !/NOSCRIPT|NoScriptError/.test(String(error)) ||
          batch.pending.every(({ call }) => call.abandoned)
        )
          throw error;
        reply = await this.connection.send('EVAL', words.with(0, SOURCE), words[2]);
      }
      batch.settle(reply as unknown[]);
    } catch (error) {
      for (const { reply } of batch.pending) reply.reject(error);
    }
  }
}

function isWanted({ call, reply }: Pending): boolean {
  if (call.abandoned)
    reply.reject(new Error('Spillway: the call was dropped before Redis could be reached.'));
  return !call.abandoned;
}

import {
  decodeTask,
  encodeOutcome,
  OUTCOME_CODES,
  REPLY,
  REQUEST,
  type Request as WireRequest,
} from '@spillway/batching';
import { isKeyError, type Call } from '@spillway/core';
import { KeyTable, type Sql } from './key-table.js';
import type { ObjectReply } from './protocol.js';
import { Sweeps, type AlarmStorage } from './sweeps.js';

interface Storage extends AlarmStorage {
  readonly sql: Sql;
  transactionSync<Result>(work: () => Result): Result;
  deleteAll(): Promise<void>;
}

/**
 * The Durable Object behind a `DurableObjectStore`. Export it from your Worker, and list it under `new_sqlite_classes`.
 *
 * @example export { SpillwayObject } from 'spillway/cloudflare';
 */
export class SpillwayObject {
  private readonly storage: Storage;
  private readonly sweeps: Sweeps;
  private table: KeyTable | undefined;

  constructor(state: { readonly storage: object }) {
    this.storage = state.storage as Storage;
    this.sweeps = new Sweeps(this.storage);
  }

  /** Decides a batch of calls, on this object's clock. Cloudflare holds the reply until the writes are safe. */
  async fetch(request: Request): Promise<Response> {
    const message = (await request.json().catch(() => undefined)) as WireRequest | undefined;
    if (message?.type !== REQUEST)
      return new Response('Only a DurableObjectStore can use this object.', { status: 400 });
    const table = this.open();
    const { reply, expiresAt } = this.storage.transactionSync(() => this.decide(table, message));
    await this.sweeps.wrote(message.calls.length, expiresAt);
    return Response.json(reply);
  }

  /** Deletes expired keys. No decision depends on it. */
  async alarm(): Promise<void> {
    const remaining = this.open().deleteExpired(Date.now());
    if (remaining !== undefined) return this.sweeps.swept(remaining);
    // Even an empty table is billed as storage.
    this.table = undefined;
    this.sweeps.emptied();
    await this.storage.deleteAll();
  }

  private decide(table: KeyTable, { calls, rules }: WireRequest): { reply: ObjectReply; expiresAt: number } {
    const now = Date.now();
    const reply: ObjectReply = { type: REPLY, answers: [], codes: [] };
    let expiresAt = Infinity;
    for (const [index, call] of calls.entries()) {
      const task = decodeTask(call, rules);
      reply.codes[index] = OUTCOME_CODES.EDITED;
      if (task.action === 'scan') {
        reply.answers[index] = encodeOutcome({
          now,
          reason: 'ok',
          verdicts: [],
          step: table.scan(task.scan!),
        });
        // The table may have been made just for this, and then the sweep deletes it.
        expiresAt = now;
        continue;
      }
      if (task.action === 'clear') {
        table.clear();
        this.sweeps.emptied();
        reply.answers[index] = encodeOutcome({ now, reason: 'ok', verdicts: [] });
        expiresAt = now;
        continue;
      }
      try {
        const applied = table.apply(task as Call, now);
        reply.answers[index] = encodeOutcome(applied.outcome);
        reply.codes[index] = applied.outcome.code;
        expiresAt = Math.min(expiresAt, applied.expiresAt);
      } catch (error) {
        if (!isKeyError(error)) throw error;
        const { message, code } = error as Error & { code: string };
        reply.answers[index] = { message, code };
      }
    }
    return { reply, expiresAt };
  }

  private open(): KeyTable {
    try {
      return (this.table ??= new KeyTable(this.storage.sql));
    } catch (cause) {
      throw new Error(
        'Spillway: SpillwayObject could not open its SQLite table. List the class under `new_sqlite_classes` in ' +
          `your Wrangler migrations. The cause: ${(cause as Error).message}`,
        { cause },
      );
    }
  }
}

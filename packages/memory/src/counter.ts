import {
  consumeCount,
  emptyCount,
  isStorableKey,
  STRATEGIES,
  type Clock,
  type Counter,
  type Reading,
  type Rule,
  type Strategy,
} from '@spillway/core';
import { HAS_ROOM, SPENT } from './shard.js';
import type { Table } from './table.js';

/** Decides a plain rule straight on the packed slots. */
export class PackedCounter implements Counter {
  private readonly count = emptyCount();
  private readonly strategy: Strategy;

  constructor(
    private readonly table: Table,
    private readonly rule: Rule,
    private readonly clock: Clock | undefined,
    private readonly makeRoom: (key: string) => void,
  ) {
    this.strategy = STRATEGIES[rule.strategy];
  }

  consume(key: string, cost: number, reading: Reading): boolean {
    const shard = this.table.shardOf(key);
    const slot = shard.keys.get(key);
    if (typeof slot !== 'number') return slot === undefined && this.consumeNew(key, cost, reading);
    shard.read(slot, this.count);
    if (this.decide(cost, reading)) shard.write(slot, this.count, reading.remaining === 0 ? SPENT : HAS_ROOM);
    else shard.pin(slot);
    return true;
  }

  private consumeNew(key: string, cost: number, reading: Reading): boolean {
    if (!isStorableKey(key)) return false;
    const { table, count } = this;
    count.expiresAt = 0;
    if (this.decide(cost, reading)) {
      this.makeRoom(key);
      const shard = table.shardOf(key);
      shard.write(shard.addSlot(key, table.stride), count, reading.remaining === 0 ? SPENT : HAS_ROOM);
      table.added();
    }
    return true;
  }

  private decide(cost: number, reading: Reading): boolean {
    const { clock } = this;
    return consumeCount(
      this.strategy,
      this.count,
      this.rule,
      cost,
      clock === undefined ? Date.now() : clock(),
      reading,
    );
  }
}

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
    const { table, count, clock } = this;
    const shard = table.shardOf(key);
    let slot = shard.keys.get(key);
    if (typeof slot === 'number') shard.read(slot, count);
    else if (slot === undefined && isStorableKey(key)) count.expiresAt = 0;
    else return false;

    if (
      consumeCount(this.strategy, count, this.rule, cost, clock === undefined ? Date.now() : clock(), reading)
    ) {
      if (slot === undefined) {
        this.makeRoom(key);
        slot = shard.addSlot(key, table.stride);
        table.size++;
      }
      shard.write(slot, count, reading.remaining === 0 ? SPENT : HAS_ROOM);
    } else if (slot !== undefined) shard.pin(slot);
    return true;
  }
}

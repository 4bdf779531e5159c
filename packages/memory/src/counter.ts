import {
  consumeCount,
  emptyCount,
  isStorableKey,
  opensOnFirstCall,
  STRATEGIES,
  type Clock,
  type Counter,
  type Reading,
  type Rule,
  type Strategy,
} from '@spillway/core';
import { HAS_ROOM, SPENT, type Shard } from './shard.js';
import type { Table } from './table.js';

/** Decides a plain rule straight on the packed slots. */
export class PackedCounter implements Counter {
  private readonly count = emptyCount();
  private readonly strategy: Strategy;
  private readonly opensOnFirstCall: boolean;

  constructor(
    private readonly table: Table,
    private readonly rule: Rule,
    private readonly clock: Clock | undefined,
    private readonly makeRoom: (key: string) => void,
  ) {
    this.strategy = STRATEGIES[rule.strategy];
    this.opensOnFirstCall = opensOnFirstCall(rule);
  }

  consume(key: string, cost: number, reading: Reading): boolean {
    const { clock } = this;
    const now = clock === undefined ? Date.now() : clock();
    const shard = this.table.shardOf(key);
    const slot = shard.keys.get(key);
    if (typeof slot !== 'number') return slot === undefined && this.consumeNew(key, cost, now, reading);
    if (!this.opensOnFirstCall || !shard.spendInOpenWindow(slot, this.rule, cost, now, reading))
      this.consumeHeld(shard, slot, cost, now, reading);
    return true;
  }

  private consumeHeld(shard: Shard, slot: number, cost: number, now: number, reading: Reading): void {
    const { count } = this;
    shard.read(slot, count);
    if (consumeCount(this.strategy, count, this.rule, cost, now, reading))
      shard.write(slot, count, reading.remaining === 0 ? SPENT : HAS_ROOM);
    else shard.pin(slot);
  }

  private consumeNew(key: string, cost: number, now: number, reading: Reading): boolean {
    if (!isStorableKey(key)) return false;
    const { table, count } = this;
    count.expiresAt = 0;
    if (consumeCount(this.strategy, count, this.rule, cost, now, reading)) {
      this.makeRoom(key);
      const shard = table.shardOf(key);
      shard.write(shard.addSlot(key, table.stride), count, reading.remaining === 0 ? SPENT : HAS_ROOM);
      table.added();
    }
    return true;
  }
}

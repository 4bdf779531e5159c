import {
  checkOptionNames,
  hasLog,
  isPlainRule,
  parseDuration,
  readWholeNumber,
  type Call,
  type Counter,
  type Duration,
  type ListCounter,
  type Namespace,
  type Outcome,
  type Rule,
  type ScanRequest,
  type ScanStep,
  type Store,
  type StoreUsage,
} from '@spillway/core';
import { Capacity } from './capacity.js';
import { PackedCounter } from './counter.js';
import { executeOn } from './execute.js';
import { Layouts } from './layout.js';
import { scanTable } from './scan.js';
import { Sweeper } from './sweeper.js';
import { Table } from './table.js';
import { Tables } from './tables.js';

/** The options of a `MemoryStore`. */
export interface MemoryStoreOptions {
  /** The most keys held, over all limiters that share the store. Default 1,000,000. */
  maxKeys?: number | string | undefined;
  /** How often expired keys are looked for. Decisions never depend on it. Default `'5s'`; `'forever'` turns the timer off. */
  cleanupInterval?: Duration | undefined;
}

/**
 * Counts in this process, synchronously. When it is full, a new key replaces one that is not refused, banned or
 * listed. If it finds none, it shares a count with other new keys, and is still limited.
 */
export class MemoryStore implements Store {
  readonly synchronous = true;
  private readonly tables = new Tables();
  private readonly capacity: Capacity;
  private readonly sweeper: Sweeper;

  constructor(options: MemoryStoreOptions = {}) {
    checkOptionNames(options, ['maxKeys', 'cleanupInterval'], 'MemoryStore');
    const maxKeys = readWholeNumber(options.maxKeys ?? 1_000_000, 'maxKeys', 1, 16_000_000);
    this.capacity = new Capacity(this.tables, maxKeys);
    this.sweeper = new Sweeper(
      this.tables,
      parseDuration(options.cleanupInterval ?? '5s', 'cleanupInterval'),
    );
  }

  /** The keys held, including expired ones that have not been swept yet. */
  get size(): number {
    return this.capacity.size;
  }

  execute(call: Call): Outcome {
    const outcome = executeOn(this.tableOf(call.namespace), this.capacity, call);
    if (outcome.changed) this.sweeper.wake();
    return outcome;
  }

  counter(namespace: Namespace, rule: Rule): Counter | undefined {
    if (!isPlainRule(rule) || hasLog(rule.strategy)) return undefined;
    // A `Counter` goes by the cost that it is given.
    const rules = [{ ...rule, cost: undefined }];
    const counter = this.packedCounter(namespace, rules);
    return (
      counter && { consume: (key, cost, reading) => counter.consume(key, rules, cost, [reading]) === true }
    );
  }

  listCounter(namespace: Namespace, rules: readonly Rule[]): ListCounter | undefined {
    // A subclass that replaces either method expects its calls to go through it.
    const { execute, counter } = MemoryStore.prototype;
    if (this.execute !== execute || this.counter !== counter) return undefined;
    const areCounts = rules.every((rule) => isPlainRule({ ...rule, blockForMs: [] }));
    return areCounts ? this.packedCounter(namespace, rules) : undefined;
  }

  clear(namespace: Namespace): void {
    const table = this.tables.get(namespace.name);
    if (table === undefined) return;
    table.clear();
    this.tables.release(table);
  }

  scan(namespace: Namespace, request: ScanRequest): ScanStep {
    const table = this.tables.get(namespace.name);
    return table === undefined ? { states: [], cursor: undefined } : scanTable(table, request);
  }

  usage(namespace: Namespace): StoreUsage {
    const table = this.tables.get(namespace.name);
    return { keys: table?.size ?? 0, evictions: table?.evictions ?? 0 };
  }

  /** Forgets every key and stops the timer. */
  close(): void {
    for (const table of this.tables.values()) table.clear();
    this.sweeper.rest();
  }

  /** @internal Stops the timer for good, and keeps the counts, for a limiter that may still be called after `close`. */
  stopCleanup(): void {
    this.sweeper.stop();
  }

  private packedCounter(namespace: Namespace, rules: readonly Rule[]): PackedCounter | undefined {
    const table = this.tableOf(namespace);
    const layout = table.settings.layouts.declare(rules);
    return layout && new PackedCounter(table, layout, rules, namespace.clock, this.capacity, this.sweeper);
  }

  private tableOf(namespace: Namespace): Table {
    let table = this.tables.get(namespace.name);
    if (table === undefined)
      this.tables.release((table = new Table({ namespace, layouts: new Layouts() }, this.tables)));
    table.settings.namespace = namespace;
    return table;
  }
}

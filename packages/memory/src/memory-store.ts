import {
  applyCall,
  checkOptionNames,
  FOREIGN_TIME_GRACE_MS,
  hasLog,
  isPlainRule,
  KeyError,
  readDelay,
  readWholeNumber,
  type Call,
  type Counter,
  type Duration,
  type KeyState,
  type Namespace,
  type Outcome,
  type Rule,
  type Store,
  type StoreUsage,
} from '@spillway/core';
import { PackedCounter } from './counter.js';
import { Sweeper } from './sweeper.js';
import { Table } from './table.js';

/** The options of a `MemoryStore`. */
export interface MemoryStoreOptions {
  /** The most keys held, over all limiters that share the store. Default 1,000,000. */
  maxKeys?: number | string;
  /** How often expired keys are looked for. Decisions never depend on it. Default `'5s'`. */
  cleanupInterval?: Duration;
}

const ADDS_KEYS: ReadonlySet<string> = new Set(['consume', 'attempt', 'charge', 'set', 'block', 'exempt']);
const NO_KEYS: readonly string[] = [];

/** Whether a call that may add keys is going to store anything. */
function willChange({ action, entries }: Call, states: readonly KeyState[], now: number): boolean {
  if (action !== 'consume' && action !== 'attempt') return entries.some(({ cost }) => cost > 0);
  const { reason, verdicts } = applyCall({ action: 'peek', entries }, states, now);
  if (reason === 'ok') return entries.some(({ rule, cost }) => !rule.manual && cost > 0);
  const bans = entries.some(
    ({ rule }, index) => rule.blockForMs.length > 0 && verdicts[index].retryAfterMs > 0,
  );
  return bans && reason === 'limit' && action === 'consume';
}

/**
 * Counts in this process, synchronously. When it is full, a new key replaces an old one that has quota
 * left, or else a spent one; never one that is refused, banned or listed.
 */
export class MemoryStore implements Store {
  readonly synchronous = true;
  private readonly tables = new Map<string, Table>();
  private readonly maxKeys: number;
  private readonly sweeper: Sweeper;

  constructor(options: MemoryStoreOptions = {}) {
    checkOptionNames(options, ['maxKeys', 'cleanupInterval'], 'MemoryStore');
    this.maxKeys = readWholeNumber(options.maxKeys ?? 1_000_000, 'maxKeys', 1, 16_000_000);
    this.sweeper = new Sweeper(this.tables, readDelay(options.cleanupInterval ?? '5s', 'cleanupInterval'));
  }

  /** The keys held, including expired ones that have not been swept yet. */
  get size(): number {
    let size = 0;
    for (const table of this.tables.values()) size += table.size;
    return size;
  }

  execute(call: Call): Outcome {
    const { entries, action, at } = call;
    const table = this.tableOf(call.namespace);
    const keys = entries.map((entry) => entry.key);
    const distinct = keys.length === 1 ? keys : [...new Set(keys)];
    const loaded = distinct.map((key) => table.load(key));
    const states = distinct === keys ? loaded : keys.map((key) => loaded[distinct.indexOf(key)]);
    const ownNow = table.now();
    const now = at ?? ownNow;
    if (this.size + distinct.length > this.maxKeys && ADDS_KEYS.has(action)) {
      const fresh = distinct.filter((key) => !table.has(key));
      // Held states change in place, so room is made first, and only for a call that will use it.
      if (fresh.length > 0 && willChange(call, states, now))
        this.makeRoom(table, fresh[0], fresh.length, keys);
    }

    const outcome = applyCall(call, states, now);
    const { verdicts } = outcome;
    if (outcome.changed) {
      // A running clock may have ticked since the limiter read it.
      const lagMs = now === ownNow || now === ownNow - 1 ? 0 : ownNow - now + FOREIGN_TIME_GRACE_MS;
      distinct.forEach((key, index) => {
        const spent = verdicts.some((verdict, other) => verdict.remaining === 0 && keys[other] === key);
        table.save(key, loaded[index], now, lagMs, spent);
      });
      this.sweeper.wake();
    }
    if (outcome.reason !== 'ok' && action !== 'peek') {
      verdicts.forEach((verdict, index) => verdict.retryAfterMs > 0 && table.pin(keys[index]));
    }
    return outcome;
  }

  counter(namespace: Namespace, rule: Rule): Counter | undefined {
    if (!isPlainRule(rule) || hasLog(rule.strategy)) return undefined;
    const table = this.tableOf(namespace);
    table.packed ??= rule;
    if (table.packed.name !== rule.name || table.packed.strategy !== rule.strategy) return undefined;
    return new PackedCounter(table, rule, namespace.clock, (key) => {
      this.makeRoom(table, key, 1, NO_KEYS);
      this.sweeper.wake();
    });
  }

  clear(namespace: Namespace): void {
    this.tables.get(namespace.name)?.clear();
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

  private tableOf({ name, clock }: Namespace): Table {
    let table = this.tables.get(name);
    if (table === undefined) this.tables.set(name, (table = new Table()));
    table.clock = clock;
    return table;
  }

  private makeRoom(own: Table, newKey: string, needed: number, spared: readonly string[]): void {
    for (let over = this.size + needed - this.maxKeys; over > 0; over--) {
      // The largest first, so that a flood on one limiter does not empty another.
      const tables =
        this.tables.size === 1
          ? [own]
          : [...this.tables.values()].sort((one, other) => other.size - one.size);
      if (!tables.some((table) => table.evict(newKey, table === own ? spared : NO_KEYS))) {
        throw new KeyError(
          `the memory store is full of refused or blocked keys. Raise \`maxKeys\` from ${this.maxKeys}.`,
        );
      }
    }
  }
}

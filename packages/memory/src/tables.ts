import type { Table, TableOwner } from './table.js';

/**
 * A store's tables, by namespace. An empty one is held weakly, since an app may make a limiter for each tenant. It
 * lives on for as long as a limiter's counter has it.
 */
export class Tables implements TableOwner {
  size = 0;
  private readonly held = new Map<string, Table>();
  private readonly empty = new Map<string, WeakRef<Table>>();
  private pruneAt = 64;

  get(name: string): Table | undefined {
    return this.held.get(name) ?? this.empty.get(name)?.deref();
  }

  /** Those that may have keys. */
  values(): Iterable<Table> {
    return this.held.values();
  }

  hold(table: Table): void {
    const { name } = table.settings.namespace;
    this.held.set(name, table);
    this.empty.delete(name);
  }

  /** Lets a table go, unless it has something to remember. */
  release(table: Table): void {
    if (table.size > 0 || table.overflow !== undefined || table.evictions > 0) return;
    const { empty } = this;
    if (empty.size >= this.pruneAt) {
      for (const [name, other] of empty) if (other.deref() === undefined) empty.delete(name);
      this.pruneAt = 64 + 2 * empty.size;
    }
    const { name } = table.settings.namespace;
    this.held.delete(name);
    empty.set(name, new WeakRef(table));
  }
}

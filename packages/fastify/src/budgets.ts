import { createGate } from '@spillway/http';
import { MemoryStore } from '@spillway/memory';
import { binding, type FastifyGate, type FastifyLimiterOptions } from './hook.js';

/** The gates of one server. Those with the same name share a budget, even with no store configured. */
export class Budgets {
  private readonly gates: FastifyGate[] = [];
  private readonly stores = new Map<string, MemoryStore>();
  private readonly scopeCounts = new Map<string, number>();

  open(options: FastifyLimiterOptions): FastifyGate {
    const { name, store, limiter, maxKeys, cleanupInterval } = options;
    if (name !== undefined && store === undefined && limiter === undefined) {
      if (!this.stores.has(name)) this.stores.set(name, new MemoryStore({ maxKeys, cleanupInterval }));
      options = { ...options, store: this.stores.get(name) };
    }
    const gate = createGate(options, binding);
    this.gates.push(gate);
    return gate;
  }

  /** Tells apart scopes that have the same prefix, by their order, which is the same in every process. */
  nameScope(prefix: string): string {
    const count = (this.scopeCounts.get(prefix) ?? 0) + 1;
    this.scopeCounts.set(prefix, count);
    return `${prefix}/*${count > 1 ? ` ${count}` : ''}`;
  }

  async close(): Promise<void> {
    await Promise.all(this.gates.splice(0).map((gate) => gate.close()));
    for (const store of this.stores.values()) store.close();
  }
}

import { readFileSync } from 'node:fs';
import { describe, expect, it } from '@jest/globals';
import { RateLimiter } from '@spillway/limiter';
import { storeConformance } from '@spillway/testing';
import { CasStore, type Backend } from './support/cas-store.js';

function mapBackend(): Backend {
  const items = new Map<string, { value: string; until: number }>();
  const read = (id: string): string | undefined => {
    const item = items.get(id);
    return item !== undefined && item.until > Date.now() ? item.value : undefined;
  };
  return {
    get: async (id) => read(id),
    async compareAndSet(id, seen, value, ttlMs) {
      if (read(id) !== seen) return false;
      items.set(id, { value, until: Date.now() + ttlMs });
      return true;
    },
    async deletePrefix(prefix) {
      for (const id of items.keys()) if (id.startsWith(prefix)) items.delete(id);
    },
  };
}

storeConformance({ name: 'CasStore', createStore: () => new CasStore(mapBackend()), describe, it });

it('is the example on the page', () => {
  const source = readFileSync('packages/sql/test/support/cas-store.ts', 'utf8');
  expect(readFileSync('docs/writing-a-store.md', 'utf8')).toContain(source);
});

it('gives back what it charged when it loses a race for a later key', async () => {
  const backend = mapBackend();
  const rules = [
    { name: 'user', limit: 100 },
    { name: 'tenant', limit: 30 },
  ];
  const limiters = [0, 1, 2, 3].map(
    () => new RateLimiter({ name: 'api', rules, store: new CasStore(backend), storeTimeout: '30s' }),
  );
  const keyOf = (index: number): Record<string, string> => ({ user: `a${index % 4}`, tenant: 'z' });
  const allowed = await Promise.all(
    Array.from({ length: 200 }, (_, index) => limiters[index % 4].isAllowed(keyOf(index))),
  );
  const states = await Promise.all(limiters.map((limiter, index) => limiter.getState(keyOf(index))));
  expect(allowed.filter(Boolean)).toHaveLength(30);
  expect(states.reduce((sum, { rules }) => sum + 100 - rules[0].remaining, 0)).toBe(30);
});

import { describe, expect, it } from '@jest/globals';
import type { Store } from '@spillway/core';
import type { Serve, SuiteOptions } from './app.js';

const brokenStore = (): Store => ({
  synchronous: false,
  execute: () => Promise.reject(new Error('store is down')),
  clear: () => Promise.reject(new Error('store is down')),
});

/** Callbacks, stores and options that fail. */
export function failures(serve: Serve): void {
  describe('failures', () => {
    const fail = (): never => {
      throw new Error('the callback failed');
    };

    it.each<[string, SuiteOptions]>([
      ['a key function throws', { customKeyGenerator: fail }],
      ['a limit function rejects', { limit: () => Promise.resolve().then(fail) }],
      ['a cost is not whole', { cost: () => 1.5 }],
      ['a handler throws', { limit: 0, handler: fail }],
    ])('answers 500 when %s', async (_, options) => {
      const app = await serve(options);
      expect([await app.statuses('/'), app.served]).toEqual([[500], []]);
    });

    it.each([
      ['fallback', [200, 429], 1],
      ['allow', [200, 200], 2],
      ['refuse', [503, 503], 0],
    ] as const)('follows onStoreError: %s', async (onStoreError, statuses, served) => {
      const app = await serve({ store: brokenStore(), onStoreError });
      expect(await app.statuses('/', '/')).toEqual(statuses);
      expect(app.served).toHaveLength(served);
    });

    it.each<[object, RegExp]>([
      [{ limit: -10 }, /limit/],
      [{ window: 60 }, /window/],
      [{ cost: 1.5 }, /cost/],
      [{ max: 5 }, /max.*limit/],
      [{ windowMs: 1000 }, /windowMs.*window/],
      [{ keyType: 'address' }, /keyType/],
      [{ keyType: 'header' }, /headerName/],
      [{ headers: 'draft-5' }, /headers/],
      [{ denyList: ['10.0.0.0/99'] }, /denyList/],
      [{ burst: 5 }, /burst/],
    ])('refuses %j at start-up', async (options, message) => {
      await expect(serve(options)).rejects.toThrow(message);
    });
  });
}

import { describe, expect, it } from '@jest/globals';
import { until } from '../until.js';
import { droppable, type App, type Serve, type SuiteOptions } from './app.js';

/** Requests that hold a place in a queue, or a slot. */
export function holding(serve: Serve): void {
  describe('waiting', () => {
    /** `skip` is asked just before a request joins the queue, so it tells of arrivals. */
    async function serveQueue(
      queue: SuiteOptions['queue'],
    ): Promise<[App, (count: number) => Promise<void>]> {
      let arrivals = 0;
      const app = await serve({ queue, window: '1s', skip: () => ++arrivals < 0 });
      await app.get();
      return [app, (count) => until(() => arrivals > count)];
    }

    it('serves the queue in order, and refuses when it is full', async () => {
      const [app, queued] = await serveQueue({ maxWait: '10s', maxSize: 2 });
      const first = app.get('/first');
      await queued(1);
      const second = app.get('/second');
      await queued(2);
      expect(await app.statuses('/third')).toEqual([429]);
      app.clock.advance('1s');
      expect((await first).status).toBe(200);
      expect(app.served).toHaveLength(2);
      app.clock.advance('1s');
      expect((await second).status).toBe(200);
    });

    it('refuses at once a wait longer than maxWait', async () => {
      const [app] = await serveQueue({ maxWait: '500ms' });
      expect(await app.statuses('/')).toEqual([429]);
    });

    it('frees the place of a client that leaves, and charges it nothing', async () => {
      const [app, queued] = await serveQueue({ maxWait: '10s', maxSize: 1 });
      const drop = droppable(app, '/gone');
      await queued(1);
      await drop();
      const next = app.get('/next');
      await queued(2);
      app.clock.advance('1s');
      expect((await next).status).toBe(200);
      expect(app.served.join()).not.toContain('/gone');
    });
  });

  describe('concurrency', () => {
    it('holds a slot until the response ends or fails', async () => {
      const app = await serve({ strategy: 'concurrency', headers: 'draft-8' });
      const first = app.get('/hold');
      await until(() => app.served.length === 1);
      expect(await app.statuses('/')).toEqual([429]);
      app.letGo();
      expect((await first).headers['ratelimit-policy']).toContain('qu="concurrent-requests"');
      expect(await app.statuses('/throw', { method: 'HEAD' }, '/')).toEqual([500, 200, 200]);
    });

    it('frees the slot of a dropped connection', async () => {
      const app = await serve({ strategy: 'concurrency' });
      const drop = droppable(app, '/hold');
      await until(() => app.served.length === 1);
      await drop();
      if (app.awaitsHandler) {
        expect(await app.statuses('/')).toEqual([429]);
        app.letGo();
        // With no socket in between, the next request could arrive before the handler has returned.
        await until(async () => (await app.limiter.getState('127.0.0.1')).used === 0);
      }
      expect(await app.statuses('/')).toEqual([200]);
    });
  });
}

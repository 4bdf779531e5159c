// On Cloudflare Workers, whatever a request has started ends with its response.
import { afterAll, beforeAll, expect, it } from '@jest/globals';
import { until } from '../../../test/support/until.js';
import { startWorker } from '../../../test/support/workerd.js';

const SOURCE = `
  import { env } from 'cloudflare:workers';
  import { RateLimiter } from 'spillway';
  import { DurableObjectStore } from 'spillway/cloudflare';
  import { portOf } from './packages/limiter/src/index.ts';
  export { SpillwayObject } from 'spillway/cloudflare';

  const join = () => {
    const store = new DurableObjectStore({ client: env.LIMITS, timeout: '60s' });
    return new RateLimiter({ name: 'api', store, limit: 1000, storeTimeout: '60s', fleet: { interval: '100ms' } });
  };
  const [app, operator] = [join(), join()];

  export default {
    async fetch(request) {
      const [, route, key] = new URL(request.url).pathname.split('/');
      if (route === 'limit') await operator.setLimit({ limit: Number(key) });
      if (route === 'block') await operator.block(key + '/24');
      if (route === 'reports') return Response.json((await portOf(operator).fleet.figures()).reports);
      return Response.json(route === 'consume' ? await app.consume(key) : {});
    },
  };
`;

let worker;
beforeAll(async () => {
  worker = await startWorker(SOURCE, {
    durableObjects: { LIMITS: { className: 'SpillwayObject', useSQLite: true } },
  });
}, 300_000);
afterAll(() => worker.stop());

const ask = async (path) => (await fetch(worker.url + path)).json();

it('a Worker that answers as soon as it has decided follows the settings, and reports', async () => {
  for (const third of [1, 2]) {
    await ask(`limit/${500 + third}`);
    await ask(`block/10.0.${third}.0`);
    await until(async () => (await ask('consume/a')).limit === 500 + third, 'the limit', 5000);
    await until(async () => (await ask(`consume/10.0.${third}.1`)).reason === 'blocked', 'the range', 5000);
  }
  await until(async () => (await ask('consume/a'), (await ask('reports')).length === 1), 'a report', 20_000);
  expect(worker.log()).toBe('');
}, 60_000);

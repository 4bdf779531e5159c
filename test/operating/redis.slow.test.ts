import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterEach, describe, expect, it } from '@jest/globals';
import { httpLimiter } from 'spillway/http';
import { startRedis } from '../support/redis.js';
import { until } from '../support/until.js';
import { seeEachOthersChanges, twoProcesses } from './two-processes.js';

const [one, other] = twoProcesses('redis', startRedis);
seeEachOthersChanges([one, other]);

describe('pacedFetch', () => {
  const servers = [];
  afterEach(() => servers.splice(0).forEach((server) => server.close().closeAllConnections()));

  /** A server that Spillway limits, and the decisions that it made. */
  async function upstream(options) {
    const limit = httpLimiter(options);
    const decisions = [];
    limit.limiter.on('decision', (decision) => decisions.push(decision));
    const server = createServer(limit.wrap((_request, response) => response.end()));
    servers.push(server);
    await once(server.listen(0, '127.0.0.1'), 'listening');
    return { url: `http://127.0.0.1:${server.address().port}/`, decisions, limiter: limit.limiter };
  }

  it.each(['legacy', 'draft-6', 'draft-7', 'draft-8'])(
    'is never refused, when %s headers told another process that nothing is left',
    async (headers) => {
      const { url, decisions } = await upstream({ limit: 1, window: '1s', headers });
      expect([await one('fetch', url), await other('fetch', url)]).toEqual([200, 200]);
      expect(decisions.map(({ allowed }) => allowed)).toEqual([true, true]);
    },
  );

  it('holds both processes back for a Retry-After, and then tries again', async () => {
    const { url, decisions, limiter } = await upstream({ headers: false });
    await limiter.block('127.0.0.1', '3s');
    const first = one('fetch', url);
    const { host } = new URL(url);
    await until(async () => (await other('upstreamStatus', host)).pausedUntil);
    expect(await Promise.all([first, other('fetch', url)])).toEqual([200, 200]);
    expect(decisions.map(({ allowed }) => allowed)).toEqual([false, true, true]);
  });
});

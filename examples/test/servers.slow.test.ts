import { execFileSync } from 'node:child_process';
import { afterEach, beforeAll, describe, expect, it } from '@jest/globals';
import request from 'supertest';
import { startRedis } from '../../test/support/redis.js';
import { start, stopAll } from './start.js';

const SERVERS = [
  'express/server.js',
  'fastify/server.js',
  'nestjs/dist/nestjs/server.js',
  'hono/server.js',
  'koa/server.js',
  'node/server.js',
];

/** Takes turns on the URLs, and expects one limit of 5 over them all. */
async function expectOneLimit(urls: string[]): Promise<void> {
  for (let n = 0; n < 7; n++) {
    const response = await fetch(urls[n % urls.length]);
    const remaining = Math.max(0, 4 - n);
    expect(response.status).toBe(n < 5 ? 200 : 429);
    expect(response.headers.get('x-ratelimit-remaining')).toBe(String(remaining));
    expect(response.headers.has('retry-after')).toBe(n >= 5);
    expect(await response.json()).toMatchObject(n < 5 ? { remaining } : { error: 'too_many_requests' });
  }
}

beforeAll(() => {
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'examples/nestjs'], {
    stdio: 'inherit',
  });
});

afterEach(stopAll);

describe.each(SERVERS)('%s', (server) => {
  it('refuses the sixth request', async () => {
    await expectOneLimit([await start(server)]);
  });

  it('shares its limit with a second copy through Redis', async () => {
    const redis = await startRedis();
    try {
      await expectOneLimit([await start(server, redis.url), await start(server, redis.url)]);
    } finally {
      await redis.stop();
    }
  });
});

it.each(SERVERS.slice(0, 3))(
  '%s shows its dashboard to this machine, under its own name only',
  async (server) => {
    const url = await start(server);
    await request(url).get('limits/').expect(200).expect('Content-Type', /html/);
    await request(url).get('limits/').set('Host', 'example.com').expect(403);
    await request(url).get('').expect(200);
    // More updates than the limit allows, and none of them is counted.
    for (let update = 0; update < 7; update++) {
      const { body } = await request(url)
        .get('limits/')
        .set('x-spillway-command', 'action=watch')
        .expect(200);
      expect(body.limiters).toMatchObject([{ name: 'api', totalRequests: 1 }]);
    }
  },
);

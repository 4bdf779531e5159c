import { fork } from 'node:child_process';
import { once } from 'node:events';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { STRATEGY_NAMES } from '@spillway/core';
import { bundle } from '../../../test/support/bundle.js';
import { startRedis } from '../../../test/support/redis.js';
import { startUpstash, TOKEN } from './upstash.js';

let redis, upstash, program;
beforeAll(async () => {
  redis = await startRedis();
  [upstash, program] = await Promise.all([startUpstash(redis.url), bundle('packages/redis/test/racer.ts')]);
});
afterAll(() => upstash.stop().then(redis.stop));

describe.each([
  ['a url', () => [redis.url]],
  ['the Upstash emulator', () => [upstash.url, TOKEN]],
])('through %s', (_, address) => {
  let racers;
  const answers = () => Promise.all(racers.map(async (racer) => (await once(racer, 'message'))[0]));
  beforeAll(async () => {
    racers = [1, 2, 3, 4].map(() => fork(program, address(), { execArgv: [] }));
    await answers();
  });
  afterAll(() => racers.forEach((racer) => racer.kill()));

  it.each([...STRATEGY_NAMES])('admits exactly the limit from four processes: %s', async (strategy) => {
    for (const racer of racers) racer.send(strategy);
    expect((await answers()).reduce((sum, allowed) => sum + allowed)).toBe(5);
  });
});

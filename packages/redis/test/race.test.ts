import { fork } from 'node:child_process';
import { once } from 'node:events';
import { afterAll, beforeAll, expect, it } from '@jest/globals';
import { STRATEGY_NAMES } from '@spillway/core';
import { bundle } from '../../../test/support/bundle.js';
import { startRedis } from '../../../test/support/redis.js';

let redis, racers;
const answers = () => Promise.all(racers.map(async (racer) => (await once(racer, 'message'))[0]));
beforeAll(async () => {
  redis = await startRedis();
  const program = await bundle('packages/redis/test/racer.ts');
  racers = [1, 2, 3, 4].map(() => fork(program, [redis.url], { execArgv: [] }));
  await answers();
});
afterAll(() => {
  for (const racer of racers) racer.kill();
  return redis.stop();
});

it.each([...STRATEGY_NAMES])('admits exactly the limit from four processes: %s', async (strategy) => {
  for (const racer of racers) racer.send(strategy);
  expect((await answers()).reduce((sum, allowed) => sum + allowed)).toBe(5);
});

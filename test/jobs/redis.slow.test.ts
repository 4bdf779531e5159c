import { fork } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, expect, it } from '@jest/globals';
import { bundle } from '../support/bundle.js';
import { startRedis } from '../support/redis.js';
import { until } from '../support/until.js';

const WINDOW_MS = 3000;
/** How often a waiting call looks for a slot, and an allowance for a busy machine. */
const LATENESS_MS = 250 + 750;

const workers = [];
const messages = [];
const eventsOf = (name) => messages.filter(({ event }) => event === name);
let redis;

beforeAll(async () => {
  redis = await startRedis();
  const script = await bundle(`${process.cwd()}/test/jobs/worker.ts`);
  while (workers.length < 3) {
    const worker = fork(script, [`${redis.port}`, `${WINDOW_MS}ms`], { execArgv: [] });
    workers.push(worker.on('message', (message) => messages.push(message)));
  }
  await until(() => eventsOf('ready').length === 3);
}, 180_000);

afterAll(async () => {
  await Promise.all(workers.map((worker) => (worker.kill() ? once(worker, 'exit') : undefined)));
  await redis.stop();
});

it('keeps jobs that outlast the window within the limit, across three processes', async () => {
  for (const worker of [...workers, ...workers]) worker.send({ key: 'long', ms: WINDOW_MS * 1.5 });
  await until(() => eventsOf('end').length === 6);
  expect(Math.max(...eventsOf('start').map(({ running }) => running))).toBe(3);
  expect(eventsOf('end').filter(({ lost }) => lost)).toEqual([]);
});

it('gives the slots of a killed process to others within the window', async () => {
  messages.length = 0;
  const [holder, other] = workers;
  for (let count = 0; count < 3; count++) holder.send({ key: 'killed', ms: 60_000 });
  await until(() => eventsOf('start').length === 3);
  for (let count = 0; count < 3; count++) other.send({ key: 'killed', ms: 60_000 });
  await sleep(WINDOW_MS * 1.4);
  expect(eventsOf('start')).toHaveLength(3);

  holder.kill('SIGKILL');
  await once(holder, 'exit');
  const killedAt = Date.now();
  await until(() => eventsOf('start').length === 6);
  expect(eventsOf('start').at(-1).at - killedAt).toBeLessThan(WINDOW_MS + LATENESS_MS);
});

// An app whose last releases find Redis down must still be able to exit.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { beforeAll, expect, it } from '@jest/globals';
import { bundle } from '../../../test/support/bundle.js';
import { startCluster, startRedis } from '../../../test/support/redis.js';

const EXIT_WITHIN_MS = 40_000;

let app;
beforeAll(async () => void (app = await bundle('packages/redis/test/ending-app.ts')));

const FAULTS = {
  killed: (redis) => redis.kill(),
  frozen: (redis) => process.kill(redis.pid, 'SIGSTOP'),
};

const CASES = [
  ['a url', 'nothing'],
  ['a url', 'everything'],
  ['a url of a Cluster', 'nothing'],
  ['a url of a Cluster', 'everything'],
  ['ioredis', 'everything'],
  ['ioredis Cluster', 'everything'],
  ['iovalkey', 'nothing'],
  ['iovalkey', 'everything'],
  ['node-redis', 'everything'],
  ['valkey-glide', 'everything'],
].flatMap((rest) => Object.keys(FAULTS).map((fault) => [fault, ...rest]));

it.concurrent.each(CASES)(
  'exits when Redis is %s, with %s, having closed %s of Spillway',
  async (fault, way, closed) => {
    const servers = await (way.includes('Cluster') ? startCluster() : startRedis());
    const [redis] = servers.nodes ?? [servers];
    const child = fork(app, [way, redis.url, closed], {
      silent: true,
      execArgv: [],
      timeout: EXIT_WITHIN_MS,
    });
    try {
      const [exited, output, errors] = [once(child, 'exit'), text(child.stdout), text(child.stderr)];
      await Promise.race([once(child, 'message'), exited]);
      await FAULTS[fault](redis);
      if (child.connected) child.send('down');
      expect([await exited, await output, await errors]).toEqual([
        [0, null],
        expect.stringContaining('ended'),
        '',
      ]);
    } finally {
      child.kill();
      await servers.stop();
    }
  },
  3 * EXIT_WITHIN_MS,
);

import { expect, it } from '@jest/globals';
import { setUp, type Options } from './harness.js';

it.each<[string, number, (most: number) => Options]>([
  ['queue.maxSize', 1_000_000, (maxSize) => ({ queue: { maxSize } })],
  ['trustProxy', 64, (trustProxy) => ({ trustProxy })],
  ['ipv6Subnet', 128, (ipv6Subnet) => ({ ipv6Subnet })],
  ['cost', Number.MAX_SAFE_INTEGER, (cost) => ({ limit: Number.MAX_SAFE_INTEGER, cost })],
  ['rules', 32, (length) => ({ rules: Array(length).fill({ limit: 1 }) })],
])('takes `%s` up to %i, and refuses more at start-up', async (option, most, options) => {
  expect(await setUp(options(most)).statuses({})).toEqual([200]);
  expect(() => setUp(options(most + 1))).toThrow(new RegExp(`\`${option}\`.*\\b${most}\\b`));
});

it.each<[string, number, (most: number) => Options]>([
  ['rules', 32, (length) => ({ rules: () => Array(length).fill({ limit: 1 }) })],
  ['key', 256, (length) => ({ customKeyGenerator: () => Array.from({ length }, (_, index) => `k${index}`) })],
])('takes `%s` from a function up to %i, and fails the request past it', async (option, most, options) => {
  expect(await setUp(options(most)).statuses({})).toEqual([200]);
  await expect(setUp(options(most + 1)).send()).rejects.toThrow(new RegExp(`\`${option}.*\\b${most}\\b`));
});

it('queues 100 requests for one key, and refuses the next at once', async () => {
  const { send, limiter } = setUp({ window: '1ms', queue: {} });
  await send();
  let ended = 0;
  for (let request = 0; request < 100; request++) void send().then(() => ended++);
  expect(await send()).toMatchObject({ status: 429 });
  await new Promise(setImmediate);
  expect(ended).toBe(0);
  await limiter.close();
});

it.each([
  ['x-forwarded-for', ''],
  ['forwarded', 'for='],
])('follows %s for 64 hops, and no further', async (ipHeader, prefix) => {
  const { send } = setUp({ trustProxy: ['10.0.0.0/8'], ipHeader });
  const through = async (proxies: number): Promise<string> => {
    const chain = ['192.0.2.1', ...Array(proxies - 1).fill('10.0.0.2')].map((hop) => prefix + hop);
    return (await send({ peer: '10.0.0.1', headers: { [ipHeader]: chain.join() } })).decision!.key;
  };
  expect([await through(64), await through(65)]).toEqual(['192.0.2.1', '10.0.0.2']);
});

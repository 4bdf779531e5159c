import { execFile, fork, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, it, jest } from '@jest/globals';
import { ClusterStore, serveCluster } from '@spillway/cluster';
import { RateLimiter, type RateLimiterOptions } from '@spillway/limiter';
import { storeConformance } from '@spillway/testing';
import { bundle } from '../../../test/support/bundle.js';
import { until } from '../../../test/support/until.js';

const folder = mkdtempSync(join(tmpdir(), 'spillway-'));
const shared = join(folder, 'shared');
const children: ChildProcess[] = [];
let app: string;

async function startServer(socket: string): Promise<ChildProcess> {
  const child = fork(app, ['serve', socket], { execArgv: [] });
  children.push(child);
  await once(child, 'message');
  return child;
}

function limiterOn(store: ClusterStore, options: RateLimiterOptions = {}): RateLimiter {
  const ignore = (): void => undefined;
  const logger = { debug: ignore, info: ignore, warn: ignore, error: ignore };
  return new RateLimiter({
    name: 'api',
    limit: 10,
    window: '1h',
    storeTimeout: '30s',
    store,
    logger,
    ...options,
  });
}

beforeAll(async () => {
  app = await bundle(resolve('packages/cluster/test/support/app.ts'));
  await startServer(shared);
});

afterAll(() => {
  for (const child of children) child.kill('SIGKILL');
  rmSync(folder, { recursive: true });
});

storeConformance({
  name: 'ClusterStore',
  createStore: () => new ClusterStore({ socket: shared }),
  describe,
  it,
});

it.each([
  ['the primary', []],
  ['a socket', [shared]],
])(
  'admits exactly the limit from four workers through %s, and keeps it when they die',
  async (_way, args) => {
    const { stdout } = await promisify(execFile)(process.execPath, [app, 'race', ...args], {
      timeout: 50_000,
    });
    const { first, afterDeaths } = JSON.parse(stdout);
    expect(first.sort()).toEqual([...Array(700).fill('limit'), ...Array(300).fill('ok')]);
    expect(afterDeaths).toEqual(Array(250).fill('limit'));
  },
);

it('falls back when the server is killed, and finds its successor on the same socket', async () => {
  const socket = join(folder, 'killed');
  const server = await startServer(socket);
  const limiter = limiterOn(new ClusterStore({ socket }));
  expect(await limiter.consume('a')).toMatchObject({ degraded: false });
  server.kill('SIGKILL');
  await once(server, 'exit');
  for (let call = 0; call < 5; call++)
    expect(await limiter.consume('a')).toMatchObject({ allowed: true, degraded: true });
  await startServer(socket);
  await until(async () => !(await limiter.getState('a')).degraded);
  expect(await limiter.consume('a')).toMatchObject({ remaining: 9, degraded: false });
});

it('sends a stalled server no backlog', async () => {
  const socket = join(folder, 'stalled');
  const server = await startServer(socket);
  const store = new ClusterStore({ socket, timeout: '30s' });
  const hasty = limiterOn(store, { storeTimeout: '50ms' });
  server.kill('SIGSTOP');
  for (let call = 0; call < 2; call++) expect(await hasty.consume('a')).toMatchObject({ degraded: true });
  server.kill('SIGCONT');
  expect(await limiterOn(store).getState('a')).toMatchObject({ remaining: 9, degraded: false });
});

it('gives up a message that is never answered', async () => {
  const socket = join(folder, 'silent');
  (await startServer(socket)).kill('SIGSTOP');
  await expect(limiterOn(new ClusterStore({ socket, timeout: '50ms' })).resetAll()).rejects.toThrow(
    'Is `serveCluster()` running?',
  );
});

it('is ready once a server that starts later answers, and otherwise says why not', async () => {
  const socket = join(folder, 'later');
  const hasty = new ClusterStore({ socket, timeout: '100ms' });
  await expect(hasty.ready()).rejects.toMatchObject({ code: 'ENOENT' });
  expect(hasty.connectionError()).toMatchObject({ code: 'ENOENT' });
  await expect(new ClusterStore({ timeout: '100ms' }).ready()).rejects.toThrow('Call `serveCluster()`');
  await Promise.all([new ClusterStore({ socket, timeout: '30s' }).ready(), startServer(socket)]);
  await until(() =>
    hasty.ready().then(
      () => true,
      () => false,
    ),
  );
  expect(hasty.connectionError()).toBeUndefined();
});

it('says why calls wait for a silent server, and closes within `timeout`', async () => {
  const socket = join(folder, 'closing');
  (await startServer(socket)).kill('SIGSTOP');
  const store = new ClusterStore({ socket, timeout: '500ms' });
  const namespace = { name: 'api', clock: undefined };
  const calls = Promise.allSettled(Array.from({ length: 5000 }, () => store.clear(namespace)));
  await until(() => store.connectionError());
  expect(store.connectionError()!.message).toContain('Is `serveCluster()` running?');
  await store.close();
  expect((await calls).at(-1)).toMatchObject({ reason: { message: expect.stringContaining('was closed') } });
});

it('finishes on closing what was asked, and what that leads to', async () => {
  const store = new ClusterStore({ socket: shared, timeout: '30s' });
  const limiter = limiterOn(store, { name: 'closing' });
  let refunded = false;
  void limiter
    .consume('a')
    .then((decision) => limiter.refund(decision))
    .then(() => (refunded = true));
  await store.close();
  await new Promise(process.nextTick);
  expect(refunded).toBe(true);
  expect(await limiter.getState('a')).toMatchObject({ remaining: 10, degraded: false });
});

it('works after a call that was made under fake timers', async () => {
  jest.useFakeTimers({ doNotFake: ['nextTick', 'Date'] });
  const limiter = limiterOn(new ClusterStore({ socket: shared, timeout: '30s' }), { name: 'faked' });
  await limiter.consume('a').finally(() => jest.useRealTimers());
  expect(await limiter.consume('a')).toMatchObject({ remaining: 8, degraded: false });
});

it('lets a process end with a store that was never closed', async () => {
  const { stdout } = await promisify(execFile)(process.execPath, [app, 'once', shared], { timeout: 50_000 });
  expect(stdout).toBe('false\n');
});

it('serves the primary itself, and reports a full store as the fault of one key', async () => {
  const codes: unknown[] = [];
  const limiter = limiterOn(new ClusterStore(), {
    onError: (error) => codes.push((error as NodeJS.ErrnoException).code),
  });
  await expect(limiter.resetAll()).rejects.toThrow('Call `serveCluster()`');
  const server = await serveCluster({ maxKeys: 1 });
  await expect(serveCluster()).rejects.toThrow('Call it once');
  await limiter.block('a', '1h');
  await expect(limiter.block('b', '1h')).rejects.toThrow('`maxKeys`');
  expect(await limiter.consume('a')).toMatchObject({ reason: 'blocked', degraded: false });
  expect(codes).toContain('SPILLWAY_KEY_FAILED');
  await server.close();
});

it('drops a peer that speaks another protocol, and goes on serving', async () => {
  await once(connect(shared).end('GET / HTTP/1.1\r\n').resume(), 'close');
  expect(await limiterOn(new ClusterStore({ socket: shared })).consume('a')).toMatchObject({
    degraded: false,
  });
});

it("takes neither a live server's socket nor an ordinary file", async () => {
  const file = join(folder, 'file');
  writeFileSync(file, 'kept');
  for (const socket of [shared, file])
    await expect(serveCluster({ socket })).rejects.toMatchObject({ code: 'EADDRINUSE' });
  expect(readFileSync(file, 'utf8')).toBe('kept');
});

it('names a wrong option', async () => {
  expect(() => new ClusterStore({ socket: '' })).toThrow('`socket` must be');
  expect(() => new ClusterStore({ timeout: 5 as never })).toThrow('`timeout`');
  await expect(serveCluster({ maxkeys: 1 } as never)).rejects.toThrow('Did you mean `maxKeys`?');
});

import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterEach, expect, it, jest } from '@jest/globals';
import { RateLimiter } from 'spillway';
import { createFakeClock } from 'spillway/testing';
import { createProject } from '../../packages/fetch/test/project.js';
import { nodesOf, readPage } from '../../test/docs/pages.js';
import { typeCheck } from '../../test/docs/type-check.js';
import { installOnDemand } from '../../test/support/on-demand.js';
import { freePort, startRedis } from '../../test/support/redis.js';
import { until } from '../../test/support/until.js';

const libraries = installOnDemand(
  '@trpc/server@11',
  '@trpc/client@11',
  'bullmq@5',
  '@modelcontextprotocol/sdk@1',
  'zod@4',
  'socket.io@4',
  'socket.io-client@4',
);
const nextjs = installOnDemand('next@16', 'react@19', 'react-dom@19');
const { require } = libraries;

// The examples import the real libraries, from where they were installed.
for (const name of ['@trpc/server', 'bullmq', '@modelcontextprotocol/sdk/server/mcp.js', 'zod'])
  jest.unstable_mockModule(name, () => ({ ...require(name) }), { virtual: true });

const cleanUps = [];
afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});

async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  cleanUps.push(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

const times = (count, value) => new Array(count).fill(value);

it("limits Socket.IO's connections, and its events across connections", async () => {
  const { limitSockets } = await import('../integrations/socket-io.js');
  const server = createServer();
  const io = new (require('socket.io').Server)(server);
  const clock = createFakeClock();
  limitSockets(io, { clock });
  const heard = [];
  io.on('connection', (socket) => socket.on('say', (text, reply) => (heard.push(text), reply?.('ok'))));
  const url = await listen(server);
  const connect = () =>
    new Promise((resolve, reject) => {
      const socket = require('socket.io-client').io(url, { forceNew: true, transports: ['websocket'] });
      cleanUps.push(() => socket.close());
      socket.on('connect', () => resolve(socket)).on('connect_error', reject);
    });

  const [first, second] = await Promise.all(times(10).map(connect));
  await expect(connect()).rejects.toThrow('too_many_requests');
  const texts = times(20).map((_, index) => index);
  expect(await Promise.all(texts.map((text) => first.emitWithAck('say', text)))).toEqual(times(20, 'ok'));
  second.emit('say', 'dropped');
  expect(await second.emitWithAck('say', 'refused')).toEqual({
    error: 'too_many_requests',
    retryAfterMs: 10_000,
  });
  clock.advance('10s');
  await second.emitWithAck('say', 'later');
  expect(heard).toEqual([...texts, 'later']);
});

it.each(['', 'chat', 'room-1'])(
  'limits the events of "/%s", also on a recovered connection',
  async (name) => {
    const { limitSockets } = await import('../integrations/socket-io.js');
    const server = createServer();
    const io = new (require('socket.io').Server)(server, { connectionStateRecovery: {} });
    limitSockets(io, { clock: createFakeClock() });
    for (const namespace of [io, io.of('/chat'), io.of(/^\/room-\d+$/)])
      namespace.on('connection', (socket) => socket.on('say', (reply) => reply('ok')).nsp.emit('welcome'));
    const options = { forceNew: true, transports: ['websocket'], reconnectionDelay: 10 };
    const socket = require('socket.io-client').io(`${await listen(server)}/${name}`, options);
    cleanUps.push(() => (socket.close(), io.close()));
    await once(socket, 'welcome');
    socket.io.engine.close();
    await once(socket, 'connect');
    const answers = await Promise.all(times(21).map(() => socket.emitWithAck('say')));
    expect([socket.recovered, answers.filter((answer) => answer === 'ok').length]).toEqual([true, 20]);
  },
);

it('counts each call of a tRPC batch', async () => {
  const { t, limitedProcedure } = await import('../integrations/trpc.js');
  const { createTRPCClient, httpBatchLink } = require('@trpc/client');
  const server = require('@trpc/server/adapters/standalone').createHTTPServer({
    router: t.router({ hello: limitedProcedure.query(() => 'hello') }),
    createContext: ({ req }) => ({ userId: req.headers['x-user'] }),
  });
  let requests = 0;
  const url = await listen(server.on('request', () => requests++));
  const clientOf = (user) =>
    createTRPCClient({ links: [httpBatchLink({ url, headers: { 'x-user': user } })] });

  const client = clientOf('one');
  const answers = await Promise.all(
    times(20).map(() => client.hello.query().catch(({ data }) => data.httpStatus)),
  );
  expect([requests, answers]).toEqual([1, [...times(10, 'hello'), ...times(10, 429)]]);
  expect(await clientOf('other').hello.query()).toBe('hello');
});

it("delays one tenant's BullMQ jobs, and keeps the worker free for the others", async () => {
  const { perTenant } = await import('../integrations/bullmq.js');
  const { Queue, Worker } = require('bullmq');
  const redis = await startRedis();
  cleanUps.push(redis.stop);
  const connection = { host: '127.0.0.1', port: redis.port };
  const limiter = new RateLimiter({ strategy: 'concurrency', limit: 1, window: '30s' });
  const started = [];
  let finish;
  const finished = new Promise((resolve) => (finish = resolve));
  const work = ({ name, data }) => {
    started.push(name);
    if (name === 'broken') throw new Error('The job failed.');
    return data.tenant === 'busy' ? finished : undefined;
  };
  const queue = new Queue('reports', { connection });
  await queue.addBulk([
    ...['a', 'b', 'c'].map((name) => ({ name, data: { tenant: 'busy' } })),
    ...['quiet', 'broken'].map((name) => ({ name, data: { tenant: name } })),
  ]);
  const worker = new Worker('reports', perTenant(limiter, work), { connection, concurrency: 2 });
  cleanUps.push(() => (finish(), Promise.all([worker.close(), queue.close()])));

  await until(async () => (await queue.getFailedCount()) === 1);
  expect(started).toEqual(['a', 'quiet', 'broken']);
  finish();
  await until(async () => (await queue.getCompletedCount()) === 4);
  expect(started.slice(3).sort()).toEqual(['b', 'c']);
  expect(await queue.getFailed()).toMatchObject([{ failedReason: 'The job failed.' }]);
});

it('fails a BullMQ job whose own work is refused, and does not run it again', async () => {
  const { perTenant } = await import('../integrations/bullmq.js');
  const { Queue, Worker } = require('bullmq');
  const redis = await startRedis();
  cleanUps.push(redis.stop);
  const connection = { host: '127.0.0.1', port: redis.port };
  const [limiter, partner] = [100, 1].map((limit) => new RateLimiter({ limit, window: '1h' }));
  await partner.consume('api');
  const work = () => partner.run('api', () => {}, { maxWait: '0ms' });
  const queue = new Queue('reports', { connection });
  const job = await queue.add('report', { tenant: 'acme' });
  const worker = new Worker('reports', perTenant(limiter, work), { connection });
  cleanUps.push(() => Promise.all([worker.close(), queue.close()]));
  await until(async () => ['failed', 'delayed'].includes(await job.getState()));
  expect(await job.getState()).toBe('failed');
});

it('limits an MCP tool for each client, across sessions', async () => {
  const example = await import('../integrations/mcp.js');
  const sdk = (path) => require(`@modelcontextprotocol/sdk/${path}.js`);
  const search = jest.fn(async (query) => `Found ${query}.`);
  const server = createServer(async (req, res) => {
    req.auth = { clientId: req.headers['x-client'], token: '', scopes: [] };
    const transport = new (sdk('server/streamableHttp').StreamableHTTPServerTransport)({});
    await example.createServer(search).connect(transport);
    await transport.handleRequest(req, res);
  });
  const url = new URL(await listen(server));
  async function searchAs(id) {
    const client = new (sdk('client/index').Client)({ name: 'test', version: '1' });
    const options = { requestInit: { headers: { 'x-client': id } } };
    await client.connect(new (sdk('client/streamableHttp').StreamableHTTPClientTransport)(url, options));
    const { isError = false, content } = await client.callTool({ name: 'search', arguments: { query: id } });
    await client.close();
    return `${isError} ${content[0].text}`;
  }

  for (let count = 0; count < 5; count++) expect(await searchAs('one')).toBe('false Found one.');
  expect(await searchAs('one')).toMatch(/^true Too many searches. Try again in \d+ seconds.$/);
  expect(await searchAs('other')).toBe('false Found other.');
  expect(search).toHaveBeenCalledTimes(6);
});

it("limits Next.js's middleware and a server action, on the built package", async () => {
  const cwd = createProject('integrations/nextjs', nextjs.folder);
  cleanUps.push(() => rmSync(cwd, { recursive: true }));
  const config = { turbopack: { root: realpathSync(nextjs.folder) } };
  writeFileSync(join(cwd, 'next.config.js'), `export default ${JSON.stringify(config)};`);
  const options = { cwd, env: { ...process.env, NEXT_TELEMETRY_DISABLED: '1', NODE_ENV: 'production' } };
  const next = join(nextjs.folder, 'node_modules/next/dist/bin/next');
  await promisify(execFile)(process.execPath, [next, 'build'], options);
  const port = `${await freePort()}`;
  const child = spawn(process.execPath, [next, 'start', '-H', '127.0.0.1', '-p', port], options);
  const exited = once(child, 'exit');
  cleanUps.push(() => (child.kill('SIGKILL'), exited));
  const url = `http://127.0.0.1:${port}/`;
  await until(() => fetch(url).catch(() => false));
  const [, action] = /\$ACTION_ID_(\w+)/.exec(await (await fetch(url)).text());

  for (const address of ['192.0.2.1', '192.0.2.2']) {
    const headers = { 'x-real-ip': address };
    const answers = [];
    while (answers.length < 6) {
      const response = await fetch(`${url}api/hello`, { headers });
      const body = response.ok ? await response.text() : (await response.json()).error;
      answers.push(`${response.status} ${response.headers.get('x-ratelimit-remaining')} ${body}`);
    }
    expect(answers).toEqual([
      ...[4, 3, 2, 1, 0].map((left) => `200 ${left} Hello`),
      '429 0 too_many_requests',
    ]);
    for (const expected of [...times(3, 'Invited.'), 'Too many invitations.']) {
      const call = { method: 'POST', headers: { ...headers, 'next-action': action }, body: '[]' };
      expect(await (await fetch(url, call)).text()).toContain(expected);
    }
  }
}, 600_000);

it('docs/integrations.md shows these files, and they type-check against the libraries', async () => {
  const page = await readPage('docs/integrations.md');
  const files = [
    'socket-io.ts',
    'trpc.ts',
    'bullmq.ts',
    'mcp.ts',
    'nextjs/proxy.js',
    'nextjs/app/actions.js',
  ];
  expect(nodesOf(page, 'code').map(({ value }) => `${value}\n`)).toEqual(
    files.map((file) => readFileSync(`examples/integrations/${file}`, 'utf8')),
  );
  expect(typeCheck([page], [libraries.folder, nextjs.folder])).toEqual([]);
}, 180_000);

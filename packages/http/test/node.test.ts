import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { connect, type AddressInfo, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, describe, expect, it } from '@jest/globals';
import { createFakeClock } from '@spillway/testing';
import { until } from '../../../test/support/until.js';
import { httpLimiter } from '../src/index.js';

const GET = 'GET / HTTP/1.1\r\nHost: a\r\n\r\n';
const UPGRADE = 'GET / HTTP/1.1\r\nHost: a\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n\r\n';
const sockets: Socket[] = [];
let server: Server;

async function listen(
  listener?: (request: IncomingMessage, response: ServerResponse) => unknown,
): Promise<void> {
  server = createServer(listener).on('connection', (socket) => sockets.push(socket));
  await once(server.listen(0, '127.0.0.1'), 'listening');
}

function open(text: string): Socket {
  const socket = connect((server.address() as AddressInfo).port, '127.0.0.1');
  sockets.push(socket);
  socket.write(text);
  return socket;
}

const answer = async (socket: Socket): Promise<string> => String((await once(socket, 'data'))[0]);

afterEach(async () => {
  for (const socket of sockets.splice(0)) socket.destroy();
  await once(server.close(), 'close');
});

describe('httpLimiter', () => {
  it('wraps a listener, which sees the decision', async () => {
    await listen(
      httpLimiter({ limit: 1 }).wrap((request, response) =>
        response.end(`left ${request.rateLimit?.remaining}`),
      ),
    );
    expect(await answer(open(GET))).toMatch(/^HTTP\/1.1 200.*left 0$/s);
    expect(await answer(open(GET))).toMatch(/^HTTP\/1.1 429.*Retry-After: 60.*too_many_requests/s);
  });

  it('answers 500 and logs when a callback throws', async () => {
    const lines: string[] = [];
    const guard = httpLimiter({
      skip: () => Promise.reject(new Error('boom')),
      logger: { warn: (line) => lines.push(line) },
    });
    await listen(guard.wrap((_request, response) => response.end()));
    expect(await answer(open(GET))).toMatch(/^HTTP\/1.1 500/);
    expect(lines).toEqual([expect.stringContaining('boom')]);
  });

  describe('with no address', () => {
    function watch() {
      const seen = { keys: [] as string[], warnings: [] as string[] };
      const note = (key: string): number => seen.keys.push(key);
      const logger = { warn: (line: string) => seen.warnings.push(line) };
      return { seen, guard: httpLimiter({ limit: 1, onPass: note, onLimitReached: note, logger }) };
    }
    const oneBudget = {
      keys: ['#no-address', '#no-address'],
      warnings: [expect.stringContaining('SPILLWAY_NO_ADDRESS')],
    };

    it('gives the clients of a Unix socket one budget, and warns once', async () => {
      const { seen, guard } = watch();
      const folder = mkdtempSync(join(tmpdir(), 'spillway-'));
      const path = join(folder, 'http');
      server = createServer(guard.wrap((_request, response) => response.end()));
      await once(server.listen(path), 'listening');
      try {
        for (const status of [200, 429])
          expect(await answer(connect(path).end(GET))).toMatch(`HTTP/1.1 ${status}`);
      } finally {
        rmSync(folder, { recursive: true });
      }
      expect(seen).toEqual(oneBudget);
    });

    it('does the same for sockets that have closed, with no warning', async () => {
      const { seen, guard } = watch();
      await listen(async (request, response) => {
        await once(request.socket.destroy(), 'close');
        await guard(request, response);
      });
      for (let client = 0; client < 2; client++) open(GET).on('error', () => undefined);
      await until(() => seen.keys.length === 2);
      expect(seen).toEqual({ ...oneBudget, warnings: [] });
    });
  });

  it('counts a repeated header by its first line', async () => {
    const guard = httpLimiter({ limit: 1, keyType: 'header:x-key' });
    await listen(async (request, response) => (await guard(request, response)) && response.end());
    expect(await answer(open(GET.replace('Host', 'X-Key: a\r\nHost')))).toMatch(/^HTTP\/1.1 200/);
    expect(await answer(open(GET.replace('Host', 'X-Key: a\r\nX-Key: b\r\nHost')))).toMatch(/^HTTP\/1.1 429/);
  });

  it('frees the slots of pipelined requests whose client leaves', async () => {
    const guard = httpLimiter({ limit: 3, strategy: 'concurrency' });
    const left = async (): Promise<number> => (await guard.limiter.getState('127.0.0.1')).remaining;
    await listen(guard.wrap(() => undefined));
    const socket = open(GET.repeat(3));
    await until(async () => (await left()) === 0);
    socket.destroy();
    await until(async () => (await left()) > 0);
    expect(await left()).toBe(3);
  });

  it('queues, and gives the place of a client that leaves to the next', async () => {
    const clock = createFakeClock(0);
    const guard = httpLimiter({ limit: 1, window: '1s', clock, queue: { maxWait: '5s' } });
    const results: boolean[] = [];
    await listen(async (request, response) => {
      results.push(await guard(request, response));
      response.end();
    });
    await answer(open(GET));
    const leaver = open(GET);
    await once(server, 'request');
    leaver.destroy();
    await until(() => results.length === 2);
    const waiting = answer(open(GET));
    await once(server, 'request');
    await new Promise(setImmediate);
    clock.advance('1s');
    expect(await waiting).toMatch(/^HTTP\/1.1 200/);
    expect(results).toEqual([true, false, true]);
  });

  it('refuses an upgrade in HTTP, and holds a slot until the socket closes', async () => {
    const guard = httpLimiter({ limit: 1, strategy: 'concurrency' });
    await listen();
    server.on('upgrade', async (request, socket) => {
      if (await guard.upgrade(request, socket))
        socket
          .on('end', () => socket.end())
          .resume()
          .write('HTTP/1.1 101 OK\r\n\r\n');
    });
    const first = open(UPGRADE);
    expect(await answer(first)).toMatch(/^HTTP\/1.1 101/);
    const second = open(UPGRADE);
    expect(await answer(second)).toMatch(
      /^HTTP\/1.1 429 Too Many Requests.*X-RateLimit-Limit: 1.*too_many_requests/s,
    );
    await until(() => second.destroyed);
    first.end();
    await until(async () => (await guard.limiter.getState('127.0.0.1')).allowed);
    expect(await answer(open(UPGRADE))).toMatch(/^HTTP\/1.1 101/);
  });
});

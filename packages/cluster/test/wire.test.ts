import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { afterAll, expect, it } from '@jest/globals';
import { ClusterStore, serveCluster } from '@spillway/cluster';
import { expectHistory, writeHistory } from '../../../test/support/stored-history.js';

// Workers are reloaded while their server runs on, so the two may be of different releases. The fixture is the
// stored history as version 1 sent it: each request, and then its reply.
const messages = readFileSync('packages/cluster/test/fixtures/wire-v1.jsonl', 'utf8')
  .trimEnd()
  .split('\n')
  .map((line) => JSON.parse(line));
const requests = messages.filter((_, index) => index % 2 === 0);
const replies = messages.filter((_, index) => index % 2 === 1);

const folder = mkdtempSync(join(tmpdir(), 'spillway-'));
afterAll(() => rmSync(folder, { recursive: true }));

it('answers a worker of version 1', async () => {
  const socket = join(folder, 'new');
  const server = await serveCluster({ socket });
  const worker = connect(socket).end(requests.map((request) => `${JSON.stringify(request)}\n`).join(''));
  const answered = [];
  for await (const line of createInterface(worker)) answered.push(JSON.parse(line));
  await server.close();
  expect(answered).toEqual(replies);
});

it('asks a server of version 1 what it understands, and reads its replies', async () => {
  const socket = join(folder, 'old');
  const asked = [];
  const server = createServer((worker) =>
    createInterface(worker).on('line', (line) => {
      const request = JSON.parse(line);
      // A new limiter looks for its fleet's record before its first change. Version 1 answers that as any `peek`.
      const isFleets = request.calls[0][0].endsWith('\u0001fleet');
      const reply = replies[isFleets ? 0 : asked.push(request) - 1];
      worker.write(`${JSON.stringify({ ...reply, id: request.id })}\n`);
    }),
  );
  await once(server.listen(socket), 'listening');
  const store = new ClusterStore({ socket, timeout: '30s' });
  try {
    await writeHistory(store);
    await expectHistory(store);
  } finally {
    await store.close();
    await once(server.close(), 'close');
  }
  // A rule may gain fields, which an older server ignores.
  const meaning = ({ type, rules, calls }) => ({ type, calls, rules: rules.map((rule) => JSON.parse(rule)) });
  expect(asked.map(meaning)).toMatchObject(requests.map(meaning));
});

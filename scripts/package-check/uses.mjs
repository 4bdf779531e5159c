// Uses an installed Spillway, and throws unless it limits.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { env, inTurn, run } from './processes.mjs';

const APP_TIMEOUT_MS = 120_000;

async function expectLimited(url) {
  const allowed = await fetch(url);
  assert.equal(allowed.status, 200);
  assert.equal(allowed.headers.get('x-ratelimit-limit'), '1');
  assert.equal(allowed.headers.get('x-ratelimit-remaining'), '0');
  assert.deepEqual(await allowed.json(), { remaining: 0 });

  const refused = await fetch(url);
  assert.equal(refused.status, 429);
  assert.equal(refused.headers.get('x-ratelimit-remaining'), '0');
  assert.match(refused.headers.get('retry-after'), /^[1-9]\d*$/);
  assert.equal((await refused.json()).error, 'too_many_requests');
}

/** Starts an app that prints its port and allows one request an hour, and sends it two. */
export function useServer(folder, node, file) {
  return inTurn(async () => {
    const app = spawn(node, [file], { cwd: folder, env, timeout: APP_TIMEOUT_MS });
    const closed = once(app, 'close');
    let errors = '';
    app.stderr.on('data', (chunk) => (errors += chunk));
    try {
      const [port] = await Promise.race([once(createInterface(app.stdout), 'line'), closed.then(() => [])]);
      assert.match(port ?? '', /^\d+$/, 'The app printed no port.');
      await expectLimited(`http://127.0.0.1:${port}/`);
    } catch (error) {
      throw new Error(`${node} ${file}: ${error.message}\n${errors}`, { cause: error });
    } finally {
      app.kill();
      await closed;
    }
  });
}

/** Runs a program that prints whether each of two calls was allowed. */
export async function useLibrary(folder, node, file) {
  assert.equal(await run(folder, node, file), 'true false\n');
}

/** Replays two requests against a limit of one, through the link that npm made and its `#!` line. */
export async function useCommand(folder, node) {
  const line = '192.0.2.1 - - [15/Jan/2030:10:00:00 +0000] "GET / HTTP/1.1" 200 2 "-" "curl"\n';
  writeFileSync(join(folder, 'log'), line.repeat(2));
  const path = `PATH=${dirname(node)}${delimiter}${env.PATH}`;
  const args = ['replay', 'log', '--limit', '1', '--json'];
  const report = await run(folder, 'env', path, 'node_modules/.bin/spillway', ...args);
  assert.equal(JSON.parse(report).refused, 1);
}

import { execFile } from 'node:child_process';
import { createServer } from 'node:http';
import { afterEach, expect, it } from '@jest/globals';
import { createDashboard } from '@spillway/dashboard';
import { RateLimiter } from '@spillway/limiter';
import { listen } from '../../../test/support/http-client.js';
import { COMMAND, HOSTILE } from './command.js';

const servers = [];
afterEach(() => Promise.all(servers.splice(0).map((server) => server.close())));

/** Serves `handler`, and returns the function that runs a command against it. */
async function commandOn(handler) {
  servers.push(await listen(createServer(handler)));
  const usual = { SPILLWAY_URL: `${servers.at(-1).url}/limits/`, SPILLWAY_AUTHORIZATION: 'Bearer s3cret' };
  return (words, { env = {}, input = '' } = {}) =>
    new Promise((resolve) =>
      execFile(
        process.execPath,
        [COMMAND, ...words],
        { env: { ...usual, ...env } },
        (error, stdout, stderr) => resolve({ code: error?.code ?? 0, stdout, stderr }),
      ).stdin.end(input),
    );
}

const authorize = ({ headers }) => headers.authorization === 'Bearer s3cret';

it('makes each change, and shows keys only as text', async () => {
  const limiter = new RateLimiter({ name: 'api', limit: 2, window: '1h' });
  const run = await commandOn(createDashboard({ limiters: [limiter], authorize, readOnly: false }));
  await limiter.consume(HOSTILE);
  for (const [words, expected] of [
    [['block', '-', '--for', '1h'], { reason: 'blocked' }],
    [['unblock', HOSTILE], { reason: 'ok' }],
    [['exempt', HOSTILE], { reason: 'exempt' }],
    [['unexempt', HOSTILE], { reason: 'ok', used: 1 }],
    [['reset', HOSTILE], { used: 0 }],
    [['limit', '7'], { limit: 7 }],
    [['override', HOSTILE, 'unlimited', '--limiter', 'api'], { limit: Infinity }],
    [['list', 'overridden'], {}],
    [['override', HOSTILE, '--clear'], { limit: 7 }],
    [['limit', '--clear'], { limit: 2 }],
  ]) {
    const { code, stdout, stderr } = await run(words, { input: `${HOSTILE}\n` });
    expect([words, code, stderr, stdout.includes('\x1b')]).toEqual([words, 0, '', false]);
    expect(await limiter.getState(HOSTILE)).toMatchObject(expected);
    if (words[0] === 'list')
      expect(stdout).toContain(`${JSON.stringify(HOSTILE)} own limit under api: unlimited`);
  }
}, 120_000);

it('gives advice that a command can follow', async () => {
  const limiter = new RateLimiter({ name: 'api', rules: [{ name: 'burst' }, { name: 'monthly' }] });
  const run = await commandOn(createDashboard({ limiters: [limiter], authorize, readOnly: false }));
  await limiter.consume('ann');
  for (const [words, code, text] of [
    [['block', 'bob'], 1, /set --limiter to 'api'/],
    [['override', 'ann', '5'], 1, /Set --rule to/],
    [['reset', 'ann', '--rule', 'burst'], 0, /used 1 under “burst” in api\./],
    [['resume', 'ann'], 1, /'resume'\nTo end a pause/],
  ]) {
    const answer = await run(words);
    expect([answer.code, answer.stdout + answer.stderr]).toEqual([code, expect.stringMatching(text)]);
  }
}, 120_000);

it('exits with 1 and the cause when nothing was changed', async () => {
  const run = await commandOn(createDashboard({ limiters: [new RateLimiter()], authorize }));
  for (const [env, cause] of [
    [{}, /read-only/],
    [{ SPILLWAY_AUTHORIZATION: '' }, /not authorized.*Set SPILLWAY_AUTHORIZATION/],
    [{ SPILLWAY_AUTHORIZATION: 'Bearer\ns3cret' }, /one line/],
    [{ SPILLWAY_URL: '' }, /--url/],
    [{ SPILLWAY_URL: servers[0].url.replace('//', '//me:s3cret@') }, /no credentials/],
  ]) {
    const { code, stderr } = await run(['block', 'a'], { env });
    expect([code, stderr, stderr.includes('s3cret')]).toEqual([1, expect.stringMatching(cause), false]);
  }
}, 120_000);

it("follows no redirect, and takes no other page's answer for success", async () => {
  const paths = [];
  const run = await commandOn(({ url }, response) => {
    paths.push(url);
    if (url.endsWith('/block')) response.writeHead(307, { location: '/login' });
    response.end('{"ok":true}');
  });
  expect(await run(['block', 'a'])).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/redirects to .*\/login/),
  });
  expect(await run(['reset', 'a'])).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/not as a Spillway/),
  });
  expect(paths).toEqual(['/limits/api/v1/block', '/limits/api/v1/reset']);
}, 120_000);

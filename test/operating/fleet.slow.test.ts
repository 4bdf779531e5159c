// An operator's tasks on three processes behind nginx, through the page and the command line, checked with real requests.
import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, it, jest } from '@jest/globals';
import { RateLimiter } from 'spillway';
import { RedisStore } from 'spillway/redis';
import { launchBrowser } from '../support/browser.js';
import { send } from '../support/http-client.js';
import { command } from '../support/redis.js';
import { until } from '../support/until.js';
import { startFleet } from './behind-nginx.js';

jest.setTimeout(180_000);
let fleet, browser, context, page, dialog;
const faults = [];
/** What the apps have answered to the tests' own requests. */
const sent = { allowed: 0, refused: 0 };

beforeAll(async () => {
  [fleet, browser] = await Promise.all([startFleet(), launchBrowser()]);
  // With nginx as its proxy, Chromium is on a plain HTTP site that is not localhost, and so sends no Sec-Fetch-Site.
  context = await browser.newContext({
    proxy: { server: fleet.url },
    extraHTTPHeaders: { authorization: 'Bearer operator' },
  });
  page = (await context.newPage()).on('pageerror', (error) => faults.push(error.message));
  dialog = page.getByRole('dialog');
  await page.goto('http://app.test/limits#range=hour');
});
afterAll(async () => {
  await browser?.close();
  await fleet?.stop();
});

async function call(path, key, client = '198.51.100.1', url = fleet.url) {
  const headers = { 'x-client': client, 'x-forwarded-for': client, ...(key && { 'x-api-key': key }) };
  const answer = await send(url, { path, headers });
  sent[answer.status === 200 ? 'allowed' : 'refused']++;
  return answer;
}
const status = async (...request) => (await call(...request)).status;
/** Waits until each process answers a request as `expected`. */
const everyProcess = (expected, path, key, client?) =>
  until(async () => {
    const answers = await Promise.all(fleet.direct.map((url) => call(path, key, client, url)));
    await new Promise((resolve) => setTimeout(resolve, 100));
    return answers.every((answer) => expected(answer));
  }, `${path} in every process`);
const passes = (answer) => answer.status === 200;
const isRefused = (answer) => answer.status === 429;
const hasLimit = (limit) => (answer) => answer.headers['x-ratelimit-limit'] === `${limit}`;

const click = (name) => page.getByRole('button', { name, exact: true }).click();
const findings = (name) => dialog.getByRole('region', { name, exact: true }).getByRole('listitem');
async function lookUp(key) {
  if (await dialog.count()) await click('Close');
  await page.getByRole('textbox', { name: 'Key' }).fill(key);
  await click('Look up');
  await findings('Limiters').first().waitFor();
}
async function blockEverywhere(key) {
  await lookUp(key);
  await click('Block everywhere…');
  await click('Block everywhere');
  await findings('Result').first().waitFor();
  return findings('Result').allTextContents();
}

it('gives no verdict on a customer whose limit this process has not seen, and the true one under plans', async () => {
  const [first, ...others] = fleet.direct;
  for (let count = 0; count < 7; count++)
    for (const path of ['/reports', '/exports']) await call(path, 'pro-1111', undefined, first);
  for (const url of others) await call('/reports', 'free-2222', undefined, url);

  const { text } = await fleet.spillway('inspect', 'pro-1111', '--url', `${others[0]}/limits`);
  expect(text).toMatch(/reports: No verdict.*\n {2}monthly: 7 used, limit not known/);
  expect(text).toMatch(/exports \(plan pro\): Allowed.*\n {2}monthly: 7 of 1,000 used/);
  expect(text).not.toContain('Refused');
  await lookUp('pro-1111');
  await dialog.getByText('monthly: 7 used, limit not known').waitFor();
  await dialog.getByText('Plan pro. monthly: 7 of 1,000 used').waitFor();
  expect(await status('/reports', 'pro-1111')).toBe(200);
});

it('finds a key in the limiter that refuses it, which is not the first', async () => {
  for (let count = 0; count < 4; count++) await call('/search', 'heavy-3333');
  await lookUp('heavy-3333');
  const found = await findings('Limiters').allTextContents();
  expect(found[0]).toMatch(/^searchRefused: over.*3 of 3 used/);
  expect(found.at(-1)).toMatch(/^publicCannot see this key It counts by ip/);
  expect((await fleet.spillway('inspect', 'heavy-3333')).text).toMatch(/^search: Refused: over/);

  expect(await fleet.spillway('override', 'heavy-3333', '4', '--limiter', 'search')).toMatchObject({
    code: 0,
  });
  expect([await status('/search', 'heavy-3333'), await status('/search', 'heavy-3333')]).toEqual([200, 429]);
  expect(await fleet.spillway('reset', 'heavy-3333')).toMatchObject({ code: 0 });
  expect(await status('/search', 'heavy-3333')).toBe(200);
});

it('blocks a /24 on every route, through nginx on plain HTTP', async () => {
  expect(await page.evaluate('isSecureContext')).toBe(false);
  expect((await blockEverywhere('203.0.113.0/24')).filter((text) => /^Changed/.test(text))).toHaveLength(6);
  for (const path of ['/public', '/orders', '/profile'])
    await everyProcess(isRefused, path, 'a-4444', '203.0.113.9');
  expect(await status('/public', undefined, '203.0.114.9')).toBe(200);
  expect((await fleet.spillway('list')).text).toContain('public: "203.0.113.0/24" blocked until');
  expect(await fleet.spillway('unblock', '203.0.113.9', '--limiter', 'public')).toEqual({
    code: 1,
    text: expect.stringContaining('still blocked, by the range 203.0.113.0/24'),
  });
  await click('Unblock everywhere');
  await everyProcess(passes, '/public', undefined, '203.0.113.9');

  expect(await fleet.spillway('block', '192.0.2.0/24', '--for', '1h')).toMatchObject({ code: 0 });
  await everyProcess(isRefused, '/profile', 'a-4444', '192.0.2.9');
});

it('blocks a leaked API key in one action, says who cannot see it, and never stores it', async () => {
  const [onPage, byCommand] = ['sk_live_secret_5555', 'sk_live_secret_6666'];
  for (const key of [onPage, byCommand]) for (const path of ['/orders', '/profile']) await call(path, key);
  const results = await blockEverywhere(onPage);
  expect(results.filter((text) => /^Not changed/.test(text))).toEqual([
    expect.stringMatching(/in profileIt counts by user/),
    expect.stringMatching(/in publicIt counts by ip, so it cannot see this key/),
  ]);
  const { code, text } = await fleet.spillway('block', byCommand);
  expect([code, text]).toEqual([
    0,
    expect.stringMatching(/api: blocked[^]*profile: not changed. It counts by user/),
  ]);
  for (const key of [onPage, byCommand])
    for (const path of ['/orders', '/search', '/reports', '/exports'])
      expect(await status(path, key)).toBe(429);

  // The route that counts by user takes the user's id.
  expect((await fleet.spillway('block', 'user-6666')).text).toContain('profile: blocked');
  expect(await status('/profile', byCommand)).toBe(429);
  const stored = await command(fleet.redis.port, 'KEYS', '*');
  const values = await Promise.all(stored.map((key) => command(fleet.redis.port, 'GET', key)));
  expect([...stored, ...values, readFileSync(fleet.accessLog, 'utf8')].join()).not.toContain('sk_live');
});

it('rejects the block of a script that would store the key differently, and points to the command line', async () => {
  const store = new RedisStore({ url: fleet.redis.url });
  const script = new RateLimiter({ name: 'api', store, storeTimeout: '20s' });
  try {
    await expect(script.block('script-7777')).rejects.toThrow(/spillway block/);
    expect((await script.getStatus('script-7777')).blockedUntil).toBeUndefined();
  } finally {
    await store.close();
  }
  expect(await status('/orders', 'script-7777')).toBe(200);
  await fleet.spillway('block', 'script-7777');
  expect(await status('/orders', 'script-7777')).toBe(429);
});

it('lowers a limit in every process', async () => {
  await click('Close');
  await click('Set a limit…');
  await page.getByRole('combobox', { name: 'Rule' }).selectOption('public');
  await page.getByLabel('New limit').fill('2');
  await click('Set for everyone');
  await everyProcess(hasLimit(2), '/public');
  const statuses = [];
  while (statuses.length < 3) statuses.push(await status('/public', undefined, '198.51.100.50'));
  expect(statuses).toEqual([200, 200, 429]);
  await click('Clear the limit of public');
  await everyProcess(hasLimit(100), '/public');

  expect(await fleet.spillway('limit', '9', '--limiter', 'exports', '--plan', 'pro')).toMatchObject({
    code: 0,
  });
  await everyProcess(hasLimit(9), '/exports', 'pro-1111');
  await everyProcess(hasLimit(5), '/exports', 'free-2222');
  expect((await fleet.spillway('limit')).text).toContain('monthly (plan pro): set to 9 for everyone');
});

it("shows all the processes' traffic, and keeps it and the settings through a deploy", async () => {
  const legend = () =>
    page.getByRole('region', { name: 'Decisions', exact: true }).locator('dd').allTextContents();
  // The root limit also allows the dashboard's own requests.
  const showsAllSent = () =>
    until(async () => {
      const [refused, allowed] = (await legend()).map(Number);
      const own = readFileSync(fleet.accessLog, 'utf8').match(/\/limits/g).length;
      return refused === sent.refused && allowed >= sent.allowed && allowed <= sent.allowed + own;
    }, JSON.stringify(sent));
  const processes = page.getByRole('region', { name: 'Processes' });
  await showsAllSent();
  const before = fleet.pids();
  for (const pid of before) await processes.getByRole('row', { name: `pid ${pid} Reporting` }).waitFor();

  await call('/public', undefined, '192.0.2.9');
  await fleet.deploy();
  await page.reload();
  await showsAllSent();
  await processes.getByRole('row', { name: `pid ${before[0]} Stopped` }).waitFor();
  await page
    .getByRole('row', { name: /^203.0.113.9 public Blocked/ })
    .first()
    .waitFor();
  expect(await status('/public', undefined, '192.0.2.9')).toBe(429);
  expect(hasLimit(9)(await call('/exports', 'pro-1111'))).toBe(true);
});

it("refuses a change from another site's page, although the app allows CORS", async () => {
  const other = await context.newPage();
  await other.goto('http://other.test/');
  const token = 'a'.repeat(32);
  const answer = await other.evaluate(`
    document.cookie = 'spillway-page=${token}';
    fetch('http://app.test/limits/api/v1/block', {
      method: 'POST',
      credentials: 'include',
      headers: { 'content-type': 'application/json', 'x-spillway-token': '${token}' },
      body: '{ "key": "victim-8888" }',
    }).then((response) => response.json())`);
  expect(answer).toEqual({ message: 'Changes from another site are refused.' });
  expect(await status('/orders', 'victim-8888')).toBe(200);
});

it("has spent none of the root limit on the dashboard's own requests, and has logged nothing", async () => {
  const polls = readFileSync(fleet.accessLog, 'utf8').match(/app.test\/limits.*" 200/g);
  expect(polls.length).toBeGreaterThan(20);
  const { limiters } = JSON.parse(
    (await fleet.spillway('inspect', '127.0.0.1', '--limiter', 'api', '--json')).text,
  );
  expect(limiters[0].rules).toMatchObject([{ used: 0 }]);
  expect([fleet.warnings, faults]).toEqual([[], []]);
});

import { once } from 'node:events';
import { afterAll, afterEach, beforeAll, expect, it } from '@jest/globals';
import { RateLimiter } from '@spillway/limiter';
import { MemoryStore } from '@spillway/memory';
import { RedisStore } from '@spillway/redis';
import { launchBrowser } from '../../../test/support/browser.js';
import { startRedis } from '../../../test/support/redis.js';
import { until } from '../../../test/support/until.js';
import { mount } from './support.js';

const HOSTILE = '<img src=x onerror=alert(1)>é&';
const logger = { warn() {} };
const cleanUps = [];
let browser;

beforeAll(async () => void (browser = await launchBrowser()));
afterAll(() => browser?.close());
afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
});

/** Opens the page. A script error, a breach of the content security policy or a request to elsewhere fails the test. */
async function open(limiters, { width = 1280, ...options } = {}) {
  const server = mount(limiters, options).app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  const url = `http://127.0.0.1:${server.address().port}/`;
  const page = await browser.newPage({ viewport: { width, height: 900 } });
  const faults = [];
  page
    .on('pageerror', (error) => faults.push(error.message))
    .on('console', (message) => /^Failed to load/.test(message.text()) || faults.push(message.text()))
    .on('request', (request) => request.url().startsWith(url) || faults.push(request.url()));
  cleanUps.push(async () => {
    await page.close();
    server.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  const focused = () =>
    page.evaluate('document.activeElement.ariaLabel ?? document.activeElement.textContent');
  return {
    page,
    focused,
    dialog: page.getByRole('dialog'),
    card: (name) => page.getByRole('region', { name, exact: true }),
    button: (name) => page.getByRole('button', { name, exact: true }),
    /** Waits until the page has shown at least one more update. */
    async updated() {
      for (let count = 0; count < 2; count++)
        await page.waitForResponse((response) =>
          /action=watch/.test(response.request().headers()['x-spillway-command']),
        );
    },
    async tabTo(start) {
      for (let presses = 0; !(await focused()).startsWith(start); presses++) {
        if (presses > 30) throw new Error(`The Tab key does not reach "${start}"`);
        await page.keyboard.press('Tab');
      }
    },
  };
}

const actionsIn = (dialog) => dialog.locator('.body button').allTextContents();

it('takes an operator from a refused key to an override and back, by keyboard alone', async () => {
  const limiter = new RateLimiter({
    name: 'api',
    rules: [{ name: 'burst' }, { name: 'hourly', limit: 2, window: '1h' }],
  });
  const changes = [];
  const { page, dialog, focused, tabTo, updated, card } = await open([limiter], {
    onChange: (change) => changes.push(change),
  });
  await page.getByText('Nobody has been refused.').waitFor();
  await limiter.consumeMany(['first', 'first', 'first', 'first', 'second', 'second', 'second']);
  await page.getByRole('row', { name: 'second Over “hourly” 1' }).waitFor();

  // The rows are held for a few seconds, which a slow machine could use up.
  await page.clock.setFixedTime(Date.now());
  await tabTo('second');
  await limiter.consumeMany(new Array(5).fill('second'));
  await updated();
  expect(await focused()).toBe('second');
  expect(await card('Who is refused').locator('tbody tr').allTextContents()).toEqual([
    'firstOver “hourly”2',
    'secondOver “hourly”6',
  ]);

  await page.keyboard.press('Enter');
  await dialog.getByText('Refused: over “hourly”').waitFor();
  expect(await actionsIn(dialog)).toEqual(['Set limit…', 'Exempt…', 'Pause…', 'Block…', 'Reset counts…']);
  await tabTo('Set limit…');
  await page.keyboard.press('Enter');
  await dialog.getByRole('form').waitFor();
  await page.keyboard.press('Escape');
  await until(async () => (await focused()) === 'Set limit…');
  await page.keyboard.press('Enter');
  await dialog.getByRole('form').waitFor();
  await page.keyboard.type('50');
  await updated();
  await page.keyboard.type('00\n');
  await dialog.getByText('2 of 5,000 used').waitFor();
  expect(changes).toEqual([
    {
      action: 'override',
      limiter: 'api',
      key: 'second',
      rule: 'hourly',
      limit: 5000,
      durationMs: 86_400_000,
    },
  ]);

  await until(async () => (await focused()).startsWith('Set the limit of second in api to 5,000.'));
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await dialog.getByText('2 of 2 used').waitFor();
  await page.keyboard.press('Escape');
  await dialog.waitFor({ state: 'detached' });
  expect(await focused()).toBe('second');
});

it('sorts its rows again when the focus has been left on one, and keeps that focus', async () => {
  const limiter = new RateLimiter({ limit: 0 });
  const { page, card, focused, tabTo, button } = await open([limiter]);
  await limiter.consumeMany(['first', 'first', 'second']);
  await button('second').waitFor();
  await tabTo('second');
  await limiter.consumeMany([...new Array(9).fill('second'), ...new Array(5).fill('new')]);
  await page.clock.setFixedTime(Date.now() + 60_000);
  const keys = card('Who is refused').getByRole('button');
  await until(async () => (await keys.allTextContents()).join() === 'second,new,first');
  expect(await focused()).toBe('second');
});

it('sets a limit until a date, and keeps the form when that date is past', async () => {
  const limiter = new RateLimiter();
  const { page, dialog, button } = await open([limiter]);
  await page.getByRole('textbox', { name: 'Key' }).fill(' customer ');
  await button('Look up').click();
  await button('Set limit…').click();
  await dialog.getByLabel('New limit').fill('5000');
  await dialog.getByLabel('How long').selectOption('Until a date…');
  await dialog.getByLabel('Ends at').fill('2020-01-03T17:00');
  await button('Set limit').click();
  await dialog.getByText('That end time has already passed').waitFor();
  expect((await limiter.getStatus('customer')).overrides).toEqual([]);
  await dialog.getByLabel('Ends at').fill('2090-01-06T17:00');
  await button('Set limit').click();
  await dialog.getByText('0 of 5,000 used').waitFor();
  const [{ until: end }] = (await limiter.getStatus('customer')).overrides;
  expect(Math.abs(end - new Date('2090-01-06T17:00').getTime())).toBeLessThan(5000);
});

it('shows hostile keys as text on a phone, and offers only the actions that apply', async () => {
  const limiter = new RateLimiter({ name: HOSTILE, limit: 2, window: '1h' });
  const { page, dialog, button, focused } = await open([limiter], { width: 360 });
  await limiter.consumeMany([HOSTILE, HOSTILE, HOSTILE, ...new Array(3).fill('x'.repeat(100))]);
  await button(HOSTILE).click();
  for (const [clicks, verdict, reason, offered] of [
    [['Block…', 'Block'], 'Refused: blocked', 'blocked', ['Unblock', 'Reset counts…']],
    [['Unblock'], 'Refused: over', 'limit', ['Set limit…', 'Exempt…', 'Pause…', 'Block…', 'Reset counts…']],
    [
      ['Reset counts…', 'Reset counts'],
      'No count was found for this key',
      'ok',
      ['Set limit…', 'Exempt…', 'Pause…', 'Block…'],
    ],
    [['Pause…', 'Pause'], 'Refused: paused', 'limit', ['Resume', 'Set limit…', 'Exempt…', 'Block…']],
    [['Resume', 'Exempt…', 'Exempt'], 'Exempt: not counted', 'exempt', ['End exemption', 'Block…']],
  ]) {
    for (const name of clicks) {
      if (name === 'Reset counts') await until(async () => (await focused()) === 'Cancel');
      await dialog.getByRole('button', { name, exact: true }).click();
      if (name === 'Resume') await dialog.getByText('No count was found for this key').waitFor();
    }
    await dialog.getByText(verdict).waitFor();
    expect([(await limiter.getState(HOSTILE)).reason, await actionsIn(dialog)]).toEqual([reason, offered]);
  }
  expect(
    await page.evaluate('[document.images.length, document.documentElement.scrollWidth <= innerWidth]'),
  ).toEqual([0, true]);
});

it('draws the charts, reads them by pointer and by keyboard, and moves nothing as traffic comes', async () => {
  const api = new RateLimiter({ name: 'api', limit: 3, window: '1h' });
  const trial = new RateLimiter({ name: 'trial', limit: 1, window: '1h', dryRun: true });
  const { page, card, tabTo } = await open([api, trial]);
  const legend = (name) => card(name).locator('dl > div').allTextContents();
  const boxes = () =>
    page
      .locator('section, nav label')
      .evaluateAll((all) => all.map((one) => one.getBoundingClientRect().toJSON()));
  await page.getByText('No keys are blocked.').waitFor();
  const before = await boxes();
  for (let index = 0; index < 12; index++) await api.consumeMany(new Array(4).fill(`key${index}`));
  await trial.consumeMany(['a', 'a', 'a']);
  await until(async () => (await legend('Decisions')).join() === 'Refused12,Would be refused2,Allowed37');
  expect(await boxes()).toEqual(before);
  expect(await legend('Refusals by rule')).toEqual(['api12']);
  const hasRefusedBar = () =>
    card('Decisions')
      .locator('canvas')
      .evaluate((canvas) =>
        canvas
          .getContext('2d')
          .getImageData(0, 0, canvas.width, canvas.height)
          .data.join()
          .includes('214,69,47,255'),
      );
  expect(await hasRefusedBar()).toBe(true);
  await card('Refusals by rule').getByRole('radio', { name: 'Dry run' }).click();
  expect(await legend('Dry-run refusals by rule')).toEqual(['trial2']);

  await page.getByRole('radio', { name: 'Day' }).click();
  await card('Decisions').getByText('Each bar is 15 minutes').waitFor();
  await tabTo('Chart of decisions');
  // The calls may lie on both sides of a quarter hour.
  let allowed = 0;
  for (const key of ['End', 'ArrowLeft']) {
    await page.keyboard.press(key);
    await card('Decisions')
      .getByText(/^From \d\d:\d\d to/)
      .waitFor();
    allowed += Number(await card('Decisions').locator('dd').last().textContent());
  }
  expect(allowed).toBe(37);
  await page.keyboard.press('Tab');
  await card('Decisions')
    .getByText(/^Totals since \d\d:/)
    .waitFor();
  await card('Decisions').locator('.u-over').hover();
  await until(async () => (await legend('Decisions')).join() === 'Refused0,Would be refused0,Allowed0');
});

it('lists keys with their time left, a page at a time, and undoes an unblock', async () => {
  const limiter = new RateLimiter({ name: 'api', limit: 1, blockFor: '1h' });
  for (let index = 0; index < 70; index++) await limiter.block(`key${index}`, '3d');
  await limiter.consumeMany(['guesser', 'guesser']);
  await limiter.exempt('monitor');
  await limiter.override('customer', { limit: 5000, for: '3d' });
  await limiter.pause('upstream', '3d');
  const { page, card, button, dialog } = await open([limiter]);
  const rows = card('Blocks and exceptions').locator('tbody tr');
  await button('Read more').click();
  await until(async () => (await rows.count()) === 71);
  const { blockedUntil } = await limiter.getStatus('key69');
  await button('Unblock key69').click();
  await until(async () => (await rows.count()) === 70);
  await button('Undo').click();
  await until(async () => (await rows.count()) === 71);
  expect(Math.abs((await limiter.getStatus('key69')).blockedUntil - blockedUntil)).toBeLessThan(5000);

  await button('Lift ban guesser').click();
  await dialog.getByText('Refused: banned by “api”').waitFor();
  await dialog.getByRole('button', { name: 'Lift ban', exact: true }).click();
  await dialog.getByText('Refused: over “api”').waitFor();
  await button('Close').click();
  for (const [list, row] of [
    ['Exempt', /monitor Exempt No end/],
    ['Overridden', /customer Limit of 5,000 under “api” (3d|2d 23h) left/],
    ['Paused', /upstream Paused (3d|2d 23h) left/],
  ]) {
    await page.getByRole('radio', { name: list }).click();
    await page.getByRole('row', { name: row }).waitFor();
  }
});

it('finds one of fifty limiters, says which cannot list, and offers no change while read-only', async () => {
  const memory = new MemoryStore();
  const store = { synchronous: true, execute: (call) => memory.execute(call), clear() {} };
  const limiters = Array.from(
    { length: 50 },
    (_, index) =>
      new RateLimiter({ name: `route ${index}`, limit: index + 1, store: index === 0 ? store : undefined }),
  );
  await limiters[49].block('a');
  const { page, dialog, tabTo } = await open(limiters, { readOnly: true });
  await page.getByText(/Cannot list the keys of route 0\..*can scan its keys/).waitFor();
  expect(await page.getByRole('row', { name: 'a route 49 Blocked No end' }).getByRole('button').count()).toBe(
    1,
  );
  await tabTo('Filter limiters');
  await page.keyboard.type('49');
  await page.keyboard.press('Tab');
  await page.keyboard.press('ArrowDown');
  await page.getByText('50 per 1m').waitFor();
  await page.reload();
  await page.getByRole('heading', { name: 'route 49' }).waitFor();
  await page.getByRole('textbox', { name: 'Key' }).pressSequentially('a\n');
  await dialog.getByText('Refused: blocked').waitFor();
  expect(await actionsIn(dialog)).toEqual([]);
});

it('gives the cause while Redis is down, and recovers with it', async () => {
  const redis = await startRedis();
  const store = new RedisStore({ url: redis.url });
  const limiter = new RateLimiter({ name: 'api', store, storeTimeout: '1s', logger });
  cleanUps.push(
    () => redis.stop(),
    () => store.close(),
    () => limiter.close(),
  );
  await limiter.ready();
  const { page, card, dialog, button } = await open([limiter]);
  await card('Store health').getByText('RedisStore is up').waitFor();
  await redis.kill();
  await until(async () => (await limiter.consume('a')) && !limiter.getHealth().up);
  await card('Store health')
    .getByText(/RedisStore is down.*Each process counts separately/)
    .waitFor();
  await card('Store health').getByText('ECONNREFUSED').waitFor();
  await page.getByText('Cannot list the keys of api.').waitFor();
  await button('Look up').click();
  await dialog.getByText('The store is down.').waitFor();
  expect(await actionsIn(dialog)).toEqual([]);

  await redis.restart();
  await dialog.getByRole('button', { name: 'Block…' }).waitFor();
  await page.keyboard.press('Escape');
  await page.getByText('No keys are blocked.').waitFor();
});

it('says that its figures are old while the server refuses it', async () => {
  let signedIn = true;
  const { page } = await open([new RateLimiter()], { authorize: () => signedIn });
  await page.getByText('Live', { exact: true }).waitFor();
  signedIn = false;
  await page.getByText('You are not authorized to see this. The figures are old.').waitFor();
  signedIn = true;
  await page.getByText('Live', { exact: true }).waitFor();
});

it('keeps updating and looking up keys while a list waits for the store', async () => {
  const limiter = new RateLimiter({ limit: 0 });
  let asked = false;
  limiter.list = () => new Promise(() => (asked = true));
  const { page, button, dialog } = await open([limiter]);
  page.setDefaultTimeout(10_000); // Chromium's cache holds a request back for 20 seconds.
  await until(() => asked);
  await limiter.consume('late');
  await button('late').click();
  await dialog.getByText('Refused: over').waitFor();
});

it('does not call a change failed when it may have been made, and says where a block applies', async () => {
  const limiter = new RateLimiter({ name: 'api' });
  const block = limiter.block.bind(limiter);
  limiter.block = (key, duration) => block(key, duration).then(() => Promise.reject(new Error('no answer')));
  const { page, button, dialog } = await open([limiter, new RateLimiter({ name: 'login' })]);
  await page.getByRole('textbox', { name: 'Key' }).pressSequentially('a\n');
  await dialog.getByRole('button', { name: 'api', exact: true }).click();
  await dialog.getByText('A change here applies to api only.').waitFor();
  await button('Block…').click();
  await button('Block').click();
  await dialog.getByText('The change was not confirmed, but it may still take effect. No answer').waitFor();
  await dialog.getByText('Refused: blocked').waitFor();
});

it('warns of a rule that does not count the key, and blocks a range', async () => {
  const limiter = new RateLimiter({
    rules: [
      { name: 'key', window: '1h' },
      { name: 'address', window: '1h' },
    ],
  });
  await limiter.consume({ key: 'acme', address: '192.0.2.1' });
  const { page, button, dialog } = await open([limiter]);
  const search = page.getByRole('textbox', { name: 'Key' });
  await search.pressSequentially('acme\n');
  await button('Set limit…').click();
  await dialog.getByRole('combobox', { name: 'Rule' }).selectOption('address');
  await dialog.getByText('No count was found under “address”.').waitFor();
  await dialog.getByRole('combobox', { name: 'Rule' }).selectOption('key');
  await dialog.locator('.callout.warn').waitFor({ state: 'detached' });
  await button('Close').click();
  await search.fill('192.0.2.0/24');
  await button('Look up').click();
  await dialog.getByText('This range is not blocked').waitFor();
  expect(await actionsIn(dialog)).toEqual(['Exempt…', 'Block…']);
  await button('Block…').click();
  await button('Block').click();
  await dialog.getByText('Refused: blocked by the range 192.0.2.0/24').waitFor();
  expect((await limiter.consume('192.0.2.9')).reason).toBe('blocked');
  await button('Undo').click();
  await dialog.getByText('This range is not blocked').waitFor();
  expect((await limiter.consume('192.0.2.9')).reason).toBe('ok');
});

import { once } from 'node:events';
import { expect, it } from '@jest/globals';
import { createDashboard } from '@spillway/dashboard';
import { RateLimiter } from '@spillway/limiter';
import express from 'express';
import { launchBrowser } from '../../../test/support/browser.js';

const HOSTILE = '<img src=x onerror=alert(1)>é&';

it('shows live figures and hostile keys as text, and resets, blocks and exempts', async () => {
  const limiter = new RateLimiter({ name: 'api', limit: 2, window: '1h' });
  const server = express()
    .use('/limits', createDashboard({ limiters: [limiter], authorize: () => true, readOnly: false }))
    .listen(0, '127.0.0.1');
  await once(server, 'listening');
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage({ viewport: { width: 360, height: 800 } });
    const faults = [];
    page
      .on('pageerror', (error) => faults.push(error.message))
      .on('console', (message) => faults.push(message.text()));
    await page.goto(`http://127.0.0.1:${server.address().port}/limits`);
    await page.getByText('no requests').waitFor();
    await limiter.consumeMany([HOSTILE, HOSTILE, HOSTILE, 'x'.repeat(200)]);
    await page.getByRole('button', { name: HOSTILE }).last().click();
    await page.getByText('At its limit').waitFor();
    expect(await page.locator('ol').last().locator('li').allTextContents()).toEqual([`${HOSTILE}1`]);
    for (const [name, shown, reason] of [
      ['Reset', 'Has room', 'ok'],
      ['Block', 'Blocked', 'blocked'],
      ['Unblock', 'Has room', 'ok'],
      ['Exempt', 'Exempt', 'exempt'],
    ]) {
      await page.getByRole('button', { name, exact: true }).click();
      await page.locator('#found', { hasText: shown }).waitFor();
      expect((await limiter.getState(HOSTILE)).reason).toBe(reason);
    }
    expect(await page.evaluate('[document.images.length, document.documentElement.scrollWidth]')).toEqual([
      0, 360,
    ]);
    expect(faults).toEqual([]);
  } finally {
    await browser.close();
    server.close();
  }
});

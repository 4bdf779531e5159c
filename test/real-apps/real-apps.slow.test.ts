// Each adapter in an app that is built as people build them. `npm run test:all` builds Spillway first.
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { installOnDemand } from '../support/on-demand.js';
import { until } from '../support/until.js';
import { ORIGIN } from './apps/shared.js';
import { APPS, EXPRESS_MIDDLEWARE } from './packages.js';
import { startApp } from './start.js';

const INSTALL_WITHIN_MS = 600_000;
const times = (count, value) => Array(count).fill(value);

describe.each(APPS.flatMap((app) => [false, true].map((bundled) => ({ ...app, bundled }))))(
  '$name $version, bundled: $bundled',
  (setUp) => {
    let app, names;
    beforeAll(async () => {
      app = await startApp(setUp);
      names = await app.ask('names');
    }, INSTALL_WITHIN_MS);
    afterAll(() => app?.stop());

    async function send(path, cookie, { headers, ...others } = {}) {
      const response = await fetch(app.url + path, {
        headers: { origin: ORIGIN, cookie, ...headers },
        ...others,
      });
      return Object.assign(response, { content: await response.text() });
    }
    async function statusesOf(cookie, paths) {
      const statuses = [];
      for (const path of paths) statuses.push((await send(path, cookie)).status);
      return statuses;
    }
    const logIn = (email, password) =>
      send('/login', '', {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body: JSON.stringify({ email, password }),
      });
    async function sessionOf(email) {
      const { status, headers } = await logIn(email, 'right');
      expect(status).toBe(200);
      return headers.getSetCookie().at(-1).split(';')[0];
    }

    it('counts only failed logins, for each account', async () => {
      for (let login = 0; login < 25; login++) await sessionOf('ann');
      const statuses = [];
      for (const password of [...times(4, 'wrong'), 'right'])
        statuses.push((await logIn('bob', password)).status);
      expect(statuses).toEqual([401, 401, 401, 429, 429]);
    });

    it("counts each request once under the app's limit", async () => {
      expect(await statusesOf('', times(25, '/home'))).toEqual(times(25, 200));
      expect(await statusesOf(await sessionOf('cat'), times(5, '/home'))).toEqual(times(5, 200));
      expect(await app.ask('used', 'app', 'cat')).toBe(5);
    });

    it('lets 3 of 40 requests past a limit of 3, which the registry reaches', async () => {
      const [dan, eve] = [await sessionOf('dan'), await sessionOf('eve')];
      expect(await statusesOf(dan, times(40, '/reports'))).toEqual([...times(3, 200), ...times(37, 429)]);
      expect(await statusesOf(eve, ['/reports'])).toEqual([200]);
      await app.ask('reset', 'dan');
      await app.ask('block', 'eve');
      expect(await statusesOf(dan, ['/reports'])).toEqual([200]);
      expect(await statusesOf(eve, ['/reports', '/home'])).toEqual([429, 429]);
    });

    it('gives a route in nested routers one budget, and a refusal the headers of other middleware', async () => {
      const cookie = await sessionOf('fay');
      const paths = [1, 2, 3].map((id) => `/orgs/${id}/items/${id}`);
      expect(await statusesOf(cookie, paths)).toEqual([200, 200, 200]);
      const refusal = await send('/orgs/4/items/4', cookie);
      expect([refusal.status, JSON.parse(refusal.content).error]).toEqual([429, 'too_many_requests']);
      expect(Object.fromEntries(refusal.headers)).toMatchObject({
        'access-control-allow-origin': ORIGIN,
        'x-content-type-options': 'nosniff',
        'retry-after': expect.stringMatching(/^\d+$/),
      });
      const preflight = { method: 'OPTIONS', headers: { 'access-control-request-method': 'GET' } };
      expect((await send(paths[0], cookie, preflight)).status).toBe(204);
    });

    it("frees an upload's slot", async () => {
      const cookie = await sessionOf('gil');
      for (let upload = 0; upload < 3; upload++) {
        const body = new FormData();
        body.set('file', new Blob([new Uint8Array(50_000)]), 'file.bin');
        const { status, content, headers } = await send('/uploads', cookie, { method: 'POST', body });
        expect([status, content, headers.get('x-ratelimit-remaining')]).toEqual([200, '{"size":50000}', '0']);
        await until(async () => (await app.ask('used', 'uploads', 'gil')) === 0, 'the slot', 5000);
      }
    });

    const connect = () =>
      installOnDemand(...EXPRESS_MIDDLEWARE)
        .require('socket.io-client')
        .io(app.url, { transports: ['websocket'], reconnection: false, forceNew: true });

    if (setUp.name === 'express')
      it("limits Socket.IO's connections by address", async () => {
        const outcomes = [];
        for (let count = 0; count < 3; count++) {
          const socket = connect();
          outcomes.push(
            await new Promise((resolve) =>
              socket.on('connect', () => resolve(true)).on('connect_error', () => resolve(false)),
            ),
          );
          socket.close();
        }
        expect([outcomes, await app.ask('used', 'sockets', '127.0.0.1')]).toEqual([[true, true, false], 2]);
      });

    if (setUp.name === 'nestjs')
      it("limits a gateway's messages, and unknown routes", async () => {
        const socket = connect();
        const exception = new Promise((resolve) => socket.on('exception', resolve));
        const say = () => socket.timeout(20_000).emitWithAck('say', {});
        const refusal = expect.objectContaining({ error: 'too_many_requests' });
        try {
          expect([await say(), await say(), await say(), await exception]).toEqual([
            { ok: true },
            { ok: true },
            refusal,
            refusal,
          ]);
        } finally {
          socket.close();
        }
        expect(await statusesOf('', ['/missing', '/gone'])).toEqual([404, 429]);
      });

    it('has been traced, has made no more limiters, and has logged nothing', async () => {
      // Tracers find a framework as it is loaded, which a bundle hides from them.
      const expected = setUp.bundled ? setUp.tracedInBundle : [...setUp.tracedInBundle, ...setUp.traced];
      expect(await app.ask('traced')).toEqual(expect.arrayContaining(expected));
      expect(await app.ask('names')).toEqual(names);
      expect(await app.stop()).toBe('');
    });
  },
);

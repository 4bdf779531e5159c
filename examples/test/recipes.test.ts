import { readdirSync, readFileSync } from 'node:fs';
import { setImmediate as settle } from 'node:timers/promises';
import { expect, it } from '@jest/globals';
import express from 'express';
import { createFakeClock } from 'spillway/testing';
import request from 'supertest';
import { delayedLogin } from '../recipes/login-delay.js';
import { loginGuard } from '../recipes/login.js';
import { pacer } from '../recipes/pacing.js';
import { scraperLimiter } from '../recipes/scrapers.js';
import { signUps } from '../recipes/sign-ups.js';

const START = Date.UTC(2030, 0, 15);
const right = async () => true;
const wrong = async () => false;

function atOnce<Result>(length: number, call: (index: number) => Promise<Result>): Promise<Result[]> {
  return Promise.all(Array.from({ length }, (_, index) => call(index)));
}

it.each(readdirSync('examples/recipes'))('docs/recipes.md shows %s as it is', (file) => {
  expect(readFileSync('docs/recipes.md', 'utf8')).toContain(readFileSync(`examples/recipes/${file}`, 'utf8'));
});

it('login: gives an account five guesses from anywhere, then bans it for longer each time', async () => {
  const clock = createFakeClock(START);
  const login = loginGuard({ clock });
  for (const ban of [900_000, 3_600_000]) {
    const results = await atOnce(30, (n) =>
      login(n % 2 ? 'Ann@example.com' : 'ann@example.com', `192.0.2.${n}`, wrong),
    );
    expect(results.filter((result) => result === 'wrong')).toHaveLength(5);
    clock.advance(ban - 1);
    expect(await login('ann@example.com', '192.0.2.1', right)).toBe('locked');
    clock.advance(1);
    expect(await login('ann@example.com', '192.0.2.1', right)).toBe('welcome');
  }
});

it('login: leaves no ban after six correct logins at once, and still bans wrong guesses among them', async () => {
  const login = loginGuard({ clock: createFakeClock(START) });
  const attempt = (check) => login('ann@example.com', '192.0.2.1', check);
  expect(await atOnce(6, () => attempt(right))).toEqual([...Array(5).fill('welcome'), 'locked']);
  for (let guess = 0; guess < 5; guess++) {
    expect(await attempt(right)).toBe('welcome');
    expect(await attempt(wrong)).toBe('wrong');
  }
  expect(await attempt(right)).toBe('locked');
});

it('login: gives an address twenty failures over all accounts, and counts no success', async () => {
  const login = loginGuard({ clock: createFakeClock(START) });
  for (let n = 0; n < 30; n++) expect(await login('ann@example.com', '192.0.2.1', right)).toBe('welcome');
  const results = await atOnce(30, (n) => login(`${n}@example.com`, '192.0.2.1', wrong));
  expect(results.filter((result) => result === 'wrong')).toHaveLength(20);
});

const fail = () => Promise.reject(new Error('down'));
const DURING_OUTAGE = {
  store: { synchronous: false, execute: fail, clear: fail },
  logger: { ...console, warn() {} },
};

it.each([
  ['in memory', {}],
  ['while the store is down', DURING_OUTAGE],
])(
  'login delay: doubles the wait up to 15 minutes, and starts again after a success, %s',
  async (_where, options) => {
    const clock = createFakeClock(START);
    const login = delayedLogin({ ...options, clock });
    for (const seconds of [1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 900, 900]) {
      expect(await login('Ann@example.com', wrong)).toEqual({ result: 'wrong' });
      clock.advance(seconds * 1000 - 1);
      expect(await login('ann@example.com', right)).toEqual({ result: 'wait', retryAfterMs: 1 });
      clock.advance(1);
    }
    expect(await login('ann@example.com', right)).toEqual({ result: 'welcome' });
    expect(await login('ann@example.com', wrong)).toEqual({ result: 'wrong' });
    expect(await login('ann@example.com', right)).toEqual({ result: 'wait', retryAfterMs: 1000 });
    expect(await login('bob@example.com', right)).toEqual({ result: 'welcome' });
  },
);

it('login delay: checks one of many parallel guesses, and is not left locked by a check that throws', async () => {
  const clock = createFakeClock(START);
  const login = delayedLogin({ clock });
  const results = await atOnce(30, () => login('ann@example.com', wrong));
  expect(results.filter(({ result }) => result === 'wrong')).toHaveLength(1);
  clock.advance('1s');
  await expect(login('ann@example.com', fail)).rejects.toThrow('down');
  expect(await login('ann@example.com', right)).toEqual({ result: 'welcome' });
});

it('sign-ups: counts only finished ones against the daily five', async () => {
  const clock = createFakeClock(START);
  let valid = false;
  const app = express().use(signUps(async () => valid, { clock }));
  for (let n = 0; n < 8; n++) await request(app).post('/sign-up').expect(422);
  valid = true;
  for (let n = 0; n < 5; n++) await request(app).post('/sign-up').expect(201);
  await request(app)
    .post('/sign-up')
    .expect(429, /Too many new accounts/);
  clock.advance('1d');
  await request(app).post('/sign-up').expect(201);
});

it('scrapers: stops a rotation through a /24, and leaves its neighbours alone', async () => {
  const limiter = scraperLimiter({ clock: createFakeClock(START) });
  const decisions = await atOnce(250, (n) => limiter.consume(`10.1.5.${n}`));
  expect(decisions.filter(({ allowed }) => allowed)).toHaveLength(200);
  expect(decisions[249]).toMatchObject({ rule: 'subnet', level: 'subnet', levelCount: 200 });
  expect(await limiter.isAllowed('10.1.9.1')).toBe(true);
});

it('pacing: starts calls in order, 100 ms apart', async () => {
  const clock = createFakeClock(START);
  const paced = pacer({ clock });
  const starts = atOnce(4, () => paced(async () => clock() - START));
  for (let step = 0; step < 6; step++) {
    await settle();
    clock.advance(50);
  }
  expect(await starts).toEqual([0, 100, 200, 300]);
});

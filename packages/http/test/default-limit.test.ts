import 'reflect-metadata';
import { expect, it } from '@jest/globals';
import { Controller, Get, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { fastifyRateLimit } from '@spillway/fastify';
import { RateLimiter } from '@spillway/limiter';
import { RateLimit, RateLimitModule } from '@spillway/nestjs';
import Fastify from 'fastify';
import { recordWarnings } from '../../../test/support/warnings.js';

const rules = [{ name: 'monthly', limit: 3, window: '30d' }];
const plans = { plans: { free: rules }, plan: () => 'free' };

const starts = {
  async Fastify(outer, inner) {
    const app = Fastify().register(fastifyRateLimit, outer);
    await app.get('/big', { config: { rateLimit: inner } }, () => 'ok').ready();
    return app;
  },
  async Nest(outer, inner) {
    @Controller()
    class Reports {
      @Get() @RateLimit(inner) big() {}
    }
    @Module({ imports: [RateLimitModule.forRoot(outer)], controllers: [Reports] })
    class App {}
    return (await NestFactory.create(App, { logger: false })).init();
  },
};

it.each([
  [plans, { cost: 2 }, true],
  [{ name: 'api', rules }, { name: 'api', cost: 2 }, true],
  [{ limit: 3 }, { message: 'Slow down' }, true],
  [{ limit: 3 }, { window: '1h' }, true],
  [{ limiter: new RateLimiter({ limit: 3 }) }, { cost: 2 }, true],
  [{}, { cost: 2 }, false],
  [{ limit: 3 }, { enabled: false }, false],
  [{ limit: 3 }, { limit: 100 }, false],
  [{ limit: 3 }, { rules }, false],
  [{ limit: 3 }, { limiter: new RateLimiter() }, false],
  [{ name: 'api', ...plans }, { name: 'api', plans: plans.plans, cost: 2 }, false],
])('warns at start-up if a nested limit falls back to the default (%#)', async (outer, inner, warns) => {
  for (const start of Object.values(starts)) {
    const { logger, lines } = recordWarnings();
    const app = await start({ ...outer, logger }, inner);
    await app.close();
    expect(lines).toEqual(warns ? [expect.stringMatching(/SPILLWAY_LIMIT_NOT_INHERITED.*big/)] : []);
  }
});

it('does not warn of a Fastify scope that limits no route itself', async () => {
  const { logger, lines } = recordWarnings();
  const app = Fastify().register(fastifyRateLimit, { limit: 3, logger });
  await app.register(async (child) => child.register(fastifyRateLimit, { global: false }), {
    prefix: '/big',
  });
  await app.ready();
  await app.close();
  expect(lines).toEqual([]);
});

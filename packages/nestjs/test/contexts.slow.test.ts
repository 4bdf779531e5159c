import 'reflect-metadata';
import { once } from 'node:events';
import { afterEach, describe, expect, it, jest } from '@jest/globals';
import { ApolloDriver } from '@nestjs/apollo';
import { Controller, Get, Module, UseFilters, UseGuards } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ExecutionContextHost } from '@nestjs/core/helpers/execution-context-host.js';
import {
  Args,
  Field,
  GraphQLModule,
  Mutation,
  ObjectType,
  Query,
  ResolveField,
  Resolver,
  Subscription,
} from '@nestjs/graphql';
import { MercuriusDriver } from '@nestjs/mercurius';
import { ClientProxyFactory, MessagePattern, Transport } from '@nestjs/microservices';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { IoAdapter } from '@nestjs/platform-socket.io';
import { WsAdapter } from '@nestjs/platform-ws';
import { SubscribeMessage, WebSocketGateway } from '@nestjs/websockets';
import { RateLimiter } from '@spillway/limiter';
import { NestLimiterGuard, RateLimit, RateLimitModule } from '@spillway/nestjs';
import express from 'express';
import { createClient } from 'graphql-ws';
import { firstValueFrom } from 'rxjs';
import { io } from 'socket.io-client';
import { WebSocket } from 'ws';
import { freePort } from '../../../test/support/redis.js';
import { recordWarnings } from '../../../test/support/warnings.js';

const cleanups = [];
afterEach(async () => {
  for (const cleanup of cleanups.splice(0).reverse()) await cleanup();
});
const limits = (limit, others = {}) => RateLimitModule.forRoot({ limit, clock: () => 1_000_000, ...others });

async function serve(parts, platform, socketAdapter = undefined) {
  @Module(parts)
  class App {}
  const app = await NestFactory.create(App, platform, {
    logger: false,
    abortOnError: false,
    forceCloseConnections: true,
  });
  if (socketAdapter) app.useWebSocketAdapter(new socketAdapter(app));
  cleanups.push(() => app.close());
  const server = await app.listen(0, '127.0.0.1');
  return { app, host: `127.0.0.1:${server.address().port}`, limiter: app.get(RateLimiter) };
}

@Resolver()
class Fields {
  @Query(() => String, { nullable: true }) hello() {
    return 'hi';
  }
  @RateLimit({ limit: 1 }) @Mutation(() => String) change() {
    return 'done';
  }
  @Subscription(() => String) async *news() {
    yield { news: 'first' };
  }
}

@ObjectType()
class Session {
  @Field(() => String) id;
}

const checkPassword = (password) => {
  if (password === 'wrong') throw new Error('Wrong password');
  return password === 'returned' ? new Error('Wrong password') : 'welcome';
};

@Resolver(() => Session)
class Logins {
  @Query(() => Session) session() {
    return { id: 'a' };
  }
  @RateLimit({ limit: 2, count: 'failed', keyType: 'body:email' })
  @Mutation(() => String, { nullable: true })
  login(@Args('email') _email: string, @Args('password') password: string) {
    return checkPassword(password);
  }
  @Mutation(() => String, { nullable: true })
  unlock(@Args('email') _email: string, @Args('password') password: string) {
    return checkPassword(password);
  }
  @UseGuards({ canActivate: () => false })
  @RateLimit({ limit: 1, count: 'successful' })
  @Query(() => String, { nullable: true })
  secret() {}
  @RateLimit({ limit: 1 }) @ResolveField(() => String, { nullable: true }) token() {
    return 'token';
  }
}

describe.each([
  ['Apollo', { driver: ApolloDriver, subscriptions: { 'graphql-ws': true } }, () => new ExpressAdapter()],
  ['Mercurius', { driver: MercuriusDriver, subscription: true }, () => new FastifyAdapter()],
])('GraphQL on %s', (_, options, platform) => {
  const start = () =>
    serve(
      {
        imports: [limits(2), GraphQLModule.forRoot({ ...options, autoSchemaFile: true })],
        providers: [Fields],
      },
      platform(),
    );
  const refused = { extensions: { code: 'TOO_MANY_REQUESTS', retryAfter: 60 } };

  const post = (host, query) =>
    fetch(`http://${host}/graphql`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ query }),
    });
  const serveLogins = (limit, others = {}) =>
    serve(
      {
        imports: [
          RateLimitModule.forRoot(limit),
          GraphQLModule.forRoot({ ...options, ...others, autoSchemaFile: true }),
        ],
        providers: [Logins],
      },
      platform(),
    );

  it.each([
    ['a decorator', 'login', {}],
    ['the module', 'unlock', { limit: 2, count: 'failed', keyType: 'body:email' }],
  ])("counts each field by its resolver's outcome under %s", async (_, field, limit) => {
    const { host } = await serveLogins({ ...limit, logger: { warn() {} } });
    async function attempt(email, ...passwords) {
      const fields = passwords.map(
        (password, index) => `f${index}: ${field}(email: "${email}", password: "${password}")`,
      );
      const { data, errors = [] } = await (await post(host, `mutation { ${fields.join(' ')} }`)).json();
      const errorOf = (name) => errors.find(({ path }) => path[0] === name);
      return Object.keys(data).map(
        (name) => data[name] ?? (errorOf(name).extensions?.retryAfter ? 'refused' : 'failed'),
      );
    }
    expect(await attempt('ann', 'right', 'right', 'right', 'wrong')).toEqual([
      'welcome',
      'welcome',
      'welcome',
      'failed',
    ]);
    expect(await attempt('ANN', 'right', 'returned', 'wrong')).toEqual(['welcome', 'failed', 'refused']);
    expect([await attempt('ann', 'right'), await attempt('bob', 'right')]).toEqual([
      ['refused'],
      ['welcome'],
    ]);
  });

  it.each([
    [[], 'token', [expect.stringMatching(/SPILLWAY_LIMIT_UNUSED.*Logins\.token.*fieldResolverEnhancers/)]],
    [['guards', 'interceptors'], null, []],
  ])('limits a field resolver, or says why not (%j)', async (fieldResolverEnhancers, second, warnings) => {
    const { logger, lines } = recordWarnings();
    const { host } = await serveLogins({ logger }, { fieldResolverEnhancers });
    const { data } = await (await post(host, '{ session { a: token b: token } }')).json();
    expect([data.session, lines]).toEqual([{ a: 'token', b: second }, warnings]);
  });

  it('keeps a call counted that a later guard refuses', async () => {
    const { host } = await serveLogins({ logger: { warn() {} } });
    const errorOf = async () => (await (await post(host, '{ secret }')).json()).errors[0].message;
    expect([await errorOf(), await errorOf()]).toEqual([
      'Forbidden resource',
      expect.stringMatching(/Too many/),
    ]);
  });

  it('counts each alias of a query, and a mutation by its own limit', async () => {
    const { host } = await start();
    const ask = (query) => post(host, query);
    const response = await ask('{ a: hello b: hello c: hello }');
    expect(await response.json()).toMatchObject({ data: { a: 'hi', b: 'hi', c: null }, errors: [refused] });
    expect(response.headers.get('x-ratelimit-remaining')).toBe('0');
    expect(await (await ask('mutation { change }')).json()).toEqual({ data: { change: 'done' } });
    expect(await (await ask('mutation { change }')).json()).toMatchObject({ errors: [refused] });
  });

  it("counts subscriptions by the socket's address", async () => {
    const { host, limiter } = await start();
    const client = createClient({
      url: `ws://${host}/graphql`,
      webSocketImpl: WebSocket,
      lazy: false,
      onNonLazyError() {},
    });
    cleanups.push(() => client.dispose());
    const subscribe = () =>
      new Promise((resolve) =>
        client.subscribe(
          { query: 'subscription { news }' },
          { next: resolve, error: (errors) => resolve({ errors }), complete() {} },
        ),
      );
    for (let call = 0; call < 2; call++) expect(await subscribe()).toEqual({ data: { news: 'first' } });
    expect(await subscribe()).toMatchObject({ errors: [refused] });
    expect((await limiter.getState('127.0.0.1')).remaining).toBe(0);
  });
});

@WebSocketGateway()
@UseGuards(NestLimiterGuard)
class Chat {
  @SubscribeMessage('say') say() {
    return { event: 'said', data: 'ok' };
  }
}

it.each([
  [
    'socket.io',
    IoAdapter,
    async (host) => {
      const socket = io(`http://${host}`, { reconnection: false });
      cleanups.push(() => socket.close());
      return (data) =>
        new Promise((resolve) =>
          socket
            .offAny()
            .onAny((event, answer) => resolve({ event, data: answer }))
            .emit('say', data),
        );
    },
  ],
  [
    'ws',
    WsAdapter,
    async (host) => {
      const socket = new WebSocket(`ws://${host}`);
      cleanups.push(() => socket.terminate());
      await once(socket, 'open');
      return async (data) => {
        socket.send(JSON.stringify({ event: 'say', data }));
        return JSON.parse(await once(socket, 'message').then(([text]) => text));
      };
    },
  ],
])('limits messages on %s by an address that the body cannot choose', async (_, adapter, connect) => {
  const { host, limiter } = await serve(
    { imports: [limits(1)], providers: [Chat] },
    new ExpressAdapter(),
    adapter,
  );
  const say = await connect(host);
  expect(await say({ ip: '192.0.2.1' })).toEqual({ event: 'said', data: 'ok' });
  expect(await say({ ip: '192.0.2.2' })).toMatchObject({
    event: 'exception',
    data: { error: 'too_many_requests', retryAfter: 60 },
  });
  expect((await limiter.getState('127.0.0.1')).remaining).toBe(0);
});

it("answers a refused message's acknowledgement, unless the app's filter does", async () => {
  @WebSocketGateway()
  @RateLimit({ limit: 1, clock: () => 0 })
  class Orders {
    @SubscribeMessage('plain') plain() {
      return 'placed';
    }
    @UseFilters({ catch: (_exception, host) => host.getArgByIndex(2)('filtered') })
    @SubscribeMessage('filtered')
    filtered() {}
    @RateLimit({ limit: 0, problem: true })
    @SubscribeMessage('problem')
    problem() {}
  }
  const { host } = await serve(
    { imports: [limits(1)], providers: [Orders] },
    new ExpressAdapter(),
    IoAdapter,
  );
  const socket = io(`http://${host}`, { reconnection: false });
  cleanups.push(() => socket.close());
  const ask = (event) => socket.timeout(20_000).emitWithAck(event, {});
  expect(await ask('problem')).toMatchObject({ status: 'error', title: 'Too Many Requests' });
  expect([await ask('plain'), await ask('plain'), await ask('filtered')]).toEqual([
    'placed',
    expect.objectContaining({ status: 'error', error: 'too_many_requests', retryAfter: 60 }),
    'filtered',
  ]);
});

it("says that Express's trust proxy does not reach a gateway, though HTTP requests came first", async () => {
  @Controller()
  class Home {
    @Get() home() {}
  }
  const { logger, lines } = recordWarnings();
  const parts = { imports: [limits(5, { logger })], controllers: [Home], providers: [Chat] };
  const { host } = await serve(parts, new ExpressAdapter(express().set('trust proxy', 1)), IoAdapter);
  const headers = { 'x-forwarded-for': '192.0.2.1' };
  expect([(await fetch(`http://${host}`, { headers })).status, lines]).toEqual([200, []]);
  const socket = io(`http://${host}`, {
    reconnection: false,
    transports: ['websocket'],
    extraHeaders: headers,
  });
  cleanups.push(() => socket.close());
  await new Promise((resolve) => socket.onAny(resolve).emit('say'));
  expect(lines).toEqual([expect.stringMatching(/PROXY_NOT_TRUSTED.*Spillway's own options/)]);
});

it('limits microservice handlers that have a key, by outcome too, and skips the others', async () => {
  @Controller()
  class Jobs {
    @MessagePattern('free') free() {
      return 'ok';
    }
    @RateLimit({ limit: 1 }) @MessagePattern('unkeyed') unkeyed() {
      return 'ok';
    }
    @RateLimit({ limit: 1, keyType: 'body:tenant' }) @MessagePattern('body') body() {
      return 'ok';
    }
    @RateLimit({ limit: 1, count: 'failed', customKeyGenerator: ({ data }) => data.tenant })
    @MessagePattern('keyed')
    keyed(data) {
      if (data.fail) throw new Error('failed');
      return 'ok';
    }
  }
  const { logger, lines } = recordWarnings();
  @Module({ imports: [limits(1, { logger })], controllers: [Jobs] })
  class App {}
  const address = { transport: Transport.TCP, options: { host: '127.0.0.1', port: await freePort() } };
  const service = await NestFactory.createMicroservice(App, { ...address, logger: false });
  await service.listen();
  const client = ClientProxyFactory.create(address);
  cleanups.push(
    () => service.close(),
    () => client.close(),
  );
  const ask = (pattern, data) =>
    firstValueFrom(client.send(pattern, data)).catch((error) => error.retryAfter ?? 'failed');
  const answers = [await ask('free', {}), await ask('free', {})];
  for (const data of [{ tenant: 'a' }, { tenant: 'a', fail: true }, { tenant: 'a' }, { tenant: 'b' }])
    answers.push(await ask('keyed', data));
  expect(answers).toEqual(['ok', 'ok', 'ok', 'failed', 60, 'ok']);
  const tenants = [
    await ask('body', { tenant: 'a' }),
    await ask('body', { tenant: 'A' }),
    await ask('body', { tenant: 'b' }),
  ];
  expect([tenants, lines]).toEqual([['ok', 60, 'ok'], []]);
  expect([await ask('unkeyed', {}), await ask('unkeyed', {})]).toEqual(['ok', 'ok']);
  expect(lines).toEqual([expect.stringMatching(/SPILLWAY_LIMIT_UNUSED.*Jobs\.unkeyed/)]);
});

it("frees a message's slot when its handler ends, under the module's limit", async () => {
  const imports = [limits(1, { strategy: 'concurrency' })];
  const { host } = await serve({ imports, providers: [Chat] }, new ExpressAdapter(), IoAdapter);
  const socket = io(`http://${host}`, { reconnection: false });
  cleanups.push(() => socket.close());
  const say = () => new Promise((resolve) => socket.offAny().onAny(resolve).emit('say'));
  expect([await say(), await say()]).toEqual(['said', 'said']);
});

it('warns once, and frees the slots, if Nest never reports how a kind of handler ends', async () => {
  const { logger, lines } = recordWarnings();
  const imports = [limits(2, { strategy: 'concurrency', logger })];
  const { app, limiter } = await serve({ imports }, new ExpressAdapter());
  const context = Object.assign(
    new ExecutionContextHost([{ _socket: { remoteAddress: '192.0.2.1' } }, {}], Chat, Chat.prototype.say),
    { contextType: 'ws' },
  );
  jest.useFakeTimers({ doNotFake: ['nextTick', 'setImmediate'] });
  try {
    await app.get(NestLimiterGuard).canActivate(context);
    expect((await limiter.getState('192.0.2.1')).remaining).toBe(1);
    await jest.advanceTimersByTimeAsync(5000);
  } finally {
    jest.useRealTimers();
  }
  expect((await limiter.getState('192.0.2.1')).remaining).toBe(2);
  expect(lines).toEqual([expect.stringContaining('SPILLWAY_OUTCOME_UNKNOWN')]);
});

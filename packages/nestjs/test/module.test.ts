import 'reflect-metadata';
import { afterEach, describe, expect, it } from '@jest/globals';
import { Controller, Get, Injectable, Module, UseGuards } from '@nestjs/common';
import { ExternalContextCreator } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { Test } from '@nestjs/testing';
import { RateLimiter } from '@spillway/limiter';
import { MemoryStore } from '@spillway/memory';
import {
  InjectLimiter,
  LimiterRegistry,
  NestLimiterGuard,
  RateLimit,
  RateLimitModule,
  SkipRateLimit,
} from '@spillway/nestjs';
import { statusesOf } from '../../../test/support/http-client.js';
import { recordWarnings } from '../../../test/support/warnings.js';

const apps = [];
afterEach(() => Promise.all(apps.splice(0).map((app) => app.close())));

async function start(parts, change = (builder) => builder) {
  const module = await change(Test.createTestingModule(parts)).compile();
  const app = module.createNestApplication(new ExpressAdapter(), { logger: false });
  apps.push(app);
  const url = `http://127.0.0.1:${(await app.listen(0, '127.0.0.1')).address().port}`;
  return { get: (token) => app.get(token), statuses: (...paths) => statusesOf(url, ...paths) };
}

@Controller()
class Auth {
  @Get('plain') plain() {}
  @Get('login') @RateLimit({ limit: 1 }) login() {}
  @Get('named') @RateLimit({ name: 'exports', limit: 1 }) named() {}
}

@Controller('class')
@RateLimit({ limit: 1 })
class Reports {
  @Get() list() {}
}

@Controller('bound')
@UseGuards(NestLimiterGuard)
class Bound {
  @Get() list() {}
}

@Module({ controllers: [Reports, Bound] })
class Feature {}

const PATHS = ['/plain', '/login', '/named', '/class', '/bound'];
const withRoot = (options, parts = {}) => ({
  imports: [RateLimitModule.forRoot(options), Feature],
  controllers: [Auth],
  ...parts,
});

describe('turning limits off', () => {
  const pass = { canActivate: () => true };

  it.each([
    ['nothing', withRoot({ limit: 1 }), (builder) => builder, 429],
    [
      'overrideProvider',
      withRoot({ limit: 1 }),
      (builder) => builder.overrideProvider(NestLimiterGuard).useValue(pass),
      200,
    ],
    [
      'overrideGuard',
      withRoot({ limit: 1 }),
      (builder) => builder.overrideGuard(NestLimiterGuard).useValue(pass),
      200,
    ],
    [
      'overrideGuard with no module',
      { imports: [Feature], controllers: [Auth] },
      (builder) => builder.overrideGuard(NestLimiterGuard).useValue(pass),
      200,
    ],
    ['enabled: false', withRoot({ limit: 1, enabled: false }), (builder) => builder, 200],
  ])('by %s', async (_, parts, change, status) => {
    const app = await start(parts, change);
    await app.statuses(...PATHS);
    expect(await app.statuses(...PATHS)).toEqual(PATHS.map(() => status));
  });
});

it("counts decorators in a ready limiter's store, where an instance that served nothing reaches them", async () => {
  const store = new MemoryStore();
  const instance = () => start(withRoot({ limiter: new RateLimiter({ name: 'app', store }) }));
  const [first, second, idle] = [await instance(), await instance(), await instance()];
  expect([await first.statuses('/login', '/class'), await second.statuses('/login', '/class')]).toEqual([
    [200, 200],
    [429, 429],
  ]);
  await idle.get(LimiterRegistry).get('Auth.login').reset('127.0.0.1');
  expect(await second.statuses('/login', '/class')).toEqual([200, 429]);
  await idle.get(LimiterRegistry).block('127.0.0.1');
  expect(await first.statuses(...PATHS)).toEqual(PATHS.map(() => 429));
});

describe('a guard that the app makes itself', () => {
  @Injectable()
  class Settings {}
  @Injectable()
  class Subclass extends NestLimiterGuard {
    constructor(readonly settings: Settings) {
      super();
    }
  }
  const guarded = (guard) => {
    @Controller()
    @UseGuards(guard)
    class Own {
      @Get() list() {}
    }
    return Own;
  };
  const parts = (controller, limit = 2) => ({
    imports: [RateLimitModule.forRoot({ limit, global: false })],
    controllers: [controller],
    providers: [Settings],
  });

  it.each([
    ['with new', new NestLimiterGuard()],
    ['as a subclass', Subclass],
  ])("has the module's options and limiter, %s", async (_, guard) => {
    const app = await start(parts(guarded(guard)));
    expect(await app.statuses('/', '/', '/')).toEqual([200, 200, 429]);
    await app.get(LimiterRegistry).reset('127.0.0.1');
    expect(await app.statuses('/')).toEqual([200]);
  });

  it('is given its own dependencies', async () => {
    const app = await start({ ...parts(Auth), providers: [Settings, Subclass] });
    expect(app.get(Subclass).settings).toBeInstanceOf(Settings);
  });

  it('has the options of the app that a request came to, or else fails rather than guess', async () => {
    const guard = new NestLimiterGuard();
    const controller = guarded(guard);
    const [first, second] = [await start(parts(controller, 2)), await start(parts(controller, 1))];
    expect(await second.statuses('/', '/')).toEqual([200, 429]);
    expect(await first.statuses('/', '/', '/')).toEqual([200, 200, 429]);
    const serverless = () =>
      guard.canActivate({
        getClass: () => controller,
        getHandler: () => controller.prototype.list,
        getType: () => 'http',
        getArgs: () => [{ headers: {}, ip: '192.0.2.1' }],
      });
    expect(serverless).toThrow(/several running apps/);
    await apps.shift().close();
    expect(serverless()).toBe(true);
  });
});

describe('a handler that others replace', () => {
  /** A careless decorator: its function has neither the method's name nor its metadata. */
  const Wrap = (_target, _name, descriptor) => {
    const { value } = descriptor;
    descriptor.value = function (...args) {
      return value.apply(this, args);
    };
  };
  const strict = RateLimit({ limit: 1 });
  @Controller()
  class Wrapped {
    @Get('a') @Wrap @strict a() {}
    @Get('b') @Wrap @strict b() {}
    @Get('free') @Wrap @SkipRateLimit() free() {}
  }

  it('keeps its own limit', async () => {
    const app = await start({ imports: [RateLimitModule.forRoot({ limit: 0 })], controllers: [Wrapped] });
    expect(await app.statuses('/a', '/a', '/b', '/b', '/free')).toEqual([200, 429, 200, 429, 200]);
    await app.get(LimiterRegistry).get('Wrapped.b').reset('127.0.0.1');
    expect(await app.statuses('/a', '/b')).toEqual([429, 200]);
  });

  it('takes no stored name from a limit that was never dropped', async () => {
    @Controller()
    class Mixed {
      @Get('a') @Wrap @strict a() {}
      @Get('b') @RateLimit({ limit: 2 }) @Wrap b() {}
    }
    const registry = (await start({ imports: [RateLimitModule.forRoot()], controllers: [Mixed] })).get(
      LimiterRegistry,
    );
    expect(['Mixed.a', 'Mixed.b'].map((name) => registry.get(name).name)).toEqual([
      'nest:Mixed.a',
      'nest:Mixed.',
    ]);
  });

  it('draws a warning if it has lost its only guard', async () => {
    const { logger, lines } = recordWarnings();
    await start({ imports: [RateLimitModule.forRoot({ global: false, logger })], controllers: [Wrapped] });
    expect(lines).toEqual(
      ['a', 'b'].map((name) => expect.stringMatching(`LIMIT_UNUSED.*Wrapped.${name} .*above that`)),
    );
  });

  it.each([true, false])(
    'has one limiter however often it is wrapped (with its metadata: %s)',
    async (copies) => {
      const app = await start(withRoot({}));
      const { login } = Auth.prototype;
      const before = app.get(LimiterRegistry).all();
      const call = async () => {
        const wrapper = Object.defineProperty(() => {}, 'name', { value: copies ? 'traced' : 'login' });
        for (const key of copies ? Reflect.getMetadataKeys(login) : [])
          Reflect.defineMetadata(key, Reflect.getMetadata(key, login), wrapper);
        return app.get(NestLimiterGuard).canActivate({
          getClass: () => Auth,
          getHandler: () => wrapper,
          getType: () => 'http',
          getArgs: () => [{ headers: {}, ip: '192.0.2.1' }],
        });
      };
      expect(await call()).toBe(true);
      await expect(call()).rejects.toThrow(/Too many/);
      expect(app.get(LimiterRegistry).all()).toEqual(before);
    },
  );
});

describe('@InjectLimiter', () => {
  it("gives a handler's, a class's or a named limiter, with the root's store and dry run", async () => {
    @Injectable()
    class Accounts {
      @InjectLimiter('Reports') reports;
      constructor(
        @InjectLimiter('Auth.login') readonly logins,
        @InjectLimiter('exports') readonly exports,
      ) {}
    }
    const store = new MemoryStore();
    const app = await start(withRoot({ store, dryRun: true }, { providers: [Accounts] }));
    const { reports, logins, exports } = app.get(Accounts);
    expect(await app.statuses('/login', '/login', '/class', '/named')).toEqual([200, 200, 200, 200]);
    for (const limiter of [reports, logins, exports])
      expect(await limiter.getState('127.0.0.1')).toMatchObject({ allowed: true, reason: 'limit' });
    expect(store.size).toBe(3);
  });

  it('stops start-up for an unknown name, in that app alone', async () => {
    @Injectable()
    class Wrong {
      constructor(@InjectLimiter('Auth.logn') readonly logins) {}
    }
    await expect(start(withRoot({}, { providers: [Wrong] }))).rejects.toThrow(/Auth\.login.*Auth\.logn/);
    expect(await (await start(withRoot({}))).statuses('/login')).toEqual([200]);
  });

  it('waits for the options of forRootAsync', async () => {
    @Injectable()
    class Accounts {
      constructor(@InjectLimiter('Auth.login') readonly logins) {}
    }
    const useFactory = () => new Promise((resolve) => setImmediate(resolve, { dryRun: true }));
    const imports = [RateLimitModule.forRootAsync({ useFactory })];
    expect(
      (await start({ imports, controllers: [Auth], providers: [Accounts] })).get(Accounts).logins.dryRun,
    ).toBe(true);
  });
});

describe('warnings at start-up', () => {
  async function warningsOf(options, parts) {
    const { logger, lines } = recordWarnings();
    const root = withRoot({ ...options, logger });
    const app = await start({ ...root, ...parts, imports: [...root.imports, ...(parts.imports ?? [])] });
    await app.statuses(...PATHS);
    return lines;
  }

  it('are none for an ordinary app', async () => {
    expect(await warningsOf({ store: new MemoryStore() }, {})).toEqual([]);
  });

  it("name what a decorator's ready limiter does not inherit", async () => {
    @Controller()
    class Own {
      @Get('login') @RateLimit({ limiter: new RateLimiter() }) login() {}
    }
    expect(await warningsOf({ store: new MemoryStore(), dryRun: true }, { controllers: [Own] })).toEqual([
      expect.stringMatching(
        /SPILLWAY_OPTIONS_NOT_INHERITED.*Own\.login.*`store` or `dryRun`.*@InjectLimiter/,
      ),
    ]);
  });

  it('name a decorator on a method that is no handler', async () => {
    @Injectable()
    class Mailer {
      @RateLimit({ limit: 1 }) send() {}
    }
    expect(await warningsOf({}, { providers: [Mailer] })).toEqual([
      expect.stringMatching(/SPILLWAY_LIMIT_UNUSED.*Mailer\.send/),
    ]);
    expect(await warningsOf({ enabled: false }, { providers: [Mailer] })).toEqual([]);
  });

  it('name a class or a method that has two limits', async () => {
    @Controller()
    @RateLimit({ limit: 3 })
    @RateLimit({ limit: 4 })
    class Twice {
      @Get('two') @RateLimit({ limit: 100 }) @RateLimit({ limit: 2 }) two() {}
      @Get('one') @RateLimit({ limit: 2 }) one() {}
    }
    @Controller('child')
    @RateLimit({ limit: 5 })
    class Child extends Reports {}
    expect(await warningsOf({}, { controllers: [Twice, Child] })).toEqual([
      expect.stringMatching(/SPILLWAY_LIMIT_UNUSED.*of Twice is there more than once.*`rules`/),
      expect.stringMatching(/SPILLWAY_LIMIT_UNUSED.*of Twice\.two is there more than once/),
    ]);
  });

  it('name a guard that refuses logins before they are counted', async () => {
    class Password {
      canActivate = () => false;
    }
    const failed = { limit: 1, count: 'failed' };
    @Controller()
    class Logins {
      @Get('late') @RateLimit(failed) @UseGuards(Password) late() {}
      @Get('fixed') @RateLimit(failed) @UseGuards(NestLimiterGuard, Password) fixed() {}
      @Get('below') @UseGuards(Password) @RateLimit(failed) below() {}
      @Get('user') @RateLimit({ ...failed, keyType: 'user' }) @UseGuards(Password) user() {}
    }
    @Controller('guarded')
    @UseGuards(new Password())
    class Guarded {
      @Get() @RateLimit({ rules: [failed] }) login() {}
    }
    const controllers = [Logins, Guarded];
    expect(await warningsOf({ global: false }, { controllers })).toEqual([
      expect.stringMatching(/SPILLWAY_GUARD_ORDER.*Logins\.late.*@UseGuards\(NestLimiterGuard, Password\)/),
      expect.stringMatching(/SPILLWAY_GUARD_ORDER.*Guarded\.login.*after Password/),
    ]);
    expect(await warningsOf({}, { controllers })).toEqual([]);

    const [byHand, global] = await Promise.all(
      [false, true].map((global) =>
        start({ imports: [RateLimitModule.forRoot({ global, logger: { warn() {} } })], controllers }),
      ),
    );
    expect(await byHand.statuses('/fixed', '/fixed', '/below', '/below')).toEqual([403, 429, 403, 429]);
    expect(await global.statuses('/late', '/late')).toEqual([403, 429]);
  });

  it('give way to an error for a factory that returns nothing', async () => {
    await expect(start({ imports: [RateLimitModule.forRootAsync({ useFactory() {} })] })).rejects.toThrow(
      '`useFactory` returned undefined',
    );
  });

  it('name a second forRoot', async () => {
    expect(await warningsOf({ limit: 5 }, { imports: [RateLimitModule.forRoot({ limit: 6 })] })).toEqual([
      expect.stringMatching(/SPILLWAY_LIMIT_UNUSED.*more than once/),
    ]);
  });
});

it.each(['rmq', undefined])(
  'limits messages of the context type %s, and frees the slots of a plan',
  async (type) => {
    const plans = { free: [{ name: 'jobs', strategy: 'concurrency', limit: 1 }] };
    @Injectable()
    class Jobs {
      @RateLimit({ keyType: 'global', plans, plan: () => 'free', logger: recordWarnings().logger })
      async handle() {
        await new Promise(setImmediate);
        return 'done';
      }
    }
    const { get } = await start({ imports: [RateLimitModule.forRoot({})], providers: [Jobs] });
    const jobs = get(Jobs);
    const handle = get(ExternalContextCreator).create(jobs, jobs.handle, 'handle', ...Array(5), type);
    const send = () => handle({ id: 1 }).catch((error) => error.getStatus());
    expect([await send(), await send(), ...(await Promise.all([send(), send()]))]).toEqual([
      'done',
      'done',
      'done',
      429,
    ]);
  },
);

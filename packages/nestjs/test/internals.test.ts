// If one of these fails on a new version of Nest, the function of src/internals.ts that it names must be updated.
// contexts.slow.test.ts and openapi.test.ts check those that need GraphQL, WebSockets or Swagger.
import 'reflect-metadata';
import { afterAll, beforeAll, expect, it } from '@jest/globals';
import { Controller, Get, Inject, Injectable, Module, Scope, UseGuards } from '@nestjs/common';
import { APP_GUARD, ModulesContainer, NestFactory } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { RateLimit } from '@spillway/nestjs';
import * as internals from '../src/internals.js';

const [IN_CONSTRUCTOR, IN_PROPERTY] = [Symbol(), Symbol()];

@Injectable()
class Guard {
  canActivate = () => true;
}
@Injectable()
class ScopedGuard extends Guard {}

@Injectable()
class Service {
  @Inject(IN_PROPERTY) property;
  constructor(@Inject(IN_CONSTRUCTOR) readonly parameter) {}
  @RateLimit({ count: 'failed' }) work() {}
}

@Controller()
class Routes {
  @Get() @UseGuards(Guard) list() {}
}

@Module({
  controllers: [Routes],
  providers: [
    Service,
    Guard,
    ...[IN_CONSTRUCTOR, IN_PROPERTY].map((provide) => ({ provide, useValue: 1 })),
    { provide: APP_GUARD, useClass: Guard },
    { provide: APP_GUARD, useClass: ScopedGuard, scope: Scope.REQUEST },
  ],
})
class App {}

let app, modules;
beforeAll(async () => {
  app = await NestFactory.create(App, new ExpressAdapter(), { logger: false, abortOnError: false });
  modules = app.get(ModulesContainer);
});
afterAll(() => app.close());

it('membersOf and controllersOf list the classes of the modules', () => {
  expect(internals.membersOf(modules).find(({ metatype }) => metatype === Service).instance).toBe(
    app.get(Service),
  );
  expect(internals.controllersOf(modules)).toEqual([Routes]);
});

it("instancesOf finds a decorator's guard, and the module's", () => {
  const count = (home) => internals.instancesOf(modules, (token) => token === Guard, home).length;
  expect([count('Other'), count('App')]).toEqual([1, 2]);
});

it('globalGuardsOf and guardsOf find the guards that are bound', () => {
  expect(internals.globalGuardsOf(modules)).toEqual([expect.any(Guard), ScopedGuard]);
  expect(internals.guardsOf(Routes.prototype.list)).toEqual([Guard]);
});

it('injects sees constructors and properties', () => {
  const tokens = [IN_CONSTRUCTOR, IN_PROPERTY, Symbol()];
  expect(tokens.map((token) => internals.injects(Service, token))).toEqual([true, true, false]);
});

it("mayBeHandler tells a route from a service's method", () => {
  expect(internals.mayBeHandler(Routes, Routes.prototype.list)).toBe(true);
  expect(internals.mayBeHandler(Service, Service.prototype.work)).toBe(false);
});

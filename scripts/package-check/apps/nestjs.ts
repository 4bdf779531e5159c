import 'reflect-metadata';
import { Controller, Get, Module, Req } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import type { Decision } from 'spillway';
import { RateLimit, RateLimitModule, type RateLimitModuleOptions } from 'spillway/nestjs';

// @ts-expect-error A duration carries its unit.
export const mistaken: RateLimitModuleOptions = { window: 60 };

@Controller()
class AppController {
  @Get()
  @RateLimit({ limit: 1, window: '1h' })
  index(@Req() request: { rateLimit: Decision }) {
    return { remaining: request.rateLimit.remaining };
  }
}

@Module({ imports: [RateLimitModule.forRoot({ limit: 100, window: '1h' })], controllers: [AppController] })
class AppModule {}

async function main() {
  const app = await NestFactory.create(AppModule, { logger: ['error'] });
  await app.listen(0, '127.0.0.1');
  console.log(new URL(await app.getUrl()).port);
}

void main();

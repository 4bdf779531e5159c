// Two of Nest 12's dependencies require an ES module, which Node can do and Jest cannot. They are handed the real one.
import { createRequire } from 'node:module';
import { jest } from '@jest/globals';

for (const chain of [
  ['@nestjs/platform-fastify', '@fastify/middie', 'path-to-regexp'],
  ['mercurius', '@fastify/static', 'content-disposition'],
]) {
  const path = chain.reduce((from, name) => createRequire(from).resolve(name), import.meta.url);
  const exports = await import(path);
  jest.doMock(path, () => exports);
}

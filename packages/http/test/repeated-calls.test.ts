import { createServer } from 'node:http';
import { expect, it } from '@jest/globals';
import { httpLimiter } from '@spillway/http';
import { listen, statusesOf } from '../../../test/support/http-client.js';

const awaited = (guard) => async (request, response) => {
  if ((await guard(request, response)) && (await guard(request, response))) response.end();
};
const called = (guard) => (request, response) =>
  guard(request, response, () => guard(request, response, () => response.end()));
const mounted = (guard) => (request, response) => {
  let mounts = 2;
  const next = () => (mounts-- > 0 ? guard(request, response, next) : response.end());
  next();
};

it.each([
  ['each awaited call', awaited, [200, 429, 429, 429]],
  ['each call with its own callback', called, [200, 429, 429, 429]],
  ['middleware once', mounted, [200, 200, 200, 429]],
])('counts %s for a request that meets the guard twice', async (_, twice, statuses) => {
  const { url, close } = await listen(createServer(twice(httpLimiter({ limit: 3 }))));
  const found = await statusesOf(url, '/', '/', '/', '/');
  await close();
  expect(found).toEqual(statuses);
});

it('says that a limiter comes from another version', () => {
  expect(() => httpLimiter({ limiter: { consume() {}, getStats() {} } })).toThrow(/another version/);
});

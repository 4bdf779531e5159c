import { expect, it } from '@jest/globals';
import { requestedPause } from '../src/requested-pause.js';

const NOW = Date.UTC(2030, 0, 1, 0, 0, 0, 500);
const SECONDS = Math.floor(NOW / 1000);
const pauseOf = (status, headers) => requestedPause(new Response(null, { status, headers }), NOW);
const empty = (reset) => ({ 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': `${reset}` });

it.each([
  ['30', 30_000],
  ['0', 0],
  ['1.5', 1500],
  ['Tue, 01 Jan 2030 00:00:30 GMT', 29_500],
  ['Tuesday, 01-Jan-30 00:00:30 GMT', 29_500],
  ['Tue Jan  1 00:00:30 2030', 29_500],
  // A date that has passed may only have been rounded down, so the call backs off.
  ['Tue, 01 Jan 2030 00:00:00 GMT', undefined],
])('reads Retry-After: %s', (value, expected) => {
  expect(pauseOf(429, { 'retry-after': value })).toBe(expected);
});

it.each([
  ['seconds', 30, 30_000],
  ['epoch seconds, as GitHub sends', SECONDS + 30, 29_500],
  ['epoch seconds with a fraction', `${SECONDS + 30}.25`, 29_750],
  ['epoch milliseconds', NOW + 30_000, 30_000],
  ['an HTTP date', 'Tue, 01 Jan 2030 00:00:30 GMT', 29_500],
  ['an RFC 3339 date', '2030-01-01T02:00:30+02:00', 29_500],
  [
    "the text of JavaScript's Date",
    'Tue Jan 01 2030 01:00:30 GMT+0100 (Central European Standard Time)',
    29_500,
  ],
  ['a time in the past', SECONDS - 30, undefined],
])('reads X-RateLimit-Reset as %s', (_what, value, expected) => {
  expect(pauseOf(200, empty(value))).toBe(expected);
});

it.each([
  ['6m0s', 360_000],
  ['12ms', 12],
  ['1h2m3.5s', 3_723_500],
  ['0.4ms', 1],
])("reads OpenAI's duration %s, for the quota that is empty", (value, expected) => {
  for (const [unit, other] of [
    ['requests', 'tokens'],
    ['tokens', 'requests'],
  ]) {
    const headers = {
      [`x-ratelimit-remaining-${unit}`]: '0',
      [`x-ratelimit-reset-${unit}`]: value,
      [`x-ratelimit-remaining-${other}`]: '59',
      [`x-ratelimit-reset-${other}`]: '9h',
    };
    expect(pauseOf(200, headers)).toBe(expected);
  }
});

it.each(['requests', 'tokens', 'input-tokens', 'output-tokens'])("reads Anthropic's %s", (unit) => {
  const name = `anthropic-ratelimit-${unit}`;
  expect(pauseOf(200, { [`${name}-remaining`]: '0', [`${name}-reset`]: '2030-01-01T00:00:04Z' })).toBe(3500);
});

it.each([
  [-3600, 10_000],
  [3600, 10_000],
  [0, 9500],
])('allows for a server whose clock is %i s ahead', (ahead, expected) => {
  const date = new Date((SECONDS + ahead) * 1000).toUTCString();
  expect(pauseOf(200, { date, ...empty(SECONDS + ahead + 10) })).toBe(expected);
});

it.each([
  ["Discord's Reset-After", 200, { ...empty(SECONDS + 9), 'x-ratelimit-reset-after': '1.25' }, 1250],
  ['retry-after-ms', 429, { 'retry-after-ms': '120', 'retry-after': '1' }, 120],
  ['Retry-After before a reset', 429, { 'retry-after': '2', ...empty(60) }, 2000],
  ['a reset where Retry-After is unreadable', 429, { 'retry-after': 'soon', ...empty(60) }, 60_000],
  ['the longest of several', 200, { ...empty(5), 'ratelimit-remaining': '0', 'ratelimit-reset': '7' }, 7000],
  ['the reset of a 429 that does not say what is left', 429, { 'x-ratelimit-reset': '30' }, 30_000],
  [
    'X-Rate-Limit-Reset',
    200,
    { 'x-rate-limit-remaining': '0', 'x-rate-limit-reset': `${SECONDS + 9}` },
    8500,
  ],
  ['draft 7', 200, { ratelimit: 'limit=5, remaining=0, reset=7' }, 7000],
  ['draft 8', 200, { ratelimit: '"a";r=0;t=2, "b";t=7;pk=:YQ==:;r=0, "c";r=1;t=60' }, 7000],
])('reads %s', (_what, status, headers, expected) => {
  expect(pauseOf(status, headers)).toBe(expected);
});

it.each([
  ['a quota with room', 200, { ...empty(60), 'x-ratelimit-remaining': '1' }],
  ['a reset alone', 200, { 'x-ratelimit-reset': '30' }],
  ['a quota with room in a 429', 429, { ...empty(60), 'x-ratelimit-remaining': '1' }],
  [
    'a reset that has passed in a cached response with no Age',
    200,
    {
      date: 'Mon, 31 Dec 2029 23:00:00 GMT',
      'cache-control': 'private, max-age=7200',
      ...empty(SECONDS - 1800),
    },
  ],
  ['a quota of -1', 200, { ...empty(60), 'x-ratelimit-remaining': '-1' }],
  ['an empty header', 200, { ...empty(60), 'x-ratelimit-remaining': '' }],
  ['the time to poll a job', 202, { 'retry-after': '60' }],
  ['a response from a cache', 200, { age: '5', ...empty(60) }],
  ['parameters within a name', 200, { ratelimit: '"a\\",b;r=0;t=60;";r=1;t=5' }],
  ['slots', 200, { ratelimit: '"a";r=0;t=60', 'ratelimit-policy': '"a";q=1;qu="concurrent-requests"' }],
  ['a broken RateLimit', 200, { ratelimit: ';,;"r=0;t' }],
])('ignores %s', (_what, status, headers) => {
  expect(pauseOf(status, headers)).toBeUndefined();
});

it.each([
  '',
  'soon',
  '-5',
  '1e9',
  '0x10',
  'Infinity',
  'in 2031',
  '2031-01-01T00:00:00',
  '2031-13-45T00:00:00Z',
  '5x',
  '5, 5',
])('ignores the time "%s"', (value) => {
  expect(pauseOf(429, { 'retry-after': value, ...empty(value) })).toBeUndefined();
});

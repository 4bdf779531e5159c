import { expect, it } from '@jest/globals';
import { requestedPause } from '../src/requested-pause.js';

const NOW = Date.UTC(2030, 0, 1, 0, 0, 0, 500);
const SECONDS = Math.floor(NOW / 1000);
const pauseOf = (status, headers) => requestedPause(new Response(null, { status, headers }), NOW);
const empty = (reset) => ({ 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': `${reset}` });
const github = (left, reset) => ({
  ...empty(reset),
  'x-ratelimit-remaining': `${left}`,
  'x-ratelimit-resource': 'core',
});

it.each([
  ['30', 30_000],
  ['1.5', 1500],
  ['Tue, 01 Jan 2030 00:00:30 GMT', 29_500],
  ['Tuesday, 01-Jan-30 00:00:30 GMT', 29_500],
  ['Tue Jan  1 00:00:30 2030', 29_500],
  ['5, 30, 5', 30_000],
  ['Tue, 01 Jan 2030 00:00:30 GMT, Tuesday, 01-Jan-30 00:00:20 GMT', 29_500],
  // These may only have been rounded down, so the call backs off.
  ['0', undefined],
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
  expect(pauseOf(429, empty(value))).toBe(expected);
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
    expect(pauseOf(429, headers)).toBe(expected);
  }
});

it.each(['requests', 'tokens', 'input-tokens', 'output-tokens'])("reads Anthropic's %s", (unit) => {
  const name = `anthropic-ratelimit-${unit}`;
  expect(pauseOf(429, { [`${name}-remaining`]: '0', [`${name}-reset`]: '2030-01-01T00:00:04Z' })).toBe(3500);
});

it.each([
  [-3600, 10_000],
  [3600, 10_000],
  [0, 9500],
])('allows for a server whose clock is %i s ahead', (ahead, expected) => {
  const date = new Date((SECONDS + ahead) * 1000).toUTCString();
  expect(pauseOf(429, { date, ...empty(SECONDS + ahead + 10) })).toBe(expected);
});

it.each([
  ["Discord's Reset-After", 429, { ...empty(SECONDS + 9), 'x-ratelimit-reset-after': '1.25' }, 1250],
  ['retry-after-ms', 429, { 'retry-after-ms': '120', 'retry-after': '1' }, 120],
  ['a repeated retry-after-ms', 429, { 'retry-after-ms': '120, 120' }, 120],
  ['the reset of a 403', 403, empty(60), 60_000],
  ['Retry-After before a reset', 429, { 'retry-after': '2', ...empty(60) }, 2000],
  ['a reset where Retry-After is unreadable', 429, { 'retry-after': 'soon', ...empty(60) }, 60_000],
  ['the longest of several', 429, { ...empty(5), 'ratelimit-remaining': '0', 'ratelimit-reset': '7' }, 7000],
  ['the reset of a 429 that does not say what is left', 429, { 'x-ratelimit-reset': '30' }, 30_000],
  [
    'X-Rate-Limit-Reset',
    429,
    { 'x-rate-limit-remaining': '0', 'x-rate-limit-reset': `${SECONDS + 9}` },
    8500,
  ],
  ['a 429 with -1 left', 429, { ...empty(30), 'x-ratelimit-remaining': '-1' }, 30_000],
  ['repeated quotas by position', 429, { ...empty('50, 30'), 'x-ratelimit-remaining': '7, 0' }, 30_000],
  [
    "Azure's tokens reset",
    429,
    { 'x-rate-limit-reset-tokens': '55', 'x-ratelimit-remaining-requests': '9' },
    55_000,
  ],
  ["GitHub's Retry-After on a 200", 200, { ...github(9, SECONDS + 900), 'retry-after': '60' }, 60_000],
  ["GitHub's 429 with no time", 429, github(9, SECONDS + 900), 60_000],
  ['a 403 whose reset is now', 403, github(0, SECONDS), 1000],
  ['a 200 from GitHub whose reset is now', 200, github(0, SECONDS), 1000],
  [
    'a refusal by its own Date, whatever its max-age',
    403,
    { ...github(0, SECONDS - 10), date: new Date(NOW - 40_000).toUTCString(), 'cache-control': 'max-age=60' },
    30_000,
  ],
  ['draft 7', 429, { ratelimit: 'limit=5, remaining=0, reset=7' }, 7000],
  ['draft 8', 429, { ratelimit: '"a";r=0;t=2, "b";t=7;pk=:YQ==:;r=0, "c";r=1;t=60' }, 7000],
])('reads %s', (_what, status, headers, expected) => {
  expect(pauseOf(status, headers)).toBe(expected);
});

it.each([
  ['a quota with room', 200, { ...empty(60), 'x-ratelimit-remaining': '1' }],
  ['a reset beside a Retry-After of 0', 429, { 'retry-after': '0', ...empty(SECONDS + 3000) }],
  ["GitHub's 403 with room", 403, github(9, SECONDS + 900)],
  ['Retry-After on any other 200', 200, { 'retry-after': '60' }],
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
  '5,000',
])('ignores the time "%s"', (value) => {
  expect(pauseOf(429, { 'retry-after': value, ...empty(value) })).toBeUndefined();
});

it.each([
  [empty(SECONDS + 3000), 1000],
  [empty(30_000), 1000],
  [{ ...empty(SECONDS + 50), 'x-ratelimit-reset-after': '50' }, 1000],
  [{ ratelimit: '"a";r=0;t=3000' }, 1000],
  [{ 'x-ratelimit-remaining-tokens': '0', 'x-ratelimit-reset-tokens': '6m0s' }, 1000],
  [{ 'x-ratelimit-remaining-tokens': '0', 'x-ratelimit-reset-tokens': '12ms' }, 12],
  [{ ...empty(SECONDS + 3000), 'x-ratelimit-resource': 'core' }, 2_999_500],
])('after a call that was not refused, %j pauses for %i ms', (headers, expected) => {
  for (const status of [200, 404, 503]) expect(pauseOf(status, headers)).toBe(expected);
});

it.each([
  ['x-ratelimit-reset', 500, 60_000],
  ['x-rate-limit-reset', 30_000, 60_000],
  ['x-ratelimit-reset', 900_000, 900_000],
  ['x-ratelimit-reset', SECONDS + 900, 899_500],
  ['x-ratelimit-reset-after', 900, 900_000],
  ['ratelimit-reset', 900, 900_000],
])('bounds only a reset that may be in milliseconds: %s: %i', (name, value, expected) => {
  expect(pauseOf(429, { [name]: `${value}` })).toBe(expected);
});

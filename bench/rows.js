// The work to measure. A row's first subject is the one that the others are compared with.
// `onlyThisBuild` marks a subject that release 049ffb4 cannot run, and so keeps it from `--against`.
import { middlewareRows } from './middleware-rows.js';
import { reconfigureRows } from './reconfigure-rows.js';

const named = (...subjects) => subjects.map((subject) => ({ subject }));
const pipelinedOrNot = (...subjects) =>
  subjects.flatMap((subject) => [
    { subject },
    { subject, autoPipelining: true, label: `${subject}, auto-pipelined` },
  ]);
const withOptions = (label, options, more) => ({ subject: 'spillway', label, options, ...more });
const withRule = (label, rule) => withOptions(label, rule, { refills: true });

const inMemory = named('spillway', 'hitlimit', 'express-rate-limit', 'rate-limiter-flexible');
const onRedis = [
  ...named('spillway'),
  ...pipelinedOrNot('hitlimit', 'express-rate-limit', 'rate-limiter-flexible'),
];
const decisions = (name, job, subjects) => ({
  name,
  worker: 'decisions.js',
  unit: '/s',
  job: { keys: 10_000, ...job },
  subjects,
});
const requests = (name, job, subjects) => ({ name, unit: '/CPU s', job, subjects });
// The size of a key is the same every time.
const footprint = (name, job, subjects) => ({
  name,
  worker: 'footprint.js',
  unit: ' B',
  rounds: 1,
  job,
  subjects,
});

const growth = (name, job, size) => ({
  name: `Growth, ${name}`,
  worker: 'growth.js',
  unit: '/s',
  job,
  subjects: [size, size * 10].map((held) => ({
    subject: 'spillway',
    label: held.toLocaleString('en'),
    size: held,
  })),
});

const POLICIES = Object.entries({ blockFor: 'blockFor', twoRules: 'two rules', login: 'login mix' });
const REDIS_POLICIES = Object.entries({
  banned: 'banned keys',
  override: 'keys with an override',
  twoKeys: 'two rules on two keys',
  refund: 'consume and refund',
  slot: 'take and release a slot',
});
const againstFlexible = named('spillway', 'rate-limiter-flexible');
const sliding = withOptions('spillway', { strategy: 'sliding' });

export const rows = [
  decisions('consumeSync', { sync: true }, named('spillway', 'hitlimit')),
  decisions('consumeSync, 50,000 keys', { sync: true, keys: 50_000 }, named('spillway', 'hitlimit')),
  decisions('await consume', {}, inMemory),
  decisions('strategies', { sync: true }, [
    withRule('fixed'),
    ...['slidingCounter', 'tokenBucket'].map((strategy) => withRule(strategy, { strategy })),
  ]),
  decisions(
    'sliding, one key',
    { sync: true, keys: 1 },
    [100, 100_000].map((limit) =>
      withRule(`limit ${limit}`, { strategy: 'sliding', limit, window: '100ms' }),
    ),
  ),
  ...POLICIES.map(([policy, name]) => decisions(`Memory, ${name}`, { policy }, againstFlexible)),
  decisions('Memory, a limit for each call', {}, [
    withOptions('one limit'),
    withOptions('a limit for each call', {}, { limitPerCall: true }),
  ]),
  decisions('Memory, sliding', {}, [sliding]),
  footprint('Bytes per key', {}, inMemory),
  ...POLICIES.slice(0, 2).map(([policy, name]) =>
    footprint(`Bytes per key, ${name}`, { policy }, againstFlexible),
  ),
  footprint('Bytes per key, sliding', {}, [sliding]),
  ...reconfigureRows,
  footprint(
    'Bytes per key in Redis',
    { redis: 'single' },
    named('spillway', 'express-rate-limit', 'rate-limiter-flexible'),
  ),
  decisions('Redis, 256 in flight', { redis: 'single', inFlight: 256 }, onRedis),
  decisions('Redis, 256 in flight, one key', { redis: 'single', inFlight: 256, keys: 1 }, onRedis),
  decisions('Redis, one at a time', { redis: 'single' }, onRedis),
  ...[...POLICIES, ...REDIS_POLICIES].map(([policy, name]) =>
    decisions(`Redis, ${name}`, { redis: 'single', inFlight: 256, policy, warmUpMs: 1500 }, [
      { subject: 'spillway' },
      pipelinedOrNot('rate-limiter-flexible')[1],
    ]),
  ),
  decisions('Redis, sliding', { redis: 'single', inFlight: 256 }, [sliding]),
  decisions('Redis, a fleet with 1,000 ranges', { redis: 'single', inFlight: 256 }, [
    withOptions('without fleet'),
    withOptions('with fleet and ranges', { fleet: true }, { ranges: 1000, onlyThisBuild: true }),
  ]),
  decisions('Leases, 100 keys, 1 ms away', { redis: 'single', keys: 100, latency: true, step: 100 }, [
    // Blocks grow with a key's rate, which here grows with the blocks.
    withOptions(
      'spillway with a lease',
      { lease: { size: 100, maxAge: '1s' } },
      { onlyThisBuild: true, warmUpMs: 4000 },
    ),
    ...named('spillway', 'hitlimit', 'express-rate-limit', 'rate-limiter-flexible'),
  ]),
  decisions('Redis Cluster, 256 in flight', { redis: 'cluster', inFlight: 256 }, [
    ...named('spillway'),
    ...pipelinedOrNot('express-rate-limit', 'rate-limiter-flexible'),
  ]),
  ...['Postgres', 'MySql', 'Sqlite'].flatMap((sql) =>
    [10_000, 1].map((keys) =>
      decisions(
        `${sql}, 64 in flight${keys === 1 ? ', one key' : ''}`,
        { sql, keys, inFlight: 64 },
        named('spillway', 'rate-limiter-flexible'),
      ),
    ),
  ),
  ...['Memcached', 'Etcd'].flatMap((cas) =>
    [10_000, 1].map((keys) =>
      decisions(
        `${cas}, 64 in flight${keys === 1 ? ', one key' : ''}`,
        { cas, keys, inFlight: 64 },
        // A thousand of its calls on one etcd key would take minutes.
        [
          { subject: 'spillway', onlyThisBuild: true },
          { subject: 'rate-limiter-flexible', step: cas === 'Etcd' && keys === 1 ? 128 : undefined },
        ],
      ),
    ),
  ),
  growth('oldest slot on Redis', { operation: 'oldestSlot', redis: 'single' }, 500),
  growth('any slot on Redis', { operation: 'anySlot', redis: 'single' }, 500),
  growth('oldest slot in memory', { operation: 'oldestSlot' }, 500),
  growth('any slot in memory', { operation: 'anySlot' }, 500),
  growth('refund beside cached refusals', { operation: 'cachedRefusals' }, 900),
  growth('release beside keys with waiters', { operation: 'keysWithWaiters' }, 1000),
  growth('serving one of many waiters', { operation: 'waitersOnKey' }, 1000),
  ...middlewareRows,
  requests(
    'Express',
    { app: 'express' },
    named('bare', 'headers only', 'consumeSync by hand', 'spillway', 'hitlimit', 'express-rate-limit'),
  ),
  requests(
    'Fastify',
    { app: 'fastify' },
    named('bare', 'headers only', 'consumeSync by hand', 'spillway', 'hitlimit', '@fastify/rate-limit'),
  ),
  requests('Fastify on Redis', { app: 'fastify', redis: 'single' }, [
    ...named('spillway'),
    ...pipelinedOrNot('@fastify/rate-limit'),
  ]),
  requests('Nest', { app: 'nest' }, named('bare', 'spillway', '@nestjs/throttler')),
];

// One subject's requests per second of CPU time through its Express middleware alone, in a process of its own.
import crypto, { createHash, randomBytes } from 'node:crypto';
import { EventEmitter } from 'node:events';
import { address, LIMIT, spillway, WINDOW_MS } from './limiters.js';

const job = JSON.parse(process.argv[2]);

class Request {
  method = 'GET';
  url = '/';
  originalUrl = '/';

  constructor({ ip, socket, user, apiKey, authorization }) {
    this.ip = ip;
    this.socket = socket;
    this.user = user;
    this.headers = { host: 'localhost', 'x-api-key': apiKey, authorization };
  }
}

class Response extends EventEmitter {
  statusCode = 200;
  headersSent = false;
  writableEnded = false;
  destroyed = false;
  headers = {};

  constructor(request, onClose) {
    super();
    this.req = request;
    this.socket = request.socket;
    this.onClose = onClose;
  }

  setHeader(name, value) {
    this.headers[lowerCase(name)] = value;
    return this;
  }

  getHeader(name) {
    return this.headers[lowerCase(name)];
  }

  end(body) {
    this.body = body;
    this.headersSent = this.writableEnded = true;
    this.emit('finish');
    this.destroyed = true;
    this.emit('close');
    this.onClose(this);
  }
}

// Remembered, so that the stand-in's own work hides little of the subjects'.
const lowerCaseNames = Object.create(null);
const lowerCase = (name) => (lowerCaseNames[name] ??= name.toLowerCase());

/** The quickest way that this version of Node has. */
const sha256 = crypto.hash
  ? (text) => crypto.hash('sha256', text)
  : (text) => createHash('sha256').update(text).digest('hex');

const HOURLY = { limit: LIMIT, window: '1h' };
// The buckets refill too slowly to gain a token during a run, so that their counts can be checked.
const plan = (size) => [
  { name: 'burst', strategy: 'tokenBucket', limit: 1, window: '1h', burst: size },
  { name: 'monthly', limit: 10 * size, calendar: 'month' },
];
const PLANS = { free: plan(1_000_000), paid: plan(2_000_000) };
const apiKeyOf = (request) => request.headers['x-api-key'];
const userOf = (request) => request.user.id;

/** Spillway's options, and those of each middleware that express-rate-limit needs for the same job. */
const POLICIES = {
  address: { ours: HOURLY, theirs: [{}] },
  plainApiKey: { ours: { ...HOURLY, keyType: 'header:x-api-key' }, theirs: [{ keyGenerator: apiKeyOf }] },
  apiKey: {
    ours: { ...HOURLY, keyType: 'header:x-api-key' },
    theirs: [{ keyGenerator: (request) => sha256(apiKeyOf(request)) }],
  },
  bearer: {
    ours: { ...HOURLY, keyType: 'bearer' },
    theirs: [{ keyGenerator: (request) => sha256(request.headers.authorization.slice('Bearer '.length)) }],
  },
  custom: { ours: { ...HOURLY, customKeyGenerator: userOf }, theirs: [{ keyGenerator: userOf }] },
  failed: { ours: { ...HOURLY, count: 'failed' }, theirs: [{ skipSuccessfulRequests: true }] },
  plans: {
    ours: job.asPlans
      ? { keyType: 'user', plans: PLANS, plan: (key, request) => request.user.plan }
      : { keyType: 'user', rules: (request) => PLANS[request.user.plan] },
    theirs: [
      { keyGenerator: userOf, limit: (request) => PLANS[request.user.plan][0].burst },
      // Its memory store's timer cannot wait for a whole month.
      { keyGenerator: userOf, limit: (request) => PLANS[request.user.plan][1].limit, windowMs: 2 ** 31 - 1 },
    ],
  },
  userAndAddress: {
    ours: {
      rules: [
        { name: 'user', keyType: 'user', ...HOURLY },
        { name: 'address', keyType: 'ip', ...HOURLY },
      ],
    },
    theirs: [{ keyGenerator: userOf }, {}],
  },
  refusals: { ours: { limit: 1, window: '1h' }, theirs: [{ limit: 1, handler: refuse }] },
};

/** The headers and the body of Spillway's refusal, without the work of Express's `send`. */
function refuse(request, response) {
  const retryAfter = Number(response.getHeader('Retry-After'));
  response.statusCode = 429;
  response.setHeader('Cache-Control', 'no-store');
  response.setHeader('Content-Type', 'application/json; charset=utf-8');
  response.end(JSON.stringify({ error: 'too_many_requests', message: 'Too many requests.', retryAfter }));
}

/** Each makes its `middlewares`, and `counts(request)`, which reads each rule's count from a request that has passed. */
const subjects = {
  async spillway({ ours }) {
    const { expressLimiter } = await spillway(job, 'express');
    return {
      middlewares: [expressLimiter(ours)],
      counts: (request) => request.rateLimit.rules.map(({ limit, remaining }) => limit - remaining),
    };
  },

  async 'express-rate-limit'({ theirs }) {
    const { rateLimit } = await import('express-rate-limit');
    const names = ['rateLimit', 'secondRateLimit'].slice(0, theirs.length);
    const common = { limit: LIMIT, windowMs: WINDOW_MS, validate: false };
    return {
      middlewares: theirs.map((own, at) => rateLimit({ ...common, requestPropertyName: names[at], ...own })),
      counts: (request) => names.map((name) => request[name].used),
    };
  },
};

const { middlewares, counts } = await subjects[job.subject](POLICIES[job.policy]);
const clients = Array.from({ length: job.clients }, (_, index) => {
  // By way of JSON, so that each text is in one piece, as it is when it comes from a socket.
  const client = JSON.parse(
    JSON.stringify({
      ip: address(index),
      user: { id: `user-${index}`, plan: index % 2 === 0 ? 'free' : 'paid' },
      apiKey: randomBytes(20).toString('hex'),
      authorization: job.policy === 'bearer' ? `Bearer ${randomBytes(450).toString('base64url')}` : undefined,
    }),
  );
  client.socket = Object.assign(new EventEmitter(), { remoteAddress: client.ip, destroyed: false });
  return client;
});
const picks = Uint32Array.from({ length: 2 ** 16 }, () => Math.random() * job.clients);
let made = 0;
let passed = 0;

/** Resolves with the response, once it has closed. */
function send(client, status = 200) {
  return new Promise((resolve, reject) => {
    const request = new Request(client);
    const response = new Response(request, resolve);
    let at = 0;
    const next = (error) => {
      if (error) return reject(error);
      if (at < middlewares.length) return middlewares[at++](request, response, next);
      passed++;
      response.statusCode = status;
      response.end();
    };
    next();
  });
}

/** Returns the microseconds of CPU time for each request. It runs by CPU time too, so a busy machine warms up as far. */
async function runFor(seconds) {
  const [start, before] = [process.cpuUsage(), made];
  for (;;) {
    for (const end = made + 2000; made < end; made++) await send(clients[picks[made & 0xffff]]);
    // Timers get their turn, as they do in a server.
    await new Promise(setImmediate);
    const { user, system } = process.cpuUsage(start);
    if (user + system >= 1e6 * seconds) return (user + system) / (made - before);
  }
}

function expect(what, found, expected) {
  if (found !== expected) throw new Error(`${what}: ${found} in place of ${expected}`);
}

async function check() {
  const client = clients[picks[0]];
  const isRefused = job.policy === 'refusals';
  expect('requests that passed', passed, isRefused ? job.clients : made);
  let expected = 1;
  if (job.policy === 'failed') {
    // Of all its requests, only this one stays counted.
    await send(client, 401);
    await new Promise(setImmediate);
    expected++;
  } else for (let call = 0; call < made; call++) if (picks[call & 0xffff] === picks[0]) expected++;
  const response = await send(client);
  expect('status', response.statusCode, isRefused ? 429 : 200);
  const names = ['X-RateLimit-Limit', 'X-RateLimit-Remaining', 'X-RateLimit-Reset'];
  for (const name of isRefused ? [...names, 'Retry-After'] : names)
    expect(`${name} is a number`, /^\d+$/.test(response.getHeader(name)), true);
  if (isRefused) return;
  const found = counts(response.req);
  expect('rules', found.length, POLICIES[job.policy].theirs.length);
  for (const count of found) expect('count', count, expected);
}

if (job.policy === 'refusals') for (const client of clients) await send(client);
await runFor(Math.max(0.6, job.seconds / 2));
const appMicroseconds = await runFor(job.seconds);
await check();
console.log(JSON.stringify({ value: 1e6 / appMicroseconds, appMicroseconds }));
process.exit(0);

import express from 'express';
import { expressLimiter } from 'spillway/express';
import { address, store } from '../shared.js';
import { accounts } from './accounts.js';
import { complete } from './language-model.js';

const monthly = (calls, tokens) => [
  { name: 'calls', limit: calls, calendar: 'month', cost: 1, notifyAt: [0.8] },
  { name: 'tokens', limit: tokens, calendar: 'month' },
];

const quota = expressLimiter({
  name: 'paid-api',
  store,
  keyType: 'user',
  plans: {
    free: monthly(20, 1_000),
    pro: monthly(10_000, 1_000_000),
    enterprise: monthly(Infinity, Infinity),
  },
  plan: async (id, req) => {
    const account = req?.user ?? (await accounts.find(id));
    return { name: account.plan, anchor: account.subscribedAt };
  },
  cost: (req) => req.maxTokens ?? 0,
  // A real app would send an email. `key` is never hashed: here it is a user's id, but do not log an API key.
  onThreshold: ({ key, rule, used, limit }) =>
    console.log(`Notice: ${key} has used ${used} of ${limit} ${rule}.`),
});

async function authenticate(req, res, next) {
  req.user = await accounts.findByApiKey(req.get('x-api-key'));
  if (req.user === undefined) return res.status(401).json({ error: 'Send your key in X-Api-Key.' });
  next();
}

function readPrompt(req, res, next) {
  const { prompt, maxTokens = 100 } = req.body ?? {};
  if (typeof prompt !== 'string' || !Number.isSafeInteger(maxTokens) || maxTokens < 1)
    return res.status(400).json({ error: 'Send a text `prompt`, and a whole `maxTokens` above 0.' });
  Object.assign(req, { prompt, maxTokens });
  next();
}

const app = express().use(authenticate);

app.get('/hello', quota, (req, res) => res.json({ hello: req.user.id }));

app.post('/complete', express.json(), readPrompt, quota, async (req, res) => {
  let tokens;
  for await (const part of complete(req.prompt, req.maxTokens)) {
    if (res.destroyed) break;
    res.write(part.text);
    tokens = part.tokens;
  }
  // An aborted stream reports no usage, so what it reserved stays spent.
  await quota.limiter.settle(req.rateLimit, { cost: tokens });
  res.end();
});

app.get('/usage', async (req, res) => {
  const { plan, rules, degraded } = await quota.limiter.getState(req.user.id);
  // During an outage, a process knows only its own counts.
  if (degraded) return res.status(503).json({ error: 'Usage is not available. Try again soon.' });
  const usage = rules.map(({ name, used, limit }) => [name, { used, limit }]);
  // A quota that is unused has nothing to renew, and its `resetAt` is now.
  const renewsAt = rules[0].used > 0 ? new Date(rules[0].resetAt) : null;
  res.json({ plan, renewsAt, ...Object.fromEntries(usage) });
});

const server = app.listen(address, (error) => {
  if (error) throw error;
  const url = `http://${address.host}:${server.address().port}/`;
  console.log(`Listening on ${url} and counting in ${store ? 'Redis' : 'memory'}. Try:\n`);
  console.log(`  curl -H 'x-api-key: ann-key' --json '{"prompt":"one two three"}' ${url}complete`);
  console.log(`  curl -H 'x-api-key: ann-key' ${url}usage\n`);
});

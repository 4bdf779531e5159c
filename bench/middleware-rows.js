// One request through the Express middleware alone. middleware.js has the policies.
const row = (name, policy, ...spillways) => ({
  name: `Middleware, ${name}`,
  worker: 'middleware.js',
  unit: '/CPU s',
  job: { policy, clients: 10_000 },
  subjects: [
    { subject: 'express-rate-limit' },
    ...(spillways.length > 0 ? spillways : [{}]).map((more) => ({ subject: 'spillway', ...more })),
  ],
});

export const middlewareRows = [
  row('by address', 'address'),
  row('API key, which the rival does not hash', 'plainApiKey'),
  row('API key, hashed by both', 'apiKey'),
  row('600-character bearer token, hashed by both', 'bearer'),
  row('customKeyGenerator', 'custom'),
  row("count: 'failed'", 'failed'),
  row(
    'plans',
    'plans',
    { label: 'spillway, a `rules` function' },
    { label: 'spillway, `plans`', asPlans: true, onlyThisBuild: true },
  ),
  row('by user and by address', 'userAndAddress'),
  row('refusals', 'refusals'),
];

// What the apps have in common: their limits, and how they talk to the test.

export const SECRET = 'a secret that only these tests ever use';
export const ORIGIN = 'https://app.example.com';

export const LIMITS = {
  app: { name: 'app', keyType: 'user', limit: 1000, window: '1h', exposeHeaders: true },
  login: { name: 'login', keyType: 'body:email', limit: 3, window: '1h', count: 'failed' },
  items: { name: 'items', keyType: 'route', limit: 3, window: '1h' },
  reports: { name: 'reports', keyType: 'user', limit: 3, window: '1h' },
  uploads: { name: 'uploads', keyType: 'user', limit: 1, window: '1h', strategy: 'concurrency' },
  sockets: { name: 'sockets', keyType: 'ip', limit: 2, window: '1h' },
};

export const findUser = (email, password) => (password === 'right' ? { id: email } : undefined);

/** Tells the test the port, and then does what it asks of the registry. */
export function serveTest(server, limiters) {
  const actions = {
    names: () => limiters.all().map(({ name }) => name),
    used: async (name, key) => (await limiters.get(name).getState(key)).used,
    reset: (key) => limiters.reset(key),
    block: (key) => limiters.block(key),
    traced: () => Object.values(globalThis.traced).flatMap((names) => [...names]),
  };
  process.on('message', async ([action, ...args]) => process.send([await actions[action](...args)]));
  process.on('disconnect', () => process.exit());
  process.send([server.address().port]);
}

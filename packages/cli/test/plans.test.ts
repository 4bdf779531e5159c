import { expect, it } from '@jest/globals';
import { replay as command } from './command.js';
import { file } from './files.js';

const line = (user, day) => `192.0.2.1 - ${user} [${day}/May/2015:10:00:00 +0000] "GET / HTTP/1.1" 200 12`;
const log = file(
  ['ann', 'bob', 'cy', 'di'].flatMap((user) => [16, 16, 18, 18].map((day) => line(user, day))).join('\n'),
);
const config = (rule = '') =>
  file(
    `const accounts = { ann: 'free', bob: { name: 'free', anchor: '2015-01-17' }, cy: 'enterprise', di: 'gold' };
    export default {
      keyType: 'user',
      plans: {
        free: [{ name: 'monthly', limit: 1, calendar: 'month', notifyAt: [1] }],
        enterprise: [{ name: 'monthly', limit: Infinity, calendar: 'month' }, ${rule}],
      },
      plan: async (user) => accounts[user],
      onThreshold: () => process.exit(7),
    };`,
    'mjs',
  );

it('replays each client under its plan and anchor, sends no notice, and warns of a plan that is unknown', () => {
  const { status, stdout } = command(log, '--config', config(), '--json');
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    policy: "each client's plan (free, enterprise)",
    requests: 12,
    refused: 3 + 2,
    clientsRefused: 2,
    warnings: expect.arrayContaining([expect.stringContaining('gold')]),
  });
});

it.each([
  ['', ['--suggest'], /--suggest needs one rule/],
  ['', ['--limit', '5'], /`limit` cannot be used together with `plans`/],
  ["{ strategy: 'concurrency' }", [], /'concurrency' rule cannot be replayed/],
  ["{ keyType: 'bearer' }", [], /do not have the key 'bearer'/],
])('refuses plans with %s %j', (rule, flags, message) => {
  expect(command(log, '--config', config(rule), ...flags).stderr).toMatch(message);
});

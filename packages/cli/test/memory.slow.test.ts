import { spawnSync } from 'node:child_process';
import { appendFileSync } from 'node:fs';
import { beforeAll, expect, it } from '@jest/globals';
import { COMMAND } from './command.js';
import { file } from './files.js';

const LINES = 150_000;
const log = file('');

function pinoLine(id: number): string {
  const url = `/search/of-a-user/${id}?token=${`${id}`.padStart(20, '0')}&q=${'x'.repeat(1500)}`;
  const req = { id, method: 'GET', url, remoteAddress: `192.0.2.${id % 200}`, remotePort: 5000 };
  return `${JSON.stringify({ time: 1_772_618_400_000 + id, pid: 1, req, res: { statusCode: 200 }, responseTime: 1 })}\n`;
}

beforeAll(() => {
  for (let start = 0; start < LINES; start += 10_000)
    appendFileSync(log, Array.from({ length: 10_000 }, (_, index) => pinoLine(start + index)).join(''));
}, 60_000);

it.each([
  ['by address', [], 200],
  ['by a query parameter, with every request refused', ['--key', 'query:token', '--limit', '0'], LINES],
])(
  'replays 150,000 pino lines with long queries in a 128 MB heap, %s',
  (_, flags, clients) => {
    const args = ['--max-old-space-size=128', COMMAND, 'replay', log, '--json', ...flags];
    const { stdout, stderr } = spawnSync('node', args, { encoding: 'utf8' });
    expect(stderr).toBe('');
    expect(JSON.parse(stdout)).toMatchObject({ requests: LINES, clients });
  },
  180_000,
);

import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, it } from '@jest/globals';
import { COMMAND, HOSTILE, line, replay } from './command.js';
import { file } from './files.js';

// Out of order, in three zones: by time, 10.0.0.1 calls at 0 s, 30 s, 59 s and 60 s.
const LINES = [
  line('10.0.0.1', '10:01:00 +0000', '/late'),
  line('10.0.0.1', '12:00:00 +0200', '/a'),
  line('2001:db8::1', '10:00:10 +0000', '/a/b?x=1'),
  line('::ffff:10.0.0.1', '05:00:30 -0500', '/ab'),
  line('10.0.0.1', '10:00:59 +0000', '/third', 401),
];
const LOG = `${LINES.join('\n')}\n`;
const EXPECTED = {
  requests: 5,
  allowed: 4,
  refused: 1,
  clients: 2,
  clientsRefused: 1,
  skippedLines: 0,
  topPaths: [{ path: '/third', refused: 1 }],
};
const report = (log, ...flags) => JSON.parse(replay(file(log), '--json', ...flags).stdout);

it.each([
  ['plain', LOG],
  ['a byte-order mark, CRLF and blank lines', `\ufeff${LINES.join('\r\n\r\n')}`],
  ['UTF-16', Buffer.from(`\ufeff${LOG}`, 'utf16le')],
  ['big-endian UTF-16 without a mark', Buffer.from(LOG, 'utf16le').swap16()],
  ['gzip', gzipSync(LOG)],
  ['a virtual host', LINES.map((text) => `example.com:443 ${text}`).join('\n')],
  ['the combined format', LINES.map((text) => `${text} "-" "A \\"quoted\\" agent"`).join('\n')],
])('replays by time: %s', (_, log) => {
  expect(report(log, '--limit', '2')).toMatchObject(EXPECTED);
});

it('reads standard input, and merges files with ties in file order', () => {
  const other = file(line('10.0.0.1', '10:00:59 +0000', '/tie'));
  const { stdout } = spawnSync('node', [COMMAND, 'replay', '-', other, '--limit', '3', '--json'], {
    input: gzipSync(LOG),
    encoding: 'utf8',
  });
  expect(JSON.parse(stdout).topPaths).toEqual([{ path: '/tie', refused: 1 }]);
});

it('counts unreadable, over-long and cut lines, and gives their numbers', () => {
  const found = report(
    `${LOG}${'x'.repeat(300_000)}\n${LINES[0].replace('17/May', '30/Feb')}\n${LINES[0].slice(0, 55)}`,
    '--limit',
    '2',
  );
  expect(found).toMatchObject({
    ...EXPECTED,
    skippedLines: 3,
    firstSkipped: [{ line: 6 }, { line: 7 }, { line: 8 }],
  });
});

it('takes a path, a key and a strategy', () => {
  expect(report(LOG, '--path', '/a', '--key', 'global', '--limit', '1')).toMatchObject({
    requests: 2,
    refused: 1,
    clients: 1,
  });
  expect(report(LOG, '--strategy', 'tokenBucket', '--limit', '1', '--burst', '2').refused).toBe(1);
});

it("takes the app's options, and leaves its store and hooks alone", () => {
  const options = `{ limit: 1, count: 'successful', skip: (req) => req.path === '/a', store: {}, onPass: () => process.exit(9) }`;
  expect(report(LOG, '--config', file(`export default ${options}`, 'mjs'))).toMatchObject({
    allowed: 3,
    refused: 2,
  });
});

it.each(['fixed', 'sliding', 'slidingCounter', 'tokenBucket'])(
  'suggests the smallest limit that refuses nobody: %s',
  (strategy) => {
    const { limit } = report(LOG, '--strategy', strategy, '--suggest').suggestions[2];
    const refused = [limit, limit - 1].map(
      (tried) => report(LOG, '--strategy', strategy, '--limit', `${tried}`).refused > 0,
    );
    expect(refused).toEqual([false, true]);
  },
);

it.each([
  ['hello\n', [], /no line of .* can be read. Line 1: not a whole line/],
  ['', [], /empty/],
  [LOG, ['--window', '60'], /`window` needs a unit/],
  [LOG, ['--key', 'bearer'], /do not have the key 'bearer'/],
  [LOG, ['--path', '/none'], /no request matches/],
])('fails with the cause (%#)', (log, flags, message) => {
  expect(replay(file(log), ...flags)).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

it("keeps strangers' text as text", () => {
  const page = file('', 'html');
  const { stdout } = replay(
    file(line('10.0.0.1', '10:00:00 +0000', HOSTILE)),
    '--limit',
    '0',
    '--html',
    page,
  );
  expect(stdout).toContain('/<img/src=x>\\u001b[2J');
  expect(readFileSync(page, 'utf8')).not.toContain('<img');
});

it('says what it read, and warns on standard error and on the page', () => {
  const [log, page] = ['packages/cli/test/logs/nginx-main-behind-lb.log', file('', 'html')];
  const { stdout, stderr, status } = replay(log, '--html', page);
  expect(status).toBe(0);
  expect(stdout).toContain(
    `Format: common or combined\nFirst request: GET /a from 203.0.113.250 at 2026-03-04 10:00:00 UTC, status 200 (${log}, line 1)`,
  );
  expect(stderr).toMatch(/^spillway: warning: 6 of 6 requests have forwarded .* --trust-proxy .*\n$/);
  expect(readFileSync(page, 'utf8')).toMatch(/First request: GET.*\n.*6 of 6 requests have forwarded/);
});

it('takes the flags for fields, zones and proxies', () => {
  const log = '{"at":"2026-03-04 11:00:00","from":"10.0.0.1","headers":{"X-Real-IP":"192.0.2.1"}}';
  const flags =
    '--field ip=from --field time=at --time-zone Europe/Berlin --trust-proxy 1 --ip-header X-Real-IP';
  expect(report(log, ...flags.split(' '))).toMatchObject({
    firstRequest: { time: '2026-03-04T10:00:00.000Z', client: '192.0.2.1' },
    warnings: [],
  });
});

const utf16 = (text) => Buffer.from(text, 'utf16le');
it.each([
  ['json', '\ufeff{"limit":2}'],
  ['json', utf16('\ufeff{"limit":2}')],
  ['json', utf16('{"limit":2}').swap16()],
  ['JSON', '{"limit":2}'],
  ['json.txt', '{"limit":2}'],
  ['mjs', '\ufeffexport default { limit: 2 }'],
  ['mjs', utf16('\ufeffexport default { limit: 2 }')],
  ['MJS', 'export default { limit: 2 }'],
  ['CJS', utf16('\ufeffmodule.exports = { limit: 2 }')],
])('reads a config however it was saved: .%s (%#)', (extension, content) => {
  const config = file(content, extension);
  expect(report(LOG, '--config', config)).toMatchObject(EXPECTED);
  expect(readdirSync(dirname(config)).filter((name) => name.startsWith(basename(config)))).toHaveLength(1);
});

import { spawnSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from '@jest/globals';
import { COMMAND, line, replay } from './command.js';
import { file, folder } from './files.js';

const request = (path = '/a') => line('10.0.0.1', '10:00:00 +0000', path);
const config = (text) => file(text, 'mjs');

describe('--html', () => {
  it.each([
    ['a log', request(), 'log'],
    ['a log that was just rotated', '', 'log'],
    ['a page of your own', '<!doctype html>\n<title>Mine</title>', 'html'],
  ])('does not overwrite %s, or a link to it', (_, content, extension) => {
    const path = file(content, extension);
    symlinkSync(path, `${path}.link`);
    for (const target of [path, `${path}.link`]) {
      expect(replay('--html', target, file(request()))).toMatchObject({
        status: 1,
        stdout: '',
        stderr: expect.stringContaining(`--html would overwrite ${target}`),
      });
    }
    expect(readFileSync(path, 'utf8')).toBe(content);
  });

  it('replaces its own report', () => {
    const page = join(folder, 'report');
    for (const path of ['/first', '/second'])
      expect(replay(file(request(path)), '--html', page).status).toBe(0);
    expect(readFileSync(page, 'utf8')).toContain('/second');
  });
});

it.each([
  [{ limit: 1 }, 0],
  [{ limit: 'many' }, 1],
])('exits though the config %j keeps a socket open, and first writes all its output', (options, status) => {
  const listening = config(`import { createServer } from 'node:net';
    createServer().listen(0, '127.0.0.1');
    export default ${JSON.stringify(options)};`);
  const paths = Array.from({ length: 11 }, (_, index) => `/${index}`.padEnd(50_000, 'x'));
  const args = [COMMAND, 'replay', file(paths.map(request).join('\n')), '--json', '--config', listening];
  const result = spawnSync('node', args, { encoding: 'utf8', timeout: 30_000 });
  expect(result.status).toBe(status);
  expect(result.stdout && JSON.parse(result.stdout).topPaths.length).toBe(status === 0 ? 10 : '');
});

describe('one odd line does not end a run', () => {
  it("when the config's function throws on it", () => {
    const decoding = config('export default { skip: (req) => decodeURIComponent(req.path) === "/health" }');
    const { stdout } = replay(
      file(['/a', '/%E0%', '/b'].map(request).join('\n')),
      '--json',
      '--config',
      decoding,
    );
    expect(JSON.parse(stdout)).toMatchObject({
      requests: 2,
      warnings: [expect.stringMatching(/failed on 1 of 3 requests.*\/%E0%: URI malformed/)],
    });
    expect(replay(file(request('/%')), '--config', decoding)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/failed on every request.*URI malformed/),
    });
  });

  it.each([
    ['an object that has no text', '{"toString":1}'],
    ['a deep list', '['.repeat(20_000) + ']'.repeat(20_000)],
  ])('when its time is %s', (_, time) => {
    const log = ['"2026-03-04T10:00:00Z"', time].map((value) => `{"ip":"10.0.0.1","time":${value}}`);
    const { stdout } = replay(file(log.join('\n')), '--json');
    expect(JSON.parse(stdout)).toMatchObject({ requests: 1, skippedLines: 1 });
  });
});

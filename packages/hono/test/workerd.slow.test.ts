// The suite's options hold functions and a fake clock, so the whole suite runs inside the Worker.
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { expect, it } from '@jest/globals';
import { startWorker } from '../../../test/support/workerd.js';

const here = (file) => resolve('packages/hono/test/workerd', file);
const jestsExpect = ['@jest/globals', '@jest/expect', 'expect'].reduce(
  (from, name) => createRequire(from).resolve(name),
  import.meta.url,
);

it('passes the HTTP suite on workerd', async () => {
  const worker = await startWorker(
    `export { default } from ${JSON.stringify(here('worker.ts'))};`,
    { compatibilityFlags: ['nodejs_compat'] },
    {
      platform: 'node',
      define: { __dirname: '"/"' },
      alias: {
        '@jest/globals': here('jest.ts'),
        'node:http': here('http.ts'),
        expect: jestsExpect,
        'graceful-fs': 'fs',
      },
      banner: { js: "import { createRequire } from 'node:module'; const require = createRequire('/');" },
    },
  );
  try {
    const names = await (await fetch(worker.url)).json();
    expect(names.length).toBeGreaterThan(100);
    const failures = [];
    for (const [index, name] of names.entries()) {
      const result = await (await fetch(worker.url + index)).text();
      const isRight = name.includes('› leases ›')
        ? /`lease`.*Workers do not allow/.test(result)
        : result === 'passed';
      if (!isRight) failures.push(`${name}: ${result}`);
    }
    expect(failures).toEqual([]);
  } finally {
    await worker.stop();
  }
}, 300_000);

// `npm run test:all` builds first.
import { readFileSync } from 'node:fs';
import { expect, it } from '@jest/globals';
import { build } from 'esbuild';

it.each(['esm', 'cjs'])(
  "bundles the %s build for an app that lacks Nest's optional packages",
  async (format) => {
    const { warnings } = await build({
      // With no folder to look in, no package can be found.
      stdin: { contents: readFileSync(`dist/${format}/nestjs/index.js`, 'utf8') },
      bundle: true,
      platform: 'node',
      external: ['@nestjs/common', '@nestjs/core', 'rxjs', '../*'],
      write: false,
    });
    expect(warnings).toEqual([]);
  },
);

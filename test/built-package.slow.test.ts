// What an app loads and bundles of the build. `npm test` builds first.
import { execFileSync } from 'node:child_process';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from '@jest/globals';
import { build } from 'esbuild';

/** A change that needs more raises these, and the figures in docs/internals/contributing.md. */
const MOST_FETCH_BYTES = { minified: 280_000, gzipped: 100_000 };

/** Bundles for no platform, so a module of Node's is an error. */
async function bundle(contents) {
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir: process.cwd() },
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'neutral',
    metafile: true,
    write: false,
  });
  return {
    code: outputFiles[0].contents,
    files: Object.keys(metafile.inputs).filter((n) => n !== '<stdin>'),
  };
}

it('keeps the size of an app that imports only fetchLimiter', async () => {
  const { code } = await bundle("export { fetchLimiter } from './dist/esm/fetch/index.js';");
  expect(code.length).toBeLessThanOrEqual(MOST_FETCH_BYTES.minified);
  expect(gzipSync(code).length).toBeLessThanOrEqual(MOST_FETCH_BYTES.gzipped);
});

it("lets a bundler drop the rest of a package's file", async () => {
  const size = async (names) => (await bundle(`export ${names} from './dist/esm/index.js';`)).code.length;
  expect(await size('{ addressKey }')).toBeLessThan((await size('*')) / 5);
});

describe.each([
  ['esm', 'module', 'await import'],
  ['cjs', 'commonjs', 'require'],
])('the %s build', (format, type, load) => {
  const run = (program) =>
    JSON.parse(execFileSync(process.execPath, [`--input-type=${type}`, '-e', program], { encoding: 'utf8' }));

  it('loads five files for Express, and no dependency', async () => {
    const { files } = await bundle(`export * from './dist/${format}/express/index.js';`);
    const expected = ['core', 'express', 'http', 'limiter', 'memory'];
    expect(files.sort()).toEqual(expected.map((name) => `dist/${format}/${name}/index.js`));
  });

  it('shares its classes between entry points', () => {
    const program = `
      const { RateLimiter } = ${load}('spillway');
      const { expressLimiter, LimiterRegistry } = ${load}('spillway/express');
      const http = ${load}('spillway/http');
      const { limiter } = expressLimiter({ limit: 1 });
      console.log(JSON.stringify([limiter instanceof RateLimiter, LimiterRegistry === http.LimiterRegistry]));`;
    expect(run(program)).toEqual([true, true]);
  });

  it('keeps the names and the metadata that Nest reads', () => {
    const program = `
      const { NestLimiterGuard, RateLimitModule } = ${load}('spillway/nestjs');
      const parameters = Reflect.getMetadata('design:paramtypes', NestLimiterGuard);
      console.log(JSON.stringify([RateLimitModule, NestLimiterGuard, ...parameters].map(({ name }) => name)));`;
    expect(run(program)).toEqual(['RateLimitModule', 'NestLimiterGuard', 'ModulesContainer']);
  });
});

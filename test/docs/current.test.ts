import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from '@jest/globals';
import { HTTP_OPTIONS } from '../../packages/http/src/options/settings.js';
import { drawStrategies } from './draw-strategies.js';
import { nodesOf, readPage, textOf } from './pages.js';

const distinct = (names: readonly string[]) => [...new Set(names)].sort();

/** The names in the first column of a page's tables that have this heading. */
async function listed(path: string, heading: string): Promise<string[]> {
  const names = nodesOf(await readPage(path), 'table').flatMap((table) => {
    const [head, ...cells] = table.children!.map((row) => textOf(row.children![0]));
    return head === heading ? cells.flatMap((cell) => cell.split(', ')) : [];
  });
  return distinct(names);
}

it('docs/options.md lists the options that a limiter or an adapter takes, and no others', async () => {
  expect(await listed('docs/options.md', 'Option')).toEqual(distinct(HTTP_OPTIONS));
});

it('docs/warnings.md lists the codes in the sources, and no others', async () => {
  const sources = readdirSync('packages').flatMap((name) =>
    readdirSync(`packages/${name}/src`, { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith('.ts'))
      .map((file) => readFileSync(`packages/${name}/src/${file}`, 'utf8')),
  );
  const variables = ['SPILLWAY_URL', 'SPILLWAY_AUTHORIZATION']; // The command line's environment variables.
  const codes = sources
    .join('\n')
    .match(/\bSPILLWAY_[A-Z\d_]+/g)!
    .filter((name) => !variables.includes(name));
  expect(await listed('docs/warnings.md', 'Code')).toEqual(distinct(codes));
});

it('docs/strategies.svg is what `node test/docs/draw-strategies.js` draws', async () => {
  expect(readFileSync('docs/strategies.svg', 'utf8')).toBe(await drawStrategies());
});

import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from '@jest/globals';
import { nodesOf, readManual, readPage, textOf, type Page } from './pages.js';

const manual = await readManual();

/** As GitHub makes them. */
function anchorsOf(page: Page): string[] {
  return nodesOf(page, 'heading').map((heading) =>
    textOf(heading)
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

function relativeLinks(page: Page): { url: string; path: string; anchor?: string }[] {
  return nodesOf(page, 'link', 'image', 'definition')
    .map(({ url }) => url!)
    .filter((url) => !/^[a-z]+:/.test(url))
    .map((url) => {
      const [file, anchor] = url.split('#');
      return { url, path: file === '' ? page.path : join(dirname(page.path), file), anchor };
    });
}

function brokenLinks(page: Page): string[] {
  return relativeLinks(page)
    .filter(({ path, anchor }) => {
      if (anchor === undefined) return !existsSync(path);
      return !manual.some((target) => target.path === path && anchorsOf(target).includes(anchor));
    })
    .map(({ url }) => `${page.path}: ${url}`);
}

it('every relative link and anchor in the manual leads somewhere', () => {
  expect(manual.flatMap(brokenLinks)).toEqual([]);
});

it('the check finds a missing page, picture or heading', async () => {
  const text = '[a](gone.md) ![b](gone.svg) [c](options.md#gone) [d](#gone) [e](options.md#rules)';
  expect(brokenLinks(await readPage('docs/http.md', text))).toEqual(
    ['gone.md', 'gone.svg', 'options.md#gone', '#gone'].map((url) => `docs/http.md: ${url}`),
  );
});

it('the README links to every page, and the index of the internals to every page of those', () => {
  const INTERNALS = 'docs/internals/README.md';
  const indexOf = (path: string) =>
    path.startsWith('docs/internals/') && path !== INTERNALS ? INTERNALS : 'README.md';
  const isLinked = (path: string) =>
    relativeLinks(manual.find((page) => page.path === indexOf(path))!).some((link) => link.path === path);
  const paths = manual.slice(1).map(({ path }) => path);
  expect(paths).toContain(INTERNALS);
  expect(paths.filter((path) => !isLinked(path))).toEqual([]);
});

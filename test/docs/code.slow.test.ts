import { beforeAll, expect, it } from '@jest/globals';
import { readManual, readPage } from './pages.js';
import { typeCheck } from './type-check.js';

const block = (language: string, ...lines: string[]) => ['```' + language, ...lines, '```'].join('\n');

const MISTAKES: [what: string, markdown: string, fault: RegExp][] = [
  [
    'an unknown option',
    block('ts', "import { expressLimiter } from 'spillway/express';", 'expressLimiter({ max: 5 });'),
    /:3: .*'max' does not exist/,
  ],
  ['an unknown export', block('ts', "import { Gone } from 'spillway';"), /:2: .*no exported member 'Gone'/],
  [
    'an optional member set to undefined',
    block('ts', 'const one: { a?: 1 } = { a: undefined };'),
    /:2: .*exactOptional/,
  ],
  ['a missing import', block('ts', 'expressLimiter();'), /:2: Cannot find name 'expressLimiter'/],
  ['a misused given name', block('ts', "app.register('/');"), /:2: Property 'register' does not exist/],
  ['bad syntax', block('ts', 'const open = [;'), /:2: .*expected/],
  [
    'a wrong type in CommonJS',
    block('js', "require('spillway/cluster').serveCluster({ socket: 1 });"),
    /:2: Type 'number' is not assignable/,
  ],
  ['a block inside a list', '- Item\n\n  ```ts\n  missing();\n  ```', /:4: Cannot find name 'missing'/],
  ['another name for the language', block('typescript', 'missing();'), /:1: .*language/],
  ['a block with no language', block('', 'missing();'), /:1: .*language/],
  ['a check that is turned off', block('ts', '// @ts-nocheck', 'missing();'), /:1: .*checks off/],
];

let faults: string[];

beforeAll(async () => {
  const mistakes = await Promise.all(MISTAKES.map(([what, text]) => readPage(`mistakes/${what}`, text)));
  // examples/test/integrations.slow.test.ts installs this page's libraries, and checks it.
  const manual = (await readManual()).filter(({ path }) => path !== 'docs/integrations.md');
  faults = typeCheck([...manual, ...mistakes]);
}, 180_000);

it('every block of code in the manual type-checks against the sources', () => {
  expect(faults.filter((fault) => !fault.startsWith('mistakes/'))).toEqual([]);
});

it.each(MISTAKES)('the check finds %s', (what, _markdown, expected) => {
  const found = faults.filter((fault) => fault.startsWith(`mistakes/${what}:`));
  expect(found).toContainEqual(expect.stringMatching(expected));
});

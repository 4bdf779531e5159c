import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it } from '@jest/globals';
import { FOREIGN_TIME_GRACE_MS, STRATEGY_NAMES, UNLIMITED } from '@spillway/core';
import { linkLua } from '../../../scripts/embed/link-lua.mjs';
import { MOST_RULES_PER_KEY } from '../../core/src/state.js';
import * as lua from '../src/lua.generated.js';

function link(files) {
  const folder = mkdtempSync(join(tmpdir(), 'spillway-lua-'));
  try {
    for (const [name, lines] of Object.entries(files))
      writeFileSync(join(folder, `${name}.lua`), lines.join('\n'));
    return linkLua(folder, 'main').script.split('\n');
  } finally {
    rmSync(folder, { recursive: true });
  }
}

it("keeps the script's constants equal to core's", () => {
  const numbers = STRATEGY_NAMES.map((name) => lua[name.replace(/[A-Z]/g, '_$&').toUpperCase()]);
  expect(numbers).toEqual([...STRATEGY_NAMES.keys()]);
  expect(lua.FOREIGN_TIME_GRACE_MS).toBe(FOREIGN_TIME_GRACE_MS);
  expect(lua.MOST_RULES_PER_KEY).toBe(MOST_RULES_PER_KEY);
  expect(lua.UNLIMITED).toBe(UNLIMITED);
});

it('pastes a file once, drops comments, and writes constants everywhere but in strings and fields', () => {
  expect(
    link({
      main: [
        "local ONE = import 'a'",
        "local two = import 'a'",
        "return two, ONE, t.ONE, 'ONE -- x' -- it's",
      ],
      a: ['local ONE = 1', 'local two = ONE + ONE', 'export(ONE, two)'],
    }),
  ).toEqual(['local two = (1) + (1)', "return two, (1), t.ONE, 'ONE -- x'"]);
});

it.each([
  ['a name that is not exported', { main: ["local x = import 'a'"], a: ['local x = f()'] }, /not export `x`/],
  ['a name in two files', { main: ["import 'a'", 'local x'], a: ['local function x() end'] }, /declares `x`/],
  ['a cycle', { main: ["import 'a'"], a: ["import 'main'"] }, /pasted twice/],
  [
    'an import that only an included file can see',
    { main: ["  include 'a'", "import 'b'"], a: ["import 'b'"], b: [] },
    /b\.lua: it would be pasted twice/,
  ],
])('refuses %s', (_, files, message) => {
  expect(() => link(files)).toThrow(message);
});

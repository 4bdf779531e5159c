import crypto from 'node:crypto';
import { expect, it, jest } from '@jest/globals';
import fc from 'fast-check';
import { hashKey } from '../src/policy/hash.js';
import { findSha256 } from '../src/policy/sha256.js';

const runtimeWith = (module) => ({ process: { getBuiltinModule: () => module } });
const byNode = (text) => crypto.createHash('sha256').update(text).digest('hex');
const anyUnit = fc.integer({ min: 0, max: 0xffff }).map((code) => String.fromCharCode(code));
const anyText = fc.oneof(
  fc.string({ unit: 'binary-ascii' }),
  fc.string({ maxLength: 700, size: 'max' }),
  fc.string({ unit: 'binary' }),
  fc.string({ unit: anyUnit }),
);

it('makes the keys that the releases stored', () => {
  expect(['secret', 'a"b\\c\n', 'é😀', '\ud800', '\udc00'].map(hashKey)).toEqual([
    '#c1980264fc223a890afae83c91bd2d43',
    '#bc66ad49348b837dbb56a89b331dfa7f',
    '#5120b0dbdd5539f03b48389a6740c87a',
    '#8c0c59dd0d275aadcd462a5fe12eb352',
    '#353c7370beca95e64c258c908edac60c',
  ]);
});

it('makes the same key with node:crypto and without it', () => {
  const inJavaScript = findSha256({});
  const check = (text) => {
    const json = JSON.stringify(text);
    expect(inJavaScript(json)).toBe(byNode(json));
    expect(hashKey(text)).toBe(`#${byNode(json).slice(0, 32)}`);
  };
  for (let code = 0; code < 256; code++) check(`a${String.fromCharCode(code)}`);
  fc.assert(fc.property(anyText, check), { numRuns: 500 });
});

it("uses the runtime's own SHA-256", () => {
  const hash = jest.fn((_algorithm, text) => byNode(text));
  expect(findSha256(runtimeWith({ hash }))('key')).toBe(byNode('key'));
  expect(hash).toHaveBeenLastCalledWith('sha256', 'key');
});

it.each([
  ['no getBuiltinModule', { process: {} }],
  ['no node:crypto', runtimeWith(undefined)],
  ['no crypto.hash', runtimeWith({})],
  ['a stub that throws', runtimeWith({ hash: () => JSON.parse('not implemented') })],
  ['a stub that answers wrongly', runtimeWith({ hash: () => '' })],
])('hashes in JavaScript on a runtime with %s', (_name, runtime) => {
  expect(findSha256(runtime)('key')).toBe(byNode('key'));
});

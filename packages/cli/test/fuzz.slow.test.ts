import { readdirSync } from 'node:fs';
import { isIP } from 'node:net';
import { Readable } from 'node:stream';
import { expect, it } from '@jest/globals';
import fc from 'fast-check';
import { NamedFields } from '../src/formats/named-fields.js';
import { readEntries } from '../src/input/read-entries.js';
import { HostNames } from '../src/parse/addresses.js';
import { EntryChecker } from '../src/parse/check-entry.js';
import { read, sample, SAMPLES } from './files.js';

const logs = readdirSync(SAMPLES)
  .filter((name) => !name.endsWith('.config.json'))
  .map((name) => sample(name).join('\n'));
const SYNTAX = [...'"\\{}[],:;| \t\n\r-=#', '\x1b[0m', '__proto__', 'null', '\ufeff'];
const noise = fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: fc.constantFrom(...SYNTAX) }));
const damaged = fc
  .tuple(fc.constantFrom(...logs), fc.array(fc.tuple(fc.nat(), fc.nat(20), noise), { maxLength: 6 }))
  .map(([log, edits]) =>
    edits.reduce(
      (text, [at, cut, put]) => text.slice(0, at % log.length) + put + text.slice((at % log.length) + cut),
      log,
    ),
  );

/** The requests in a text that arrives in pieces of `size` bytes. */
async function hitsOf(text, size = Infinity) {
  const [bytes, pieces, hits] = [Buffer.from(text), [], []];
  for (let at = 0; at < bytes.length; at += size) pieces.push(bytes.subarray(at, at + size));
  const checker = new EntryChecker(new HostNames(), { ipHeader: 'x-real-ip', needsAddress: true });
  await readEntries(Readable.from(pieces), new NamedFields(), (entry) => {
    const hit = typeof entry === 'object' && 'format' in entry ? checker.check(entry) : undefined;
    if (hit !== undefined && !('why' in hit)) hits.push(hit);
  });
  return hits;
}

function expectSound({ address, time, status, ...texts }) {
  expect(isIP(address)).not.toBe(0);
  expect([time, status].every(Number.isSafeInteger)).toBe(true);
  expect(Object.values(texts).every((text) => typeof text === 'string')).toBe(true);
}

it('reads only real addresses and times from a damaged log, however it arrives', () =>
  fc.assert(
    fc.asyncProperty(damaged, fc.integer({ min: 20, max: 300 }), async (text, size) => {
      const hits = await hitsOf(text);
      hits.forEach(expectSound);
      expect(await hitsOf(text, size)).toEqual(hits);
    }),
    { seed: 1, numRuns: 800 },
  ));

it('takes any JSON in any field', () => {
  const entries = logs.filter((log) => log.startsWith('{')).map((log) => log.split('\n')[0]);
  return fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...entries),
      fc.nat(20),
      fc.jsonValue({ maxDepth: 2 }),
      async (line, nth, value) => {
        const text = JSON.stringify(JSON.parse(line), (_, own) => (nth-- === 0 ? value : own));
        (await hitsOf(text)).forEach(expectSound);
      },
    ),
    { seed: 2, numRuns: 800 },
  );
});

it('gives a damaged log a report or an error of its own', () =>
  fc.assert(
    fc.asyncProperty(damaged, async (text) => {
      const outcome = await read(text).then(
        ({ allowed, refused, requests, extraLines }) => allowed + refused === requests && extraLines >= 0,
        (error) => /^no line of|^the log/.test(error.message) || error,
      );
      expect(outcome).toBe(true);
    }),
    { seed: 3, numRuns: 300 },
  ));

it('finds the same requests behind any prefix', () => {
  const lines = ['morgan-default.log', 'haproxy.log', 'aws-alb.log', 'envoy.log', 'traefik.jsonl'].map(
    (name) => sample(name)[0],
  );
  const prefix = fc.stringMatching(/^[\w .:|/[\]<>()=@-]{0,60}$/);
  return fc.assert(
    fc.asyncProperty(fc.constantFrom(...lines), prefix, async (line, start) => {
      expect(await hitsOf(`${start} ${line}`)).toEqual(await hitsOf(line));
    }),
    { seed: 4, numRuns: 500 },
  );
});

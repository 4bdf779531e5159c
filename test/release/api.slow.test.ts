// `npm run test:api` holds api/ to the build. This holds api/ to each release's.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from '@jest/globals';
import { apiLosses } from './api-growth.js';
import { extract, RELEASES } from './releases.js';

const TIMEOUT_MS = 300_000;

it.each(RELEASES)(
  'the API has only grown since the release %s',
  (commit) => {
    const folder = join('.cache/released-api', commit);
    extract(commit, folder, ['api']);
    const reports = readdirSync(join(folder, 'api')).map((file) => [
      file,
      [folder, '.'].map((root) => readFileSync(join(root, 'api', file), 'utf8')),
    ]);
    // ccf4fc7 itself added required members to these two types, and its users rely on them.
    const isReleased = (loss) => commit === '049ffb4' && /: Type 'Old(Fastify)?Limiter' /.test(loss);
    expect(apiLosses(Object.fromEntries(reports), folder).filter((loss) => !isReleased(loss))).toEqual([]);
  },
  TIMEOUT_MS,
);

it(
  'tells a loss from growth',
  () => {
    const old = `
export function open(name: string): Thing;
export type Mode = 'a' | 'b';
export interface Thing { readonly size: number; block(key: string | number): void; }
export interface ThingOptions { limit?: number; window?: string; }
export interface BigThing extends Thing { grow(): void; }
export interface ThingLimiter { readonly thing: Thing; }
export class Things { all(): Thing[]; }
export function guard(): ThingLimiter;
declare module 'fastify' { interface FastifyInstance { limiter: Thing; } }`;
    const changes = {
      'growth-parameter': ['name: string', 'name: string, mode?: Mode'],
      'growth-union': ["'b'", "'b' | 'c'"],
      'growth-member': ['size: number;', 'size: number; used: number;'],
      'growth-option': ['limit?: number;', 'limit?: number | string; cost?: number;'],
      'growth-factory': ['(): ThingLimiter', '(): ThingLimiter & { readonly thing: BigThing }'],
      'loss-written': ['thing: Thing', 'thing: BigThing'],
      'loss-list': ['Thing[]', 'BigThing[]'],
      'loss-export': ['export type', 'type'],
      'loss-parameter': ['name: string', 'name: string, mode: Mode'],
      'loss-union': [" | 'b'", ''],
      'loss-member': ['readonly size: number;', ''],
      'loss-method': ['string | number', 'string'],
      'loss-option': ['limit?: number;', ''],
      'loss-required': ['limit?: number;', 'limit?: number; cost: number;'],
      'loss-augmentation': ['limiter:', 'limiters:'],
    };
    const report = (code) => `\`\`\`ts\n${code}\n\`\`\``;
    const reports = Object.entries(changes).map(([name, edit]) => [
      name,
      [old, old.replace(...edit)].map(report),
    ]);
    const losses = apiLosses(Object.fromEntries(reports), '.cache/released-api/samples').join('\n');
    const names = Object.keys(changes);
    expect(names.filter((name) => losses.includes(name))).toEqual(
      names.filter((name) => name.startsWith('loss')),
    );
  },
  TIMEOUT_MS,
);

it('says how to get a release that the history lacks', () => {
  expect(() => extract('0000000', '.cache/released-api/missing')).toThrow(/0000000.*git fetch --unshallow/);
});

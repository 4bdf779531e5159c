import { DAY_MS } from '@spillway/core';
import type { KeyStorage, SharedLimit } from '../contract/fleet.js';
import type { ListedRange } from '../contract/status.js';
import { parseRange, RangeTable, type Network } from './ranges.js';
import type { Note, Records } from './records.js';

/** The record that every refresh reads. It holds the limits, and the notes below. */
const SETTINGS = 'settings';
/** Its value changes with every change to the ranges, so that they need not be read each time. */
const RANGES_VERSION = 'ranges';
/** How the app stores its keys: twice its `ipv6Subnet`, plus one if it hashes text. */
const KEY_STORAGE = 'keys';
/** Comes before the name of each of the app's rules. */
const RULE = 'rule ';
/** The ranges are spread over several records, so that each fits the store with the smallest values. */
const RANGE_RECORDS = Array.from({ length: 8 }, (_, index) => `ranges ${index}`);

const DESCRIPTION_LASTS_MS = 30 * DAY_MS;

/** What the store holds. */
export interface StoredSettings {
  readonly limits: SharedLimit[];
  readonly rangesVersion: number;
  /** Empty if the app has not recorded its rules. */
  readonly rules: readonly { readonly name: string; readonly until: number }[];
  readonly keyStorage: (KeyStorage & { readonly until: number }) | undefined;
}

const limitText = ({ rule, plan }: Pick<SharedLimit, 'rule' | 'plan'>): string =>
  `limit ${JSON.stringify(plan === undefined ? [rule] : [rule, plan])}`;

function limitOf({ text, value, until }: Note): SharedLimit[] {
  if (!text.startsWith('limit [')) return [];
  const [rule, plan] = JSON.parse(text.slice('limit '.length)) as [string, string?];
  return [{ rule, plan, limit: value, until }];
}

function recordOf(range: string): string {
  let hash = 0;
  for (let at = 0; at < range.length; at++) hash = (hash * 31 + range.charCodeAt(at)) % 65_521;
  return RANGE_RECORDS[hash % RANGE_RECORDS.length];
}

/** The stored form of a fleet's settings. Notes that it does not know are left alone, for a later release. */
export class SharedSettings {
  constructor(readonly records: Records) {}

  async read(): Promise<StoredSettings> {
    const [notes] = await this.records.read([SETTINGS]);
    const keys = notes.find(({ text }) => text === KEY_STORAGE);
    return {
      limits: notes.flatMap(limitOf),
      rangesVersion: notes.find(({ text }) => text === RANGES_VERSION)?.value ?? 0,
      rules: notes
        .filter(({ text }) => text.startsWith(RULE))
        .map(({ text, until }) => ({ name: text.slice(RULE.length), until })),
      keyStorage: keys && {
        hashesText: keys.value % 2 === 1,
        ipv6Subnet: keys.value >> 1,
        until: keys.until,
      },
    };
  }

  async readRanges(): Promise<RangeTable | undefined> {
    const table = new RangeTable();
    for (const { text, until } of (await this.records.read(RANGE_RECORDS)).flat()) {
      const [state, range = ''] = text.split(' ');
      const network = parseRange(range);
      if (network !== undefined && (state === 'blocked' || state === 'exempt'))
        table.put(network, state, until);
    }
    return table.size === 0 ? undefined : table;
  }

  /** A `durationMs` of 0 removes them. */
  writeLimits(limits: readonly Omit<SharedLimit, 'until'>[], durationMs: number): Promise<void> {
    const changes = limits.map((one) => ({ text: limitText(one), value: one.limit, durationMs }));
    return this.records.write(SETTINGS, changes);
  }

  /** The version comes second, so that whoever reads it then finds the range. */
  async writeRange({ text }: Network, state: ListedRange['state'], durationMs: number): Promise<void> {
    await this.records.write(recordOf(text), [{ text: `${state} ${text}`, value: 0, durationMs }]);
    const value = 1 + Math.floor(Math.random() * 2 ** 40);
    await this.records
      .write(SETTINGS, [{ text: RANGES_VERSION, value, durationMs: Infinity }])
      .catch((cause: Error) => {
        throw new Error(`${cause.message} The change to ${text} is stored, but may apply late. Repeat it.`, {
          cause,
        });
      });
  }

  /** Writes how keys are stored and what the rules are called, unless the store has said the same within the last day. */
  async describeApp(
    own: KeyStorage,
    names: readonly string[],
    { keyStorage: held, rules }: StoredSettings,
    now: number,
  ): Promise<void> {
    const durationMs = DESCRIPTION_LASTS_MS;
    const isFresh = ({ until }: { until: number }): boolean => until - now > durationMs - DAY_MS;
    const changes = [...new Set(names)]
      .filter((name) => !rules.some((rule) => rule.name === name && isFresh(rule)))
      .map((name) => ({ text: RULE + name, value: 0, durationMs }));
    if (held?.hashesText !== own.hashesText || held.ipv6Subnet !== own.ipv6Subnet || !isFresh(held))
      changes.push({ text: KEY_STORAGE, value: own.ipv6Subnet * 2 + Number(own.hashesText), durationMs });
    if (changes.length > 0) await this.records.write(SETTINGS, changes);
  }
}

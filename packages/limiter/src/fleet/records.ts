// What a fleet shares is kept as overrides of reserved keys: each is a piece of text with a number and an end. So every
// store that has overrides can hold it, each change is atomic, and the stored format is unchanged.
import {
  compileRule,
  FLEET_SUFFIX,
  OptionError,
  overridesOf,
  type Entry,
  type Namespace,
  type Rule,
} from '@spillway/core';
import { requestFromStore, type Stage } from '../pipeline/stage.js';
import { LIST_RULE } from '../policy/calls.js';

/** One item of a record. Its text is its identity. */
export interface Note {
  readonly text: string;
  readonly value: number;
  /** On the store's clock. */
  readonly until: number;
}

/** Writes a note, or with a `durationMs` of 0 removes it. */
interface NoteChange {
  readonly text: string;
  readonly value: number;
  readonly durationMs: number;
}

/** Entries on one key need rules of different names. */
const entryRules: Rule[] = [];

export function removal({ text }: Pick<Note, 'text'>): NoteChange {
  return { text, value: 0, durationMs: 0 };
}

function unsupported(): OptionError {
  return new OptionError(
    'the `store` does not support `fleet`, so nothing is shared. Update Spillway in the process that serves the store. A custom store must pass each entry to `applyCall` unchanged, and return its verdicts unchanged.',
  );
}

/** The fleet's calls have a timeout of their own, which is not the option's. */
function rethrow(error: Error): never {
  const message = error.message.replace(/`storeTimeout` \((\d+ms)\)/, '$1');
  throw message === error.message ? error : new Error(message, { cause: error.cause });
}

/** A limiter's reserved records. No user's key can reach them, since no limiter's name can hold a control character. */
export class Records {
  readonly namespace: Namespace;
  /** The store's clock less this process's, as of the latest read. */
  offsetMs = 0;

  constructor(
    private readonly stage: Stage,
    owner: Namespace,
  ) {
    // A store may report a problem to whoever called it last.
    this.namespace = Object.defineProperty(
      { name: owner.name + FLEET_SUFFIX, clock: owner.clock },
      'reportError',
      {
        value: (error: Error) => owner.reportError?.(error),
      },
    );
  }

  /** The notes of each key, in one store call. */
  async read(keys: readonly string[]): Promise<Note[][]> {
    const entries = keys.map((key) => ({ key, rule: LIST_RULE, cost: 0, inspect: true }));
    const { now, verdicts } = await this.send('peek', entries);
    if (this.namespace.clock === undefined) this.offsetMs = now - Date.now();
    return verdicts.map(({ listed }) => {
      if (listed === undefined) throw unsupported();
      return overridesOf(listed, now).map(({ rule, limit, until }) => ({ text: rule, value: limit, until }));
    });
  }

  /** Changes one record's notes, in order and in one atomic step. */
  async write(key: string, changes: readonly NoteChange[]): Promise<void> {
    const entries = changes.map(({ text, value, durationMs }, index): Entry => ({
      key,
      rule: (entryRules[index] ??= compileRule({}, `\u0001note${index}`)),
      cost: 0,
      control: { type: 'override', rule: text, limit: value, durationMs },
    }));
    if ((await this.send('charge', entries)).verdicts.length > 0) throw unsupported();
  }

  private send(action: 'peek' | 'charge', entries: readonly Entry[]): ReturnType<typeof requestFromStore> {
    const { namespace } = this;
    return requestFromStore(this.stage, { namespace, action, entries, at: namespace.clock?.() }).catch(
      rethrow,
    );
  }
}

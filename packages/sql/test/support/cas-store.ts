import {
  applyCall,
  decodeState,
  emptyKeyState,
  encodeState,
  FOREIGN_TIME_GRACE_MS,
  keyExpiry,
} from 'spillway';
import type { Call, Namespace, Outcome, Store } from 'spillway';

/** What the database must offer. */
export interface Backend {
  get(id: string): Promise<string | undefined>;
  /** Writes `next` only if the value is still `seen`. A `ttlMs` of `Infinity` is for ever; 0 deletes. */
  compareAndSet(id: string, seen: string | undefined, next: string, ttlMs: number): Promise<boolean>;
  deletePrefix(prefix: string): Promise<void>;
}

/** Quoted, so that no namespace's prefix is the start of another's. */
const prefixOf = (namespace: Namespace): string => JSON.stringify(namespace.name);

export class CasStore implements Store {
  readonly synchronous = false;
  private last: Promise<unknown> = Promise.resolve();

  constructor(private readonly backend: Backend) {}

  execute(call: Call): Promise<Outcome> {
    // Taking turns keeps this process's calls in order, and from fighting each other.
    const outcome = this.last.then(() => this.decide(call));
    this.last = outcome.catch(() => undefined);
    return outcome;
  }

  clear(namespace: Namespace): Promise<void> {
    return this.backend.deletePrefix(prefixOf(namespace));
  }

  private async decide(call: Call): Promise<Outcome> {
    if (call.abandoned) throw new Error('The caller has stopped waiting.');
    const prefix = prefixOf(call.namespace);
    const keys = [...new Set(call.entries.map(({ key }) => key))].sort();
    const seen = await Promise.all(keys.map((key) => this.backend.get(prefix + key)));
    const states = seen.map((text) => (text === undefined ? emptyKeyState() : decodeState(text)));
    const now = call.at ?? Date.now();
    const outcome = applyCall(
      call,
      call.entries.map(({ key }) => states[keys.indexOf(key)]),
      now,
    );
    if (!outcome.changed) return outcome;

    for (const [index, key] of keys.entries()) {
      const lifeMs = keyExpiry(states[index]) - now;
      const ttlMs = lifeMs <= 0 ? 0 : lifeMs + (call.at === undefined ? 0 : FOREIGN_TIME_GRACE_MS);
      if (await this.backend.compareAndSet(prefix + key, seen[index], encodeState(states[index]), ttlMs))
        continue;
      // Another process wrote first. With nothing written yet, start again.
      if (index === 0) return this.decide(call);
      if (call.action === 'consume' || call.action === 'attempt') {
        if (outcome.reason === 'ok') await this.giveBack(call, outcome, keys.slice(0, index));
        return this.decide(call);
      }
      // Every other action treats each key by itself.
      await this.decide({ ...call, entries: call.entries.filter((entry) => entry.key === key) });
    }
    return outcome;
  }

  private giveBack(call: Call, { verdicts }: Outcome, written: string[]): Promise<Outcome> {
    const entries = call.entries
      .map((entry, index) => ({ ...entry, receipt: verdicts[index] }))
      .filter(({ key, rule }) => written.includes(key) && !rule.manual);
    return this.decide({ ...call, action: 'refund', entries, abandoned: false });
  }
}

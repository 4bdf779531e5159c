import { KeyMap, type Call, type Entry, type Outcome } from '@spillway/core';
import { KeyIndex } from '../collections/key-index.js';
import type { Changes } from './changes.js';
import type { Receiver, Stage } from './stage.js';

const MOST_REFUSALS = 10_000;
const FIRST_TRUST_MS = 100;

interface Cached {
  readonly call: Call;
  readonly outcome: Outcome;
  readonly seenAt: number;
  readonly lastsMs: number;
}

/** Whether two rules, or two of their parts, are alike. Functions are left out: a `groupBy` has already chosen the key. */
function areAlike(one: unknown, other: unknown): boolean {
  if (one === other || typeof one === 'function' || typeof other === 'function') return true;
  if (typeof one !== 'object' || typeof other !== 'object' || one === null || other === null) return false;
  const [fields, others] = [one as Record<string, unknown>, other as Record<string, unknown>];
  for (const field in fields) if (!areAlike(fields[field], others[field])) return false;
  for (const field in others) if (!(field in fields) && !areAlike(undefined, others[field])) return false;
  return true;
}

/** A rule that was made for one call, as for a key's own anchor, is a new object each time. */
function asksTheSame({ entries }: Call, { entries: others }: Call): boolean {
  if (entries.length !== others.length) return false;
  for (let index = 0; index < entries.length; index++) {
    const { key, cost, rule } = entries[index];
    const other = others[index];
    if (key !== other.key || cost !== other.cost || !areAlike(rule, other.rule)) return false;
  }
  return true;
}

/** The stage that answers repeats of a refused call from this process, never for longer than the refusal itself lasts. */
export class CachedRefusals implements Stage {
  private refusals = new KeyMap<Cached>();
  private byKey = new KeyIndex<Cached>();
  /** Whether the store has applied a call in parts. */
  private splitsCalls = false;

  constructor(
    private readonly next: Stage,
    private readonly longestMs: number,
    changes: Changes,
  ) {
    changes.listen((change) => (change === undefined ? this.clear() : this.forget(change.entries)));
  }

  send(call: Call, receiver: Receiver): void {
    if (call.action !== 'consume') return this.next.send(call, receiver);
    const cached = this.find(call);
    if (cached !== undefined) return receiver.resolve(cached);
    this.next.send(call, {
      resolve: (outcome, degraded) => {
        const { reason } = outcome;
        if (outcome.inParts) this.splitsCalls = true;
        if (degraded === undefined && (reason === 'limit' || reason === 'blocked')) this.keep(call, outcome);
        else if (this.splitsCalls) this.drop(this.refusals.get(call.entries[0].key));
        receiver.resolve(outcome, degraded);
      },
      reject: (error) => receiver.reject(error),
    });
  }

  private find(call: Call): Outcome | undefined {
    const refusal = this.refusals.get(call.entries[0].key);
    if (refusal === undefined || !asksTheSame(call, refusal.call)) return undefined;
    const age = (call.at ?? Date.now()) - refusal.seenAt;
    if (age < 0 || age >= refusal.lastsMs) return undefined;
    const { now, reason, verdicts } = refusal.outcome;
    const banned = verdicts.some(
      ({ retryAfterMs, pausedUntil }, index) =>
        retryAfterMs > 0 && pausedUntil === undefined && call.entries[index].rule.blockForMs.length > 0,
    );
    return {
      now: now + age,
      reason: banned ? 'blocked' : reason,
      verdicts: verdicts.map((verdict) => ({
        ...verdict,
        retryAfterMs: Math.max(0, verdict.retryAfterMs - age),
      })),
    };
  }

  private keep(call: Call, outcome: Outcome): void {
    const lastsMs = Math.min(
      this.longestMs,
      Math.max(...outcome.verdicts.map((verdict) => verdict.retryAfterMs)),
      this.splitsCalls && outcome.reason === 'limit' ? this.trustMs(call) : Infinity,
    );
    if (this.refusals.size >= MOST_REFUSALS) this.clear();
    this.drop(this.refusals.get(call.entries[0].key));
    const refusal = { call, outcome, seenAt: call.at ?? Date.now(), lastsMs };
    this.refusals.set(call.entries[0].key, refusal);
    this.byKey.add(refusal, call.entries);
  }

  /**
   * Calls that are applied in parts can make a key look full for an instant. So on such a store a refusal is kept only
   * for about as long as it has already lasted.
   */
  private trustMs(call: Call): number {
    const earlier = this.refusals.get(call.entries[0].key);
    if (earlier === undefined || !asksTheSame(call, earlier.call)) return 0;
    const sinceMs = (call.at ?? Date.now()) - earlier.seenAt;
    return Math.min(earlier.lastsMs + sinceMs, Math.max(FIRST_TRUST_MS, 2 * earlier.lastsMs));
  }

  /** Drops the refusals that a change to these keys may have ended. */
  private forget(entries: readonly Entry[]): void {
    for (const refusal of this.byKey.find(entries)) this.drop(refusal);
  }

  clear(): void {
    this.refusals = new KeyMap();
    this.byKey = new KeyIndex();
  }

  private drop(refusal: Cached | undefined): void {
    if (refusal === undefined) return;
    this.refusals.remove(refusal.call.entries[0].key);
    this.byKey.remove(refusal, refusal.call.entries);
  }
}

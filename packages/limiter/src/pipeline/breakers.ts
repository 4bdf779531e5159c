import {
  BackgroundTimer,
  compileRule,
  isKeyError,
  ISOLATES_REQUESTS,
  type Call,
  type Namespace,
  type Outcome,
  type Store,
} from '@spillway/core';
import type { Health } from '../observe/health.js';
import { Breaker, PROBE_INTERVAL_MS } from './breaker.js';
import { isDeciding, type Receiver, type Stage } from './stage.js';

/** A probe must write, since a read-only or full store still answers reads. No user's rule can have this name. */
const PROBE_RULE = compileRule({ window: '1s' }, '\u0001probe');
/** How many of the latest answers are kept, to tell whether a server is answering. */
const KEPT_ANSWERS = 8;

/** Keys that failed on a server which then served another key. Their failures may be their own. */
interface Suspects {
  readonly keys: ReadonlySet<string>;
  readonly goodKey: string;
  nextCheckAt: number;
}

/** The stage with a circuit breaker for each server of a store, so that one dead server degrades only its own keys. */
export class Breakers implements Stage {
  /** The breakers of the servers whose latest call failed. */
  private readonly failing = new Map<string, Breaker>();
  private readonly suspects = new Map<string, Suspects>();
  private answers = 0;
  private readonly answeredKeys = new Array<string>(KEPT_ANSWERS).fill('');
  /** Probes run in the background. On Cloudflare Workers and after `close` there is none, and callers' own calls are let through. */
  private hasBackground = !ISOLATES_REQUESTS;
  private readonly timer = new BackgroundTimer(() => this.probeAll());

  /** `recovered` is called when a server works again, and is told whether they all do. */
  constructor(
    private readonly next: Stage,
    private readonly store: Pick<Store, 'nodeOf'>,
    private readonly namespace: Namespace,
    private readonly health: Health,
    private readonly recovered: (all: boolean) => void,
  ) {}

  send(call: Call, receiver: Receiver): void {
    const blocking = this.failing.size > 0 ? this.blocking(call) : undefined;
    if (blocking === undefined)
      return this.next.send(call, new WatchedCall(this, call, receiver, this.answers));
    call.unsent = true;
    receiver.reject(blocking);
  }

  succeeded(call: Call, { reason }: Outcome): void {
    const { entries } = call;
    this.answeredKeys[this.answers++ % KEPT_ANSWERS] = entries[0].key;
    if (this.failing.size === 0) return;
    const wrote =
      !isDeciding(call) ||
      (call.action !== 'peek' &&
        reason === 'ok' &&
        entries.some(({ rule, cost }) => cost > 0 && !rule.manual));
    for (const { key } of entries) {
      // A store that had not connected could not say which server a failed call was for.
      for (const node of ['', this.nodeOf(key)]) {
        const breaker = this.failing.get(node);
        if (breaker === undefined || (breaker.isOpen && this.hasBackground)) continue;
        if (wrote || !this.hasBackground) this.recover(node, breaker, key);
        // A full or read-only store still answers calls that spend nothing, so only a write shows that it works.
        else if (!breaker.isProbing) this.probeFor(node, breaker, key);
      }
    }
  }

  /** `answersBefore` is how many calls had been answered when this one was sent. */
  failed({ entries }: Call, error: Error, answersBefore: number): void {
    this.health.callFailed(error);
    if (isKeyError(error)) return;
    const keys = new Map(entries.map(({ key }) => [this.nodeOf(key), key]));
    for (const [node, key] of keys) {
      if (this.hasAnswered(node, answersBefore)) continue;
      const suspects = this.suspects.get(node);
      if (suspects !== undefined && entries.some((entry) => suspects.keys.has(entry.key)))
        this.checkServer(node, suspects, key, error);
      else if (keys.size === 1 || this.failing.has(node)) this.count(node, key, error);
      // The error does not say which of the servers failed, so each is asked.
      else this.probe(key).catch(() => this.count(node, key, error));
    }
  }

  close(): void {
    this.hasBackground = false;
    this.timer.cancel();
  }

  /** The error that keeps a call from being sent, if the breaker of one of its servers is open. */
  private blocking({ entries }: Call): Error | undefined {
    for (const [node, key] of new Map(entries.map((entry) => [this.nodeOf(entry.key), entry.key]))) {
      const breaker = this.failing.get(node);
      if (!breaker?.isOpen || (!this.hasBackground && breaker.takesTrial(key))) continue;
      breaker.keptBack(key);
      this.probeLater();
      return breaker.error;
    }
    return undefined;
  }

  private nodeOf(key: string): string {
    return this.store.nodeOf?.(this.namespace, key) ?? '';
  }

  private hasAnswered(node: string, since: number): boolean {
    for (let answer = Math.max(since, this.answers - KEPT_ANSWERS); answer < this.answers; answer++)
      if (this.nodeOf(this.answeredKeys[answer % KEPT_ANSWERS]) === node) return true;
    return false;
  }

  /** A suspect's failure counts against its server only if that now fails the good key too. */
  private checkServer(node: string, suspects: Suspects, key: string, error: Error): void {
    if (Date.now() < suspects.nextCheckAt) return;
    suspects.nextCheckAt = Date.now() + PROBE_INTERVAL_MS;
    this.probe(suspects.goodKey).catch(() => {
      this.suspects.delete(node);
      this.count(node, key, error);
    });
  }

  private count(node: string, key: string, error: Error): void {
    const breaker = this.failing.get(node) ?? new Breaker(error);
    this.failing.set(node, breaker);
    if (!breaker.failed(key, error)) return;
    this.probeLater();
    this.health.serverDown(node, error);
  }

  private recover(node: string, breaker: Breaker, goodKey: string): void {
    if (this.failing.get(node) !== breaker) return;
    this.failing.delete(node);
    const resume = (): void => this.recovered(this.failing.size === 0);
    if (!breaker.isOpen) return resume();
    this.suspects.delete(node);
    // If a key that had failed now works, the trouble was the server's.
    if (!breaker.failedKeys.has(goodKey))
      this.suspects.set(node, { keys: breaker.failedKeys, goodKey, nextCheckAt: 0 });
    this.health.serverUp(resume);
  }

  private probeLater(): void {
    if (this.hasBackground) this.timer.set(PROBE_INTERVAL_MS);
  }

  private probeAll(): void {
    for (const [node, breaker] of this.failing) {
      if (breaker.isOpen && !breaker.isProbing) this.probeFor(node, breaker, breaker.nextKey());
    }
  }

  private probeFor(node: string, breaker: Breaker, key: string): void {
    breaker.isProbing = true;
    this.probe(key).then(
      () => this.recover(node, breaker, key),
      (error: Error) => {
        breaker.isProbing = false;
        if (this.failing.get(node) === breaker) this.count(node, key, error);
        this.probeLater();
      },
    );
  }

  private async probe(key: string): Promise<void> {
    const { namespace } = this;
    const entries = [{ key, rule: PROBE_RULE, cost: 1 }];
    try {
      const call: Call = { namespace, action: 'charge', entries, at: namespace.clock?.() };
      await new Promise((resolve, reject) => this.next.send(call, { resolve, reject, isBackground: true }));
    } catch (error) {
      if (isKeyError(error)) return;
      this.health.lastError = error as Error;
      throw error;
    }
  }
}

/** Tells the breakers how a call turns out. */
class WatchedCall implements Receiver {
  constructor(
    private readonly breakers: Breakers,
    private readonly call: Call,
    private readonly outer: Receiver,
    private readonly answersBefore: number,
  ) {}

  resolve(outcome: Outcome): void {
    this.outer.resolve(outcome);
    this.breakers.succeeded(this.call, outcome);
  }

  reject(error: Error): void {
    this.breakers.failed(this.call, error, this.answersBefore);
    this.outer.reject(error);
  }

  timedOut(): void {
    this.outer.timedOut?.();
  }

  settledLate(outcome: Outcome | undefined, error: Error | undefined): void {
    this.outer.settledLate?.(outcome, error);
  }
}

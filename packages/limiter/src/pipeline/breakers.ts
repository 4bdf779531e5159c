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
import { requestFromStore, type Receiver, type Stage } from './stage.js';

/** A probe must write, since a read-only or full store still answers reads. No user's rule can have this name. */
const PROBE_RULE = compileRule({ window: '1s' }, '\u0001probe');

/** The stage with a circuit breaker for each server of a store, so that one dead server degrades only its own keys. */
export class Breakers implements Stage {
  /** False while every server's latest call worked, which is all that a call then has to check. */
  troubled = false;
  /** The breakers of the servers whose latest call failed. */
  private readonly failing = new Map<string, Breaker>();
  /** Probes run in the background, so that no caller waits on one. Cloudflare Workers have no background. */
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
    const blocking = this.troubled ? this.blocking(call) : undefined;
    if (blocking === undefined) this.next.send(call, new WatchedCall(this, call, receiver));
    else receiver.reject(blocking);
  }

  /** The error that keeps a call from being sent, if the breaker of one of its servers is open. */
  private blocking({ entries }: Call): Error | undefined {
    for (const node of new Set(entries.map(({ key }) => this.nodeOf(key)))) {
      const breaker = this.failing.get(node);
      if (!breaker?.isOpen || (ISOLATES_REQUESTS && breaker.takesTrial())) continue;
      this.probeLater();
      return breaker.error;
    }
    return undefined;
  }

  succeeded({ entries }: Call): void {
    // A store that had not connected could not say which server a failed call was for.
    for (const node of ['', ...entries.map(({ key }) => this.nodeOf(key))]) {
      const breaker = this.failing.get(node);
      if (breaker !== undefined && (!breaker.isOpen || ISOLATES_REQUESTS)) this.recover(node, breaker);
    }
  }

  failed({ entries }: Call, error: Error): void {
    this.health.callFailed(error);
    if (isKeyError(error)) return;
    const keys = new Map(entries.map(({ key }) => [this.nodeOf(key), key]));
    if (keys.size === 1) return this.count(this.nodeOf(entries[0].key), entries[0].key, error);
    // The error does not say which of the servers failed, so each is asked.
    for (const [node, key] of keys) {
      if (this.failing.has(node)) this.count(node, key, error);
      else this.probe(key).catch(() => this.count(node, key, error));
    }
  }

  close(): void {
    this.hasBackground = false;
    this.timer.cancel();
  }

  private nodeOf(key: string): string {
    return this.store.nodeOf?.(this.namespace, key) ?? '';
  }

  private count(node: string, key: string, error: Error): void {
    const breaker = this.failing.get(node) ?? new Breaker(key, error);
    this.failing.set(node, breaker);
    this.troubled = true;
    if (!breaker.failed(key, error)) return;
    this.probeLater();
    this.health.serverDown(node, error);
  }

  private recover(node: string, { isOpen }: Breaker): void {
    this.failing.delete(node);
    this.troubled = this.failing.size > 0;
    if (isOpen) this.health.serverUp(() => this.recovered(!this.troubled));
    else this.recovered(!this.troubled);
  }

  private probeLater(): void {
    if (this.hasBackground) this.timer.set(PROBE_INTERVAL_MS);
  }

  private probeAll(): void {
    for (const [node, breaker] of this.failing) {
      if (!breaker.isOpen || breaker.isProbing) continue;
      breaker.isProbing = true;
      this.probe(breaker.key).then(
        () => this.recover(node, breaker),
        () => {
          breaker.isProbing = false;
          this.probeLater();
        },
      );
    }
  }

  private async probe(key: string): Promise<void> {
    const { namespace } = this;
    const entries = [{ key, rule: PROBE_RULE, cost: 1 }];
    try {
      await requestFromStore(this.next, { namespace, action: 'charge', entries, at: namespace.clock?.() });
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
  ) {}

  resolve(outcome: Outcome): void {
    this.outer.resolve(outcome);
    if (this.breakers.troubled) this.breakers.succeeded(this.call);
  }

  reject(error: Error): void {
    this.breakers.failed(this.call, error);
    this.outer.reject(error);
  }

  timedOut(): void {
    this.outer.timedOut?.();
  }

  settledLate(outcome: Outcome | undefined, error: Error | undefined): void {
    this.outer.settledLate?.(outcome, error);
  }
}

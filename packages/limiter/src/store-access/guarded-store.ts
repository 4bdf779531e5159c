import {
  compileRule,
  isKeyError,
  ISOLATES_REQUESTS,
  isPromise,
  type Call,
  type Entry,
  type Outcome,
} from '@spillway/core';
import type { StoreHealth } from '../limiter.js';
import { toError } from '../observe/events.js';
import type { Settings } from '../options/settings.js';
import { Breakers } from './breakers.js';
import { Deadlines, SeparateDeadlines } from './deadlines.js';
import { awaitAnswer, PendingCall, STRICT, type CallHandlers, type HealthRecorder } from './pending-call.js';

/** A probe must write, since a read-only or full store still answers reads. No user's rule can have this name. */
const PROBE_RULE = compileRule({ window: '1s' }, '\u0001probe');
const MOST_OWED_RELEASES = 10_000;

function isSlot({ rule, cost }: Entry): boolean {
  return rule.strategy === 'concurrency' && cost > 0;
}

/** A limiter's store, with a timeout on every call and circuit breakers around them. Every failure is reported. */
export class GuardedStore implements HealthRecorder {
  readonly deadlines: Deadlines;
  private readonly breakers: Breakers;
  private errors = 0;
  private lastError: Error | undefined;
  /** Releases that the store missed, to be sent when it is back. */
  private owed: Call[] = [];
  /** Releases that timed out, but that the store may still apply. */
  private readonly undecided = new WeakSet<Call>();
  private readonly refunds = new Set<Promise<void>>();

  /** A missed refund is dropped, which errs towards refusing. A missed release would hold a slot for its whole window. */
  private readonly refunding: CallHandlers<void> = {
    answered: () => undefined,
    failed: (call) => (this.undecided.has(call) ? undefined : this.owe(call)),
  };

  constructor(
    private readonly settings: Settings,
    onRecovery: () => void,
  ) {
    this.deadlines = new (ISOLATES_REQUESTS ? SeparateDeadlines : Deadlines)(settings.storeTimeoutMs);
    this.breakers = new Breakers(
      settings,
      (key) => this.probe(key),
      () => {
        if (!this.breakers.troubled) onRecovery();
        for (const call of this.owed.splice(0))
          void this.refund({ ...call, at: settings.namespace.clock?.() ?? call.at });
      },
    );
    settings.namespace.reportError = (error) => {
      this.report(error);
      settings.log.warnAtIntervals('SPILLWAY_STORE_PROBLEM', error.message);
    };
  }

  /** Makes a call, with no promise if the store needs none or is known to be down. */
  send<Result>(call: Call, handlers: CallHandlers<Result>): Result | Promise<Result> {
    const blocking = this.breakers.troubled ? this.breakers.blocking(call) : undefined;
    if (blocking !== undefined) return handlers.failed(call, blocking);
    const { store, events } = this.settings;
    const startedAt = events.timesStore ? performance.now() : 0;
    if (store.submit !== undefined && !call.immediate) {
      return new Promise((conclude) => {
        const pending = new PendingCall(this, call, handlers, startedAt, conclude);
        try {
          store.submit!(call, pending);
        } catch (error) {
          pending.reject(error);
        }
      });
    }
    let answer: Outcome | Promise<Outcome>;
    try {
      answer = store.execute(call);
    } catch (error) {
      return handlers.failed(call, this.failed(call, error));
    }
    if ('then' in answer) return awaitAnswer(answer, this, call, handlers, startedAt);
    this.answered(call, 0);
    return handlers.answered(call, answer);
  }

  /** Sends a refund or a release. It never rejects, and `close` waits for it. */
  refund(call: Call): void | Promise<void> {
    const sent = this.send(call, this.refunding);
    if (!isPromise(sent)) return undefined;
    const done = sent.then(() => void this.refunds.delete(done));
    this.refunds.add(done);
    return done;
  }

  health(): Omit<StoreHealth, 'evictions'> {
    const { errors, lastError } = this;
    return { up: this.breakers.allClosed, errors, ...(lastError && { lastError }) };
  }

  async close(): Promise<void> {
    this.breakers.stop();
    await Promise.all(this.refunds);
  }

  answered(call: Call, startedAt: number): void {
    if (this.breakers.troubled) this.breakers.succeeded(call);
    if (startedAt !== 0) this.settings.events.emit('storeLatency', performance.now() - startedAt);
  }

  failed(call: Call, thrown: unknown): Error {
    const { log, namespace, onStoreError } = this.settings;
    const error = toError(thrown);
    this.errors++;
    this.report(error);
    if (isKeyError(error)) log.warnAtIntervals('SPILLWAY_KEY_FAILED', error.message);
    else {
      // A short-lived process may never make the three calls that open a breaker.
      log.warnAtIntervals(
        'SPILLWAY_STORE_FAILED',
        `A call to the store of "${namespace.name}" failed, so \`onStoreError: '${onStoreError}'\` applied to it: ${error.message}`,
      );
      this.breakers.failed(call, error);
    }
    return error;
  }

  timedOut(call: Call): Error {
    if (call.action === 'refund' && call.entries.some(isSlot)) this.undecided.add(call);
    else call.abandoned = true;
    const cause = this.settings.store.connectionError?.(call);
    if (isKeyError(cause)) return cause!;
    const message = `Spillway: the store did not answer within \`storeTimeout\` (${this.settings.storeTimeoutMs}ms).`;
    if (cause === undefined) return new Error(message);
    return new Error(`${message} Cause: ${cause.message.replace(/^Spillway: /, '')}`, { cause });
  }

  /** The caller of a late `consume` got a degraded decision, so nobody else would release the slots that it took. */
  settledLate(call: Call, outcome: Outcome | undefined): void {
    if (outcome === undefined) return this.undecided.has(call) ? this.owe(call) : undefined;
    if (outcome.reason !== 'ok' || (call.action !== 'consume' && call.action !== 'attempt')) return;
    const entries = call.entries
      .map((entry, index) => ({ ...entry, receipt: outcome.verdicts[index] }))
      .filter(isSlot);
    if (entries.length > 0) void this.refund({ ...call, action: 'refund', entries, abandoned: false });
  }

  private report(error: Error): void {
    this.lastError = error;
    this.settings.events.emit('error', error);
  }

  private owe(call: Call): void {
    const entries = call.entries.filter(isSlot);
    if (entries.length > 0 && this.owed.length < MOST_OWED_RELEASES) this.owed.push({ ...call, entries });
  }

  private async probe(key: string): Promise<void> {
    const { namespace, store } = this.settings;
    const entries = [{ key, rule: PROBE_RULE, cost: 1 }];
    const call: Call = { namespace, action: 'charge', entries, at: namespace.clock?.() };
    const uncounted: HealthRecorder = {
      deadlines: this.deadlines,
      answered: () => undefined,
      failed: (_call, thrown) => toError(thrown),
      timedOut: (late) => this.timedOut(late),
      settledLate: () => undefined,
    };
    try {
      await awaitAnswer(Promise.resolve(store.execute(call)), uncounted, call, STRICT, 0);
    } catch (error) {
      if (isKeyError(error)) return;
      this.lastError = toError(error);
      throw error;
    }
  }
}

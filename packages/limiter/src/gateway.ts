import { compileRule, isKeyError, type Call, type Outcome } from '@spillway/core';
import { Breaker } from './breaker.js';
import { Deadlines, type Pending } from './deadlines.js';
import { toError, type Events } from './events.js';
import type { Settings } from './settings.js';

/** A probe must write, since a read-only or full store still answers reads. No user's rule can have this name. */
const PROBE_RULE = compileRule({ window: '1s' }, '\u0001probe');

/** What to make of a call's outcome, and of its failure. */
export interface Receiver<Result> {
  answered(call: Call, outcome: Outcome, context: unknown): Result;
  failed(call: Call, error: Error, context: unknown): Result;
}

/** For calls that have no local stand-in: the failure goes to the caller. */
export const STRICT: Receiver<void> = {
  answered: () => undefined,
  failed(_call, error) {
    throw error;
  },
};

/** The way to a limiter's store: a timeout on every call, and a breaker around them. */
export class Gateway {
  errors = 0;
  readonly breaker: Breaker;
  private readonly deadlines: Deadlines;
  private lastFailure: { key: string; error: Error } | undefined;

  constructor(
    private readonly settings: Settings,
    private readonly events: Events,
  ) {
    const { log, namespace, onStoreError } = settings;
    this.deadlines = new Deadlines(settings.storeTimeoutMs);
    this.breaker = new Breaker({
      probe: () => this.probe(),
      opened(error) {
        log.warnOnce(
          'SPILLWAY_STORE_DOWN',
          `The store of "${namespace.name}" is down, so \`onStoreError: '${onStoreError}'\` applies until it is back: ${error.message}`,
        );
        events.emit('storeDown', error);
      },
      closed: () => events.emit('storeUp'),
    });
  }

  /** Makes a call, with no promise if the store needs none or is known to be down. */
  send<Result>(call: Call, receiver: Receiver<Result>, context?: unknown): Result | Promise<Result> {
    if (this.breaker.isOpen) return receiver.failed(call, this.lastFailure!.error, context);
    let answer: Outcome | Promise<Outcome>;
    try {
      answer = this.settings.store.execute(call);
    } catch (error) {
      return receiver.failed(call, this.record(call, error), context);
    }
    if ('then' in answer) return this.await(call, answer, receiver, context, true);
    this.breaker.succeeded();
    return receiver.answered(call, answer, context);
  }

  /** Counts and reports a failure. */
  private record(call: Call, thrown: unknown): Error {
    const error = toError(thrown);
    this.errors++;
    this.events.emit('error', error);
    if (isKeyError(error)) this.settings.log.warnOnce('SPILLWAY_KEY_FAILED', error.message);
    else {
      this.lastFailure = { key: call.entries[0].key, error };
      this.breaker.failed(error);
    }
    return error;
  }

  private await<Result>(
    call: Call,
    answer: Promise<Outcome>,
    receiver: Receiver<Result>,
    context: unknown,
    counted: boolean,
  ): Promise<Result> {
    const startedAt = counted && this.events.timesStore ? performance.now() : undefined;
    return new Promise((resolve, reject) => {
      const fail = (error: unknown): void => {
        try {
          resolve(receiver.failed(call, counted ? this.record(call, error) : toError(error), context));
        } catch (thrown) {
          reject(thrown);
        }
      };
      const pending: Pending = {
        expire: () => {
          call.abandoned = true;
          fail(
            new Error(
              `Spillway: the store did not answer within \`storeTimeout\` (${this.settings.storeTimeoutMs}ms).`,
            ),
          );
        },
      };
      this.deadlines.add(pending);
      answer.then(
        (outcome) => {
          if (!this.deadlines.settle(pending)) return;
          if (startedAt !== undefined) this.events.emit('storeLatency', performance.now() - startedAt);
          try {
            resolve(receiver.answered(call, outcome, context));
            this.breaker.succeeded();
          } catch (error) {
            fail(error);
          }
        },
        (error) => this.deadlines.settle(pending) && fail(error),
      );
    });
  }

  /** Writes to the key that failed last, since on a cluster it may be only that key's node that is down. */
  private async probe(): Promise<void> {
    const { namespace, store } = this.settings;
    const call: Call = {
      namespace,
      action: 'charge',
      entries: [{ key: this.lastFailure!.key, rule: PROBE_RULE, cost: 1 }],
      at: namespace.clock?.(),
    };
    try {
      await this.await(call, Promise.resolve(store.execute(call)), STRICT, undefined, false);
    } catch (error) {
      if (!isKeyError(error)) throw error;
    }
  }
}

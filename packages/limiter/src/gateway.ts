import { compileRule, isKeyError, type Call, type Outcome } from '@spillway/core';
import { Breaker } from './breaker.js';
import { Deadlines } from './deadlines.js';
import { toError, type Events } from './events.js';
import { Flight, type Receiver, type Watcher } from './flight.js';
import type { Settings } from './settings.js';

/** A probe must write, since a read-only or full store still answers reads. No user's rule can have this name. */
const PROBE_RULE = compileRule({ window: '1s' }, '\u0001probe');

/** For calls that have no local stand-in: the failure goes to the caller. */
export const STRICT: Receiver<void> = {
  answered: () => undefined,
  failed(_call, error) {
    throw error;
  },
};

function follow<Result>(
  answer: Promise<Outcome>,
  watcher: Watcher,
  call: Call,
  receiver: Receiver<Result>,
  startedAt: number,
): Promise<Result> {
  return new Promise((conclude) => {
    const flight = new Flight(watcher, call, receiver, startedAt, conclude);
    answer.then(
      (outcome) => flight.resolve(outcome),
      (error) => flight.reject(error),
    );
  });
}

/** The way to a limiter's store: a timeout on every call, and a breaker around them. */
export class Gateway implements Watcher {
  errors = 0;
  readonly breaker: Breaker;
  readonly deadlines: Deadlines;
  readonly timeoutMs: number;
  private lastFailure: { key: string; error: Error } | undefined;

  constructor(
    private readonly settings: Settings,
    private readonly events: Events,
  ) {
    const { log, namespace, onStoreError } = settings;
    this.timeoutMs = settings.storeTimeoutMs;
    this.deadlines = new Deadlines(this.timeoutMs);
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
  send<Result>(call: Call, receiver: Receiver<Result>): Result | Promise<Result> {
    if (this.breaker.isOpen) return receiver.failed(call, this.lastFailure!.error);
    const { store } = this.settings;
    const startedAt = this.events.timesStore ? performance.now() : 0;
    if (store.submit !== undefined && !call.immediate) {
      return new Promise((conclude) => {
        const flight = new Flight(this, call, receiver, startedAt, conclude);
        try {
          store.submit!(call, flight);
        } catch (error) {
          flight.reject(error);
        }
      });
    }
    let answer: Outcome | Promise<Outcome>;
    try {
      answer = store.execute(call);
    } catch (error) {
      return receiver.failed(call, this.failed(call, error));
    }
    if ('then' in answer) return follow(answer, this, call, receiver, startedAt);
    this.breaker.succeeded();
    return receiver.answered(call, answer);
  }

  answered(startedAt: number): void {
    this.breaker.succeeded();
    if (startedAt !== 0) this.events.emit('storeLatency', performance.now() - startedAt);
  }

  /** Counts and reports a failure. */
  failed(call: Call, thrown: unknown): Error {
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

  /** Writes to the key that failed last, since on a cluster it may be only that key's node that is down. */
  private async probe(): Promise<void> {
    const { namespace, store } = this.settings;
    const call: Call = {
      namespace,
      action: 'charge',
      entries: [{ key: this.lastFailure!.key, rule: PROBE_RULE, cost: 1 }],
      at: namespace.clock?.(),
    };
    const unrecorded: Watcher = {
      deadlines: this.deadlines,
      timeoutMs: this.timeoutMs,
      answered: () => undefined,
      failed: (_call, thrown) => toError(thrown),
    };
    try {
      await follow(Promise.resolve(store.execute(call)), unrecorded, call, STRICT, 0);
    } catch (error) {
      if (!isKeyError(error)) throw error;
    }
  }
}

import { isKeyError } from '@spillway/core';
import type { StoreHealth } from '../contract/limiter.js';
import type { Events } from './events.js';
import type { Log } from './log.js';

/** Keeps track of a store's failures, and reports each of them. */
export class Health {
  lastError: Error | undefined;
  private errors = 0;
  private serversDown = 0;

  /** `name` and `onStoreError` are the limiter's, for its messages. */
  constructor(
    private readonly name: string,
    private readonly onStoreError: string,
    private readonly log: Log,
    private readonly events: Events,
  ) {}

  figures(): Omit<StoreHealth, 'evictions'> {
    const { errors, lastError } = this;
    return { up: this.serversDown === 0, errors, ...(lastError && { lastError }) };
  }

  /** It is logged, since a short-lived process may never make the three calls that open a breaker. */
  callFailed(error: Error): void {
    this.errors++;
    this.report(error);
    if (isKeyError(error)) return this.log.warnAtIntervals('SPILLWAY_KEY_FAILED', error.message);
    this.log.warnAtIntervals(
      'SPILLWAY_STORE_FAILED',
      `A call to the store of "${this.name}" failed, so \`onStoreError: '${this.onStoreError}'\` applied to it: ${error.message}`,
    );
  }

  /** For a failure that belongs to no call, such as a clean-up. */
  problem(error: Error): void {
    this.report(error);
    this.log.warnAtIntervals('SPILLWAY_STORE_PROBLEM', error.message);
  }

  /** `node` is empty for a store with one server. */
  serverDown(node: string, error: Error): void {
    const [what, keys] =
      node === '' ? ['The store', ''] : [`The server ${node} in the store`, ' to its keys'];
    this.log.warnAtIntervals(
      'SPILLWAY_STORE_DOWN',
      `${what} of "${this.name}" is down, so \`onStoreError: '${this.onStoreError}'\` applies${keys} until it is back: ${error.message}`,
    );
    if (this.serversDown++ === 0) this.events.emit('storeDown', error);
  }

  /** `resume` runs before the listeners do, so that they find the limiter back on its store. */
  serverUp(resume: () => void): void {
    this.serversDown--;
    resume();
    if (this.serversDown === 0) this.events.emit('storeUp');
  }

  private report(error: Error): void {
    this.lastError = error;
    this.events.emit('error', error);
  }
}

const FAILURES_TO_OPEN = 3;
const MOST_FAILED_KEYS = 4;
export const PROBE_INTERVAL_MS = 500;

/** The circuit breaker of one server, for one run of failures. */
export class Breaker {
  isOpen = false;
  isProbing = false;
  /** The latest keys that failed, the least recent first. */
  readonly failedKeys = new Set<string>();
  /** A key that the open breaker has kept from the store, and that has not failed. */
  private untried: string | undefined;
  private failures = 0;
  private nextTrialAt = 0;

  /** `error` is that of the latest call that failed. */
  constructor(public error: Error) {}

  /** Returns whether this failure opens the breaker. */
  failed(key: string, error: Error): boolean {
    this.noteFailedKey(key);
    this.error = error;
    if (this.isOpen || ++this.failures < FAILURES_TO_OPEN) return false;
    this.nextTrialAt = Date.now() + PROBE_INTERVAL_MS;
    return (this.isOpen = true);
  }

  keptBack(key: string): void {
    if (!this.failedKeys.has(key)) this.untried = key;
  }

  /** The key to probe. It varies, so that one key which the server cannot serve does not keep the breaker open. */
  nextKey(): string {
    const key = this.untried ?? this.failedKeys.values().next().value!;
    this.untried = undefined;
    return key;
  }

  /** Whether to let a caller's own call through, in place of a probe. A key that has failed lets the others go first. */
  takesTrial(key: string): boolean {
    const givesWay = this.untried !== undefined && this.failedKeys.has(key);
    if (Date.now() < this.nextTrialAt + (givesWay ? PROBE_INTERVAL_MS : 0)) return false;
    this.nextTrialAt = Date.now() + PROBE_INTERVAL_MS;
    this.untried = undefined;
    return true;
  }

  private noteFailedKey(key: string): void {
    const { failedKeys } = this;
    failedKeys.delete(key);
    if (failedKeys.add(key).size > MOST_FAILED_KEYS) failedKeys.delete(failedKeys.values().next().value!);
  }
}

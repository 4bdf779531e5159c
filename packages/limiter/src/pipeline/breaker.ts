const FAILURES_TO_OPEN = 3;
export const PROBE_INTERVAL_MS = 500;

/** The circuit breaker of one server, for one run of failures. */
export class Breaker {
  isOpen = false;
  isProbing = false;
  private failures = 0;
  private nextTrialAt = 0;

  /** `key` and `error` are those of the latest call that failed. */
  constructor(
    public key: string,
    public error: Error,
  ) {}

  /** Returns whether this failure opens the breaker. */
  failed(key: string, error: Error): boolean {
    this.key = key;
    this.error = error;
    if (this.isOpen || ++this.failures < FAILURES_TO_OPEN) return false;
    this.nextTrialAt = Date.now() + PROBE_INTERVAL_MS;
    return (this.isOpen = true);
  }

  /** Whether it is time to let a caller's own call through, in place of a probe. */
  takesTrial(): boolean {
    if (Date.now() < this.nextTrialAt) return false;
    this.nextTrialAt = Date.now() + PROBE_INTERVAL_MS;
    return true;
  }
}

import { detach } from '@spillway/core';

const FAILURES_TO_OPEN = 3;
const PROBE_INTERVAL_MS = 500;

/** What a breaker asks of its owner. */
export interface BreakerHandlers {
  /** Resolves if the store works, and settles in bounded time. */
  probe(): Promise<unknown>;
  opened(error: Error): void;
  closed(): void;
}

/** Opens after failures in a row. Probes then run in the background, so that no caller waits on one. */
export class Breaker {
  isOpen = false;
  private failures = 0;
  private stopped = false;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly handlers: BreakerHandlers) {}

  succeeded(): void {
    this.failures = 0;
  }

  failed(error: Error): void {
    if (this.isOpen || ++this.failures < FAILURES_TO_OPEN) return;
    this.isOpen = true;
    this.probeLater();
    this.handlers.opened(error);
  }

  stop(): void {
    this.stopped = true;
    clearTimeout(this.timer);
  }

  private readonly probeLater = detach(() => {
    if (this.stopped) return;
    this.timer = setTimeout(
      () =>
        this.handlers.probe().then(
          () => this.close(),
          () => this.probeLater(),
        ),
      PROBE_INTERVAL_MS,
    );
    this.timer.unref?.();
  });

  private close(): void {
    this.isOpen = false;
    this.failures = 0;
    this.handlers.closed();
  }
}

import { DAY_MS } from '@spillway/core';

const SHORTEST_STEP_MS = 16_384;
/** etcd refuses a lease of over 285 years. */
const LONGEST_LEASE_MS = 200 * 365 * DAY_MS;
const NO_LEASE = '0';

/** etcd expires keys only through leases. Keys that end at about the same time share one, since each costs a write. */
export class Leases {
  private readonly byEnd = new Map<number, Promise<string>>();

  constructor(private readonly grant: (seconds: number) => Promise<string>) {}

  /** A lease that lasts `ttlMs`, and at most an eighth or 17 seconds longer. */
  lasting(ttlMs: number): string | Promise<string> {
    if (ttlMs > LONGEST_LEASE_MS) return NO_LEASE;
    const now = Date.now();
    const step = Math.max(SHORTEST_STEP_MS, 2 ** Math.floor(Math.log2(ttlMs / 8)));
    const end = Math.ceil((now + ttlMs) / step) * step;
    let lease = this.byEnd.get(end);
    if (lease === undefined) {
      for (const old of this.byEnd.keys()) if (old <= now) this.byEnd.delete(old);
      this.byEnd.set(end, (lease = this.grant(Math.ceil((end - now) / 1000))));
      lease.catch(() => this.byEnd.delete(end));
    }
    return lease;
  }

  /** For when etcd no longer has one of them. */
  forget(): void {
    this.byEnd.clear();
  }
}

import { within } from '@spillway/core';
import {
  clientOf,
  Figures,
  findPort,
  periodsBetween,
  RecentKeys,
  type Decision,
  type FleetFigures,
  type Limiter,
  type LimiterPort,
  type Tally,
} from '@spillway/limiter';

/** The page asks every second, and the store is asked less often. */
const REFRESH_MS = 2000;
/** The page must keep updating while the store is silent. */
const FLEET_WAIT_MS = 1500;

/** What a limiter's fleet has reported, or why that is not known. */
export type FleetView = { readonly figures: FleetFigures } | { readonly error: string };

/** Seconds since the epoch, on a clock that never steps back. `origin` is the time at which `performance.now()` was 0. */
export function currentSecond(origin: number): number {
  return Math.floor((origin + performance.now()) / 1000);
}

/** One limiter, and its recent decisions in this process. */
export class Monitor {
  /** Undefined for a limiter that was written by hand. */
  readonly port: LimiterPort | undefined;
  readonly figures: Figures;
  downSince: number | undefined;
  private readonly busiest = new RecentKeys();
  private second: number;
  private refreshedAt = 0;
  private readonly removers: (() => void)[];

  constructor(
    readonly id: string,
    readonly limiter: Limiter,
    private readonly origin: number,
  ) {
    this.port = findPort(limiter);
    this.figures = new Figures((this.second = currentSecond(origin)));
    // There is no listener for 'error', which would keep the limiter from logging a hook that fails.
    this.removers = [
      limiter.on('decision', (decision) => this.record(decision)),
      limiter.on('storeDown', () => (this.downSince = Date.now())),
    ];
  }

  /** Whether two limiters have the same name and store, and so the same keys. */
  sharesKeysWith(other: Monitor): boolean {
    const store = this.port?.givenOptions().store;
    return !!store && this.limiter.name === other.limiter.name && store === other.port?.givenOptions().store;
  }

  busiestKeys(): Tally[][] {
    this.advance();
    return this.busiest.top();
  }

  /** Undefined without `fleet`. It also brings the limiter's settings up to date, as this process may have no traffic. */
  async readFleet(): Promise<FleetView | undefined> {
    const fleet = this.port?.fleet;
    if (fleet?.reach !== 'fleet') return undefined;
    const isDue = Math.abs(Date.now() - this.refreshedAt) >= REFRESH_MS;
    if (isDue) this.refreshedAt = Date.now();
    const read = Promise.all([fleet.figures(), isDue && fleet.refresh()]).then(
      ([figures]): FleetView => ({ figures: figures! }),
      (error: Error): FleetView => ({ error: error.message }),
    );
    return within(read, FLEET_WAIT_MS, () => ({ error: 'The store did not answer.' }));
  }

  stop(): void {
    for (const remove of this.removers) remove();
  }

  private advance(): void {
    const second = currentSecond(this.origin);
    if (second === this.second) return;
    this.busiest.advance(periodsBetween(this.second, second));
    this.second = second;
  }

  private record(decision: Decision): void {
    this.advance();
    this.busiest.newer.add(clientOf(decision));
    this.figures.record(decision, this.second);
  }
}

import { ISOLATES_REQUESTS, within, type Namespace, type Store } from '@spillway/core';
import type { Decision } from '../contract/decision.js';
import type { Log } from '../observe/log.js';
import type { Timeout } from '../pipeline/timeout.js';
import { Reporter } from './figures/reporter.js';
import { SharedReports } from './figures/shared-reports.js';
import type { LiveSettings } from './live-settings.js';
import { Records } from './records.js';
import { Refresher, type RefresherHost } from './refresher.js';
import { SharedSettings } from './shared-settings.js';

/** No request waits for the fleet's calls, and some are large, so they may take this long whatever `storeTimeout` is. */
export const FLEET_TIMEOUT_MS = 2000;

/** What `fleet` adds on a shared store: settings that follow the store's, and figures that are reported to it. */
export class Fleet {
  readonly records: Records;
  readonly refresher: Refresher;
  readonly reporter: Reporter;
  /** This process's time at its latest call, which saves each decision a second reading of the clock. */
  private calledAt = 0;
  private readonly now: () => number;

  /** `timeout` is the fleet's own way to the store, so that its calls neither open a breaker nor count as a request's. */
  constructor(
    private readonly timeout: Timeout,
    namespace: Namespace,
    private readonly live: LiveSettings,
    intervalMs: number,
    log: Log,
    host: Pick<RefresherHost, 'keyStorage' | 'ruleNames' | 'limitsChanged'>,
  ) {
    const { name, clock } = namespace;
    const now = (this.now = clock ?? (() => Date.now()));
    const failing = (effect: string) => (error: Error) =>
      log.warnAtIntervals('SPILLWAY_FLEET_FAILED', `"${name}" ${effect}: ${error.message}`);
    const records = (this.records = new Records(timeout, namespace));
    this.refresher = new Refresher(new SharedSettings(records), live, intervalMs, {
      ...host,
      now,
      failed: failing('could not read its shared settings, so the last known ones hold'),
    });
    const unreported = failing('could not share its figures, and will send them with its next report');
    this.reporter = new Reporter(new SharedReports(records), intervalMs, clock, now, unreported);
  }

  /**
   * A call is on its way to the store. Returns the work that its answer must wait for. There is such work only on
   * Cloudflare Workers, which cancel what a request has started when it ends.
   */
  called(): Promise<unknown> | undefined {
    const now = (this.calledAt = this.now());
    const refresh = this.refresher.tick(now);
    const report = this.reporter.tick(now);
    return ISOLATES_REQUESTS && (refresh ?? report) ? Promise.all([refresh, report]) : undefined;
  }

  decided(decision: Decision): void {
    this.reporter.record(decision, this.calledAt || this.now());
  }

  /** Removes all that the processes share. */
  clear(store: Store): Promise<void> {
    return this.refresher.change(false, async () => {
      await store.clear(this.records.namespace);
      this.live.clear();
      this.refresher.storeCleared();
      this.reporter.shared.storeCleared();
    });
  }

  /** Sends a last report, if the store takes it within `limitMs`. */
  async close(limitMs: number): Promise<void> {
    await within(this.reporter.close(), limitMs, () => undefined);
    this.timeout.close();
  }
}

import { ISOLATES_REQUESTS } from '@spillway/core';
import type { KeyStorage } from '../contract/fleet.js';
import type { LiveSettings } from './live-settings.js';
import type { SharedSettings, StoredSettings } from './shared-settings.js';

/** A refresh starts a little early, so that its answer comes within the interval. */
const DUE_AT_SHARE = 0.9;
/** The ranges are read this often whatever their version, in case a writer failed between its two steps. */
const FULL_READ_MS = 60_000;

/** What a refresher needs of its limiter. */
export interface RefresherHost {
  /** This process's time. */
  now(): number;
  keyStorage(): KeyStorage | undefined;
  /** Empty if requests choose the rules. */
  ruleNames(): readonly string[];
  limitsChanged(): void;
  failed(error: Error): void;
}

/** Keeps this process's settings like the store's. If the store fails, the last known ones hold. */
export class Refresher {
  /** The rules that the app has recorded, as of the latest read. */
  appRules: StoredSettings['rules'] = [];
  private startedAt = -Infinity;
  /** When the latest read that was applied began. */
  private readAt = -Infinity;
  private fullReadAt = -Infinity;
  /** Undefined after a change of this process, which an emptied store's version would not show to be gone. */
  private rangesVersion: number | undefined;
  /** The version in the latest read of the settings, which the ranges may not have caught up with. */
  private seenVersion: number | undefined;
  /** Reads and changes are numbered, so that a slow read does not undo what came after it. */
  private turns = 0;
  private appliedTurn = 0;
  private rangesTurn = 0;
  private lastChange: Promise<unknown> = Promise.resolve();

  constructor(
    readonly shared: SharedSettings,
    private readonly live: LiveSettings,
    private readonly intervalMs: number,
    private readonly host: RefresherHost,
  ) {}

  /** Starts a refresh if one is due. */
  tick(now: number): Promise<void> | undefined {
    const isDue = Math.abs(now - this.startedAt) >= this.intervalMs * DUE_AT_SHARE;
    return isDue ? this.refresh().catch(this.host.failed) : undefined;
  }

  async refresh(): Promise<void> {
    const { shared, live, host } = this;
    const turn = ++this.turns;
    const now = (this.startedAt = host.now());
    const isFull = Math.abs(now - this.fullReadAt) >= FULL_READ_MS;
    // A process that is frozen between requests may never finish a second step. So each step is applied as it ends, and
    // ranges that are known to be due are read in the first. They are then as new as the version that was seen before.
    const { seenVersion } = this;
    const areRangesDue = seenVersion !== undefined && (isFull || seenVersion !== this.rangesVersion);
    const [stored, ranges] = await Promise.all([
      shared.read(),
      areRangesDue ? shared.readRanges() : undefined,
    ]);
    if (areRangesDue) this.applyRanges(turn, ranges, seenVersion);
    if (turn > this.appliedTurn) {
      this.appliedTurn = turn;
      this.seenVersion = stored.rangesVersion;
      this.appRules = stored.rules;
      if (live.replaceLimits(stored.limits)) host.limitsChanged();
    }
    if (stored.rangesVersion !== this.rangesVersion && turn >= this.rangesTurn)
      this.applyRanges(turn, await shared.readRanges(), stored.rangesVersion);
    if (turn < this.appliedTurn) return;
    this.readAt = now;
    if (!isFull) return;
    this.fullReadAt = now;
    const own = host.keyStorage();
    if (own !== undefined) await shared.describeApp(own, host.ruleNames(), stored, now);
  }

  /** Has the next refresh record again how keys are stored. */
  storeCleared(): void {
    this.fullReadAt = -Infinity;
  }

  /**
   * Makes a change to the store and then to the live settings. Changes take turns, so that each checks its bounds
   * against those before it. Unless it `needsLatest`, settings that were read within the interval will do.
   */
  change(needsLatest: boolean, make: () => Promise<void>): Promise<void> {
    const done = (async () => {
      // On Cloudflare Workers one request may not wait for another's promise.
      if (!ISOLATES_REQUESTS) await this.lastChange;
      if (needsLatest || Math.abs(this.host.now() - this.readAt) >= this.intervalMs) await this.refresh();
      await make();
      this.rangesVersion = undefined;
      this.appliedTurn = this.rangesTurn = ++this.turns;
    })();
    this.lastChange = done.catch(() => undefined);
    return done;
  }

  private applyRanges(turn: number, ranges: LiveSettings['ranges'], version: number): void {
    if (turn < this.rangesTurn) return;
    this.rangesTurn = turn;
    this.rangesVersion = version;
    this.live.ranges = ranges;
  }
}

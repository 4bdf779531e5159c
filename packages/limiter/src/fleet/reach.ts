import { OptionError, type Namespace } from '@spillway/core';
import type { FleetPort } from '../contract/fleet.js';
import type { Fleet } from './fleet.js';
import type { LiveSettings } from './live-settings.js';
import type { SharedSettings } from './shared-settings.js';

/** The steps of one change to the settings. */
interface SettingsChange {
  /** Throws if it may not be made. */
  check(): void;
  store(shared: SharedSettings): Promise<void>;
  /** Makes it in this process. */
  apply(): void;
}

/** Takes a change of settings to whomever it can reach: a fleet, or the one process that has a memory store. */
export class Reach {
  readonly whom: FleetPort['reach'];

  constructor(
    readonly live: LiveSettings,
    readonly fleet: Fleet | undefined,
    storeIsShared: boolean,
    readonly namespace: Namespace,
  ) {
    this.whom = fleet !== undefined ? 'fleet' : storeIsShared ? 'nobody' : 'process';
  }

  /** The time on the store's clock. */
  now(): number {
    return this.namespace.clock?.() ?? Date.now() + (this.fleet?.records.offsetMs ?? 0);
  }

  /** Why `subject` had no effect. */
  unreachable(subject: string): string {
    return `${subject} cannot reach other processes, because "${this.namespace.name}" has a shared store and no \`fleet\`. Set \`fleet: true\` in every process.`;
  }

  async refresh(): Promise<void> {
    await this.fleet?.refresher.refresh();
  }

  /** Without a fleet it is made at once, so that it keeps its place among the limiter's other calls. */
  async change(subject: string, needsLatest: boolean, change: SettingsChange): Promise<void> {
    if (this.whom === 'nobody') throw new OptionError(this.unreachable(subject));
    const refresher = this.fleet?.refresher;
    const make = async (): Promise<void> => {
      change.check();
      if (refresher !== undefined) await change.store(refresher.shared);
      change.apply();
    };
    await (refresher === undefined ? make() : refresher.change(needsLatest, make));
  }
}

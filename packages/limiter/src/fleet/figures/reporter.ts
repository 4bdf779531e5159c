import { BackgroundTimer, ISOLATES_REQUESTS, type Clock } from '@spillway/core';
import type { Decision } from '../../contract/decision.js';
import type { FleetFigures, ProcessReport } from '../../contract/fleet.js';
import { Figures } from './figures.js';
import type { SharedReports, StoredReports } from './shared-reports.js';

const LEAST_DELAY_MS = 5000;
/** How long the other processes' reports are used before they are read again. */
const READ_LASTS_MS = 2000;

interface Runtime {
  process?: { pid?: number; getBuiltinModule?(name: 'node:os'): { hostname(): string } };
}

let processName: string | undefined;

function nameOfProcess(): string {
  try {
    const { process } = globalThis as Runtime;
    if (!ISOLATES_REQUESTS)
      processName ??= `${process!.getBuiltinModule!('node:os').hostname()}, pid ${process!.pid}`;
  } catch {
    // This runtime has no host name, or may not read it.
  }
  return (processName ??= `instance ${Math.random().toString(36).slice(2, 8)}`);
}

/** Counts this process's decisions, and shares them a few seconds after they were made. */
export class Reporter {
  private figures: Figures | undefined;
  private since = 0;
  /** When the decisions that have not been shared yet must be. */
  private dueAt = Infinity;
  private isClosed = false;
  private lastWrite: Promise<void> | undefined;
  private others: { readonly at: number; readonly read: Promise<StoredReports> } | undefined;
  private readonly delayMs: number;
  /** Shares the last decisions before a lull. Where timers do not run, the next call does. */
  private readonly timer: BackgroundTimer;

  constructor(
    readonly shared: SharedReports,
    intervalMs: number,
    clock: Clock | undefined,
    private readonly now: () => number,
    private readonly failed: (error: Error) => void,
  ) {
    this.delayMs = Math.max(LEAST_DELAY_MS, intervalMs);
    this.timer = new BackgroundTimer(() => void this.share(), clock);
  }

  record(decision: Decision, now: number): void {
    const second = Math.floor(now / 1000);
    if (this.figures === undefined) {
      this.figures = new Figures(second);
      this.since = now;
    }
    this.figures.record(decision, second);
    if (this.dueAt === Infinity) {
      this.dueAt = now + this.delayMs;
      if (!ISOLATES_REQUESTS && !this.isClosed) this.timer.set(this.delayMs);
    }
  }

  /** Starts a report if one is due. */
  tick(now: number): Promise<void> | undefined {
    return now >= this.dueAt ? this.share() : undefined;
  }

  async read(): Promise<FleetFigures> {
    const now = this.now();
    if (this.others === undefined || Math.abs(now - this.others.at) >= READ_LASTS_MS)
      this.others = { at: now, read: this.shared.readOthers(now) };
    const { reports: others, droppedUntil } = await this.others.read;
    const reports = this.figures === undefined ? others : [...others, this.report()];
    return { second: Math.floor(this.now() / 1000), droppedUntil, reports };
  }

  async close(): Promise<void> {
    if (this.isClosed) return;
    this.isClosed = true;
    if (this.figures !== undefined) await this.share();
  }

  private report(): ProcessReport {
    const figures = this.figures!.report(Math.floor(this.now() / 1000));
    return { process: nameOfProcess(), since: this.since, closed: this.isClosed, ...figures };
  }

  /** Each report holds the whole day, so the next one makes up for one that failed. */
  private share(): Promise<void> {
    this.timer.cancel();
    this.dueAt = Infinity;
    const write = (): Promise<void> => this.shared.write(this.report(), this.now()).catch(this.failed);
    return (this.lastWrite = ISOLATES_REQUESTS ? write() : (this.lastWrite?.then(write) ?? write()));
  }
}

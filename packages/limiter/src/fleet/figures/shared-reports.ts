// Each process keeps its whole report in a record of its own, so processes never contend, and a report that is sent
// twice counts once. One more record lists them.
import { DAY_MS } from '@spillway/core';
import type { ProcessReport } from '../../contract/fleet.js';
import { removal, type Note, type Records } from '../records.js';

const DIRECTORY = 'reports';
/** A note in the directory. Its value is the time up to which reports were dropped to make room. */
const DROPPED = 'dropped';
const REPORT = 'report ';
const MOST_REPORTS = 250;
const KEPT_MS = DAY_MS;
/** A process that is reporting renews its note in the directory this often. */
const RENEW_MS = 60_000;

/** Reports as they were read, and the time before which some are missing. */
export interface StoredReports {
  readonly reports: ProcessReport[];
  readonly droppedUntil: number;
}

/** The stored form of a fleet's figures. */
export class SharedReports {
  private ownKey: string | undefined;
  /** What the own record holds. Undefined after a write whose outcome is not known. */
  private written: readonly Pick<Note, 'text'>[] | undefined = [];
  private renewedAt = -Infinity;
  private known = new Map<string, { readonly listedUntil: number; readonly report?: ProcessReport }>();

  constructor(private readonly records: Records) {}

  /** Replaces this process's report. */
  async write(report: ProcessReport, now: number): Promise<void> {
    const { records } = this;
    const key = (this.ownKey ??= REPORT + Math.random().toString(36).slice(2));
    const text = JSON.stringify(report);
    const before = this.written ?? (await records.read([key]))[0];
    this.written = undefined;
    await records.write(key, [...before.map(removal), { text, value: report.second, durationMs: KEPT_MS }]);
    this.written = [{ text }];
    if (Math.abs(now - this.renewedAt) >= RENEW_MS) await this.renew(key, now);
  }

  /** The reports of the other processes. Those that have been silent for a while are read only once. */
  async readOthers(now: number): Promise<StoredReports> {
    const { records, known } = this;
    const [notes] = await records.read([DIRECTORY]);
    const listed = notes.filter(({ text }) => text.startsWith(REPORT) && text !== this.ownKey);
    const isActive = ({ until }: Note): boolean => now + records.offsetMs - (until - KEPT_MS) < 2 * RENEW_MS;
    const wanted = listed.filter(
      (note) => isActive(note) || known.get(note.text)?.listedUntil !== note.until,
    );
    const read = wanted.length === 0 ? [] : await records.read(wanted.map(({ text }) => text));
    this.known = new Map(
      listed.map((note) => {
        const found = read[wanted.indexOf(note)];
        if (found === undefined) return [note.text, known.get(note.text)!];
        const [latest] = found.sort((one, other) => other.value - one.value);
        const report = latest && (JSON.parse(latest.text) as ProcessReport);
        // One that is still active may change again under the same note.
        return [note.text, { listedUntil: isActive(note) ? 0 : note.until, report }];
      }),
    );
    return {
      reports: [...this.known.values()].flatMap(({ report }) => report ?? []),
      droppedUntil: notes.find(({ text }) => text === DROPPED)?.value ?? 0,
    };
  }

  /** Forgets what it believes the store to hold. */
  storeCleared(): void {
    this.renewedAt = -Infinity;
  }

  /** Where there is no room, the processes that have been silent longest go. */
  private async renew(key: string, now: number): Promise<void> {
    const { records } = this;
    const [notes] = await records.read([DIRECTORY]);
    const dropped = notes
      .filter(({ text }) => text.startsWith(REPORT) && text !== key)
      .sort((one, other) => other.until - one.until)
      .slice(MOST_REPORTS - 1);
    const added = [{ text: key, value: now, durationMs: KEPT_MS }];
    if (dropped.length > 0)
      added.push({ text: DROPPED, value: Math.min(now, dropped[0].value + RENEW_MS), durationMs: KEPT_MS });
    await records.write(DIRECTORY, [...dropped.map(removal), ...added]);
    this.renewedAt = now;
  }
}

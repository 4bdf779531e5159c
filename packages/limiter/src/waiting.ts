import { parseDuration, readWholeNumber, wrongValue, type Entry } from '@spillway/core';
import { Line, type Desk } from './line.js';
import type { WaitOptions } from './options.js';
import type { Ruling } from './ruling.js';

const MOST_WAITING = 1_000_000;

/** A limiter's lines of waiting calls: one for each set of keys and rules. */
export class WaitingRoom {
  private readonly lines = new Map<string, Line>();

  constructor(private readonly desk: Desk) {}

  /** In a dry run the options are checked, and nobody waits. */
  join(entries: readonly Entry[], options: WaitOptions, dryRun: boolean): Promise<Ruling> {
    const { maxWait = 'forever', maxSize = 10_000, signal } = options;
    const maxWaitMs = parseDuration(maxWait, 'maxWait', 0);
    const most = readWholeNumber(maxSize, 'maxSize', 0, MOST_WAITING);
    if (signal !== undefined && typeof signal?.addEventListener !== 'function')
      throw wrongValue('signal', 'an AbortSignal', signal);
    signal?.throwIfAborted();
    if (dryRun) return this.desk.attempt(entries);
    const id = JSON.stringify(entries.map(({ key, rule }) => [key, rule.name]));
    let line = this.lines.get(id);
    if (line === undefined) {
      line = new Line(this.desk, entries, () => this.lines.delete(id));
      this.lines.set(id, line);
    }
    return line.join(entries, maxWaitMs, most, signal);
  }

  /** Has the lines that wait on these keys, or all lines, ask again. */
  wake(changed?: readonly Entry[]): void {
    for (const line of this.lines.values()) {
      if (changed === undefined || line.entries.some((entry) => changed.some(({ key }) => key === entry.key)))
        line.wake();
    }
  }

  dismiss(): void {
    for (const line of this.lines.values()) line.dismiss();
  }
}

import { ABANDONED } from '@spillway/batching';
import { KeyError, type Call, type Outcome, type Reply } from '@spillway/core';
import { idsOf } from './rows.js';

/** How a table tells which rows another transaction has locked. Neither method changes anything. */
export interface LockProbe {
  /** The rows among `ids`, which are in locking order, that cannot be locked at once. */
  findHeld(ids: readonly Buffer[]): Promise<Buffer[]>;
  /** Whether a row can be locked in the time that a batch waits. */
  canLock(id: Buffer): Promise<boolean>;
}

/** A call that has been set aside. */
export interface Parked extends Reply {
  readonly call: Call;
  readonly ids: readonly string[];
  readonly until: number;
}

/** Forgetting a row only makes one more batch wait for it. */
const MOST_ROWS = 10_000;

export const heldRowError = (): Error => new KeyError("another transaction is keeping a key's row locked.");

/**
 * The rows that others keep locked, as a frozen process does, and the calls that wait for them. Batches leave those
 * calls out, so that other keys do not wait too. The rows are watched on a second connection.
 */
export class HeldRows {
  /** Resolves once no call waits for a held row. */
  watching: Promise<void> | undefined;
  private readonly held = new Set<string>();
  private parked: Parked[] = [];

  /** `onFree` is called when `take` has calls to give. `size` is the most entries in a batch. */
  constructor(
    private readonly probe: LockProbe,
    private readonly timeoutMs: number,
    private readonly size: number,
    private readonly onFree: () => void,
  ) {}

  get hasParked(): boolean {
    return this.parked.length > 0;
  }

  holdsUp(call: Call): boolean {
    return this.held.size > 0 && this.anyHeld(idsOf(call));
  }

  /** Sets a call aside, behind the others, until `take` gives it. */
  park(call: Call): Promise<Outcome> {
    const answer = new Promise<Outcome>((resolve, reject) => {
      const until = performance.now() + this.timeoutMs;
      this.parked.push({ call, ids: idsOf(call), until, resolve, reject });
    });
    // Its caller is given the promise only after the present batch.
    answer.catch(() => undefined);
    return answer;
  }

  /** Learns which of a batch's rows kept it waiting. `calls` came from `take`, and go back to the front. */
  async putBack(rows: readonly Buffer[], calls: readonly Parked[] = []): Promise<void> {
    const found = await this.probe.findHeld(rows);
    if (this.held.size >= MOST_ROWS) this.held.clear();
    for (const id of found) this.held.add(id.toString());
    this.parked = [...calls, ...this.parked];
  }

  /** Takes a batch of the calls that need no held row, in order. The rows of the others are then watched. */
  take(): Parked[] {
    this.dropLate();
    const taken: Parked[] = [];
    let entries = 0;
    this.parked = this.parked.filter((parked) => {
      if (entries >= this.size || this.anyHeld(parked.ids)) return true;
      entries += parked.ids.length;
      taken.push(parked);
      return false;
    });
    if (this.watching === undefined && this.wantedRows().length > 0) this.watching = this.watch();
    return taken;
  }

  private anyHeld(ids: readonly string[]): boolean {
    return ids.some((id) => this.held.has(id));
  }

  private wantedRows(): Buffer[] {
    const wanted = new Set(this.parked.flatMap(({ ids }) => ids.filter((id) => this.held.has(id))));
    return Array.from(wanted, (id) => Buffer.from(id))
      .slice(0, this.size)
      .sort(Buffer.compare);
  }

  private async watch(): Promise<void> {
    try {
      for (let round = 0, rows = this.wantedRows(); rows.length > 0; round++, rows = this.wantedRows()) {
        const stillHeld = new Set(await this.probe.findHeld(rows));
        const free = rows.filter((id) => !stillHeld.has(id));
        // A busy row may never be seen free, so it is also waited for. To wait for several would lock some meanwhile.
        const next = rows[round % rows.length];
        if (free.length === 0 && (await this.probe.canLock(next))) free.push(next);
        for (const id of free) this.held.delete(id.toString());
        if (free.length > 0) this.onFree();
        this.dropLate();
      }
    } catch (error) {
      this.drop(({ ids }) => (this.anyHeld(ids) ? error : undefined));
      this.held.clear();
    }
    this.watching = undefined;
  }

  private dropLate(): void {
    const now = performance.now();
    this.drop(({ call, until }) => (call.abandoned ? ABANDONED : until <= now ? heldRowError() : undefined));
  }

  private drop(errorOf: (parked: Parked) => unknown): void {
    this.parked = this.parked.filter((parked) => {
      const error = errorOf(parked);
      if (error === undefined) return true;
      parked.call.unsent = true;
      parked.reject(error);
      return false;
    });
  }
}

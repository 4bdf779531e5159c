import { Table, type OverflowCells, type TableSettings } from './table.js';

/**
 * Counts the keys that a full store has no place for, in a fixed number of cells. Keys that hash to one cell
 * share its state. A cell's count is never below any one key's own, so it errs only towards refusing.
 */
export class Overflow implements OverflowCells {
  /** Its keys are the cells in use. */
  readonly table: Table;
  /** Random, so that a client cannot choose keys that share another client's cell. */
  private readonly seed = (Math.random() * 2 ** 32) | 0;

  constructor(
    settings: TableSettings,
    private readonly cells: number,
  ) {
    this.table = new Table(settings);
  }

  cellOf(key: string): string {
    let hash = this.seed;
    for (let at = 0; at < key.length; at++) {
      hash = Math.imul(hash ^ key.charCodeAt(at), 0x5bd1e995);
      hash ^= hash >>> 15;
    }
    return String((Math.imul(hash, 0x5bd1e995) >>> 8) % this.cells);
  }
}

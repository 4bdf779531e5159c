import type { Column, Layout, Layouts } from './layout.js';
import type { Rows } from './rows.js';

/** How one list of rules sees the rows of any layout, as after `reconfigure` or a change of plan. */
export class View {
  /** Where the rules' counts are, in the rules' order. It is shorter than the list if the layout lacks some. */
  readonly columns: readonly Column[];
  /** The counts of other rules. They are kept until they end, since those rules may come back. */
  private readonly others: readonly Column[];
  /** The layout for a key that has all of the other counts. */
  private readonly widest: Layout | undefined;

  /** `own` is the layout of the rules alone, and `wanted` are its columns in the rules' order. */
  constructor(
    seen: Layout,
    private readonly own: Layout,
    private readonly wanted: readonly Column[],
    private readonly layouts: Layouts,
  ) {
    this.columns = wanted.flatMap((column) => seen.columnOf(column) ?? []);
    this.others = seen.columns.filter((column) => own.columnOf(column) === undefined);
    this.widest = this.layoutWith(this.others);
  }

  /** The layout of the rules and of a row's other counts. Undefined if there can be none. */
  layoutFor(rows: Rows, row: number): Layout | undefined {
    const { others } = this;
    let held = 0;
    for (let index = 0; index < others.length; index++) if (rows.endOf(row, others[index]) !== 0) held++;
    if (held === 0) return this.own;
    return held === others.length ? this.widest : this.layoutWithHeld(rows, row);
  }

  /** False if a write would have to drop one of the other counts. */
  othersAreLive(rows: Rows, row: number, now: number): boolean {
    const { others } = this;
    for (let index = 0; index < others.length; index++)
      if (rows.endOf(row, others[index]) <= now) return false;
    return true;
  }

  private layoutWithHeld(rows: Rows, row: number): Layout | undefined {
    return this.layoutWith(this.others.filter((column) => rows.endOf(row, column) !== 0));
  }

  private layoutWith(others: readonly Column[]): Layout | undefined {
    const { wanted } = this;
    // A rule that meets a count of another strategy under its name is counted under another name.
    if (others.some((other) => wanted.some(({ name }) => name === other.name))) return undefined;
    return this.layouts.mixture([...wanted, ...others]);
  }
}

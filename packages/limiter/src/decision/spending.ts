import type { Entry, Receipt, Rule, Verdict } from '@spillway/core';

const NO_ENTRIES: readonly Entry[] = [];

/** What a decision spent, so that it can be given back or settled. */
export interface Spending {
  /** The limiter that made the decision. Only it can refund it. */
  readonly owner: object;
  readonly entries: readonly Entry[];
  /** One for each entry, or none if nothing was spent. */
  readonly receipts: readonly Receipt[];
  /** The store's figures for each entry, if some key has its own limit. */
  readonly overridden: readonly Verdict[] | undefined;
  /** Whether the call gave its own time, which a refund must then use too. */
  readonly timed: boolean;
  /** What has not been given back yet, worked out when it is first asked for. */
  outstanding: readonly Entry[] | undefined;
  /** The names of the rules that have been settled. */
  settled?: string[];
  /** What `settle` charged beyond the estimate, which a refund gives back too. */
  surcharges?: Promise<Surcharge>[];
  /** Set if the app knows some key by another name than the store does, and `settle` may have to report it. */
  nameKey?: (stored: string, rule: Rule) => string;
}

/** The entries of a `charge`, with their receipts, and whether it was made without the store. */
export interface Surcharge {
  outstanding: readonly Entry[];
  readonly degraded: boolean;
}

/** Every entry that has not been given back, with its receipt. That includes those that spent nothing. */
export function outstandingOf(spending: Spending): readonly Entry[] {
  if (spending.outstanding !== undefined) return spending.outstanding;
  const { entries, receipts } = spending;
  const spent = new Array<Entry>(receipts.length);
  for (let index = 0; index < receipts.length; index++) {
    // Spelt out, since spreading an entry is several times slower.
    const { key, rule, cost, member } = entries[index];
    spent[index] = { key, rule, cost: rule.manual ? 0 : cost, member, receipt: receipts[index] };
  }
  return (spending.outstanding = spent);
}

/** Removes the chosen entries, so that each is given back once, and returns those that have something to give back. */
export function takeFrom(
  holder: { outstanding: readonly Entry[] | undefined },
  entries: readonly Entry[],
  chosen: (entry: Entry) => boolean,
): readonly Entry[] {
  let whole = 0;
  while (whole < entries.length && entries[whole].cost > 0 && chosen(entries[whole])) whole++;
  if (whole === entries.length) {
    holder.outstanding = NO_ENTRIES;
    return entries;
  }
  const taken: Entry[] = [];
  const left: Entry[] = [];
  for (const entry of entries) {
    if (!chosen(entry)) left.push(entry);
    else if (entry.cost > 0) taken.push(entry);
  }
  holder.outstanding = left;
  return taken;
}

import {
  emptyKeyState,
  emptyRuleState,
  KeyError,
  type Action,
  type Entry,
  type KeyState,
} from '@spillway/core';
import type { Capacity } from './capacity.js';
import type { Table, Victim } from './table.js';

/** Where a key's state is kept during one call. */
export interface Place {
  /** The namespace's table and the key, or its overflow table and a cell. */
  readonly table: Table;
  readonly key: string;
  readonly state: KeyState;
  /** The key to evict if the call stores something here. */
  readonly victim: Victim | undefined;
}

export function copyState(state: KeyState): KeyState {
  const rules = state.rules.map((rule) => {
    const copy = Object.assign(emptyRuleState(rule.name, rule.strategy), rule);
    copy.log &&= { times: copy.log.times.slice(), totals: copy.log.totals.slice() };
    return copy;
  });
  return { blockedUntil: state.blockedUntil, exemptUntil: state.exemptUntil, rules };
}

/** Whether an entry starts a block, an exemption, a pause or an override. Keys cannot share those. */
function startsListing(action: Action, { cost, control }: Entry): boolean {
  if (control !== undefined) return control.durationMs > 0;
  return (action === 'block' || action === 'exempt') && cost > 0;
}

/** Whether a call can store something for a key that has no state yet. */
function canAdd(action: Action, entries: readonly Entry[]): boolean {
  if (action === 'consume' || action === 'attempt') return true;
  const spends = action === 'charge' || action === 'set';
  return entries.some((entry) => (spends && entry.cost > 0) || startsListing(action, entry));
}

/** Finds a place for each key of one call, and changes nothing. */
export class Placement {
  /** The distinct places, in order of first use. */
  readonly places: Place[] = [];
  private reserved = 0;

  constructor(
    private readonly table: Table,
    private readonly capacity: Capacity,
    private readonly action: Action,
    private readonly entries: readonly Entry[],
  ) {}

  placeOf(entry: Entry): Place {
    const { table } = this;
    const { key } = entry;
    const known = this.find(table, key);
    if (known !== undefined) return known;
    const state = table.load(key);
    return state === undefined ? this.placeNewKey(entry) : this.add(table, key, state);
  }

  /** A key that gets a place of its own starts from its cell's state, which holds whatever it spent there. */
  private placeNewKey(entry: Entry): Place {
    const { table, capacity, action } = this;
    const { key } = entry;
    const cell = table.overflow?.cellOf(key);
    const cellPlace = cell === undefined ? undefined : this.find(table.overflow!.table, cell);
    // If one key of a call is in a cell, so are the call's other keys of that cell.
    if (cellPlace !== undefined && !startsListing(action, entry)) return cellPlace;
    const shared = cell === undefined ? undefined : table.overflow!.table.load(cell);
    if (shared === undefined && !canAdd(action, this.entries)) return this.add(table, key, emptyKeyState());

    // A refund goes to the cell that was charged.
    if (action !== 'peek' && action !== 'refund') {
      const hasRoom = capacity.size + this.reserved < capacity.maxKeys;
      const victim = hasRoom ? undefined : this.findVictim(entry);
      if (hasRoom) this.reserved++;
      if (hasRoom || victim !== undefined)
        return this.add(table, key, shared === undefined ? emptyKeyState() : copyState(shared), victim);
    }
    const overflow = capacity.overflowOf(table);
    return this.add(overflow.table, cell ?? overflow.cellOf(key), shared ?? emptyKeyState());
  }

  private findVictim(entry: Entry): Victim | undefined {
    const { key, control } = entry;
    const { capacity, action } = this;
    const spared = this.entries.map((other) => other.key);
    for (const { victim } of this.places) if (victim !== undefined) spared.push(victim.key);
    if (!startsListing(action, entry)) return capacity.victimForCount(key, spared);
    const victim = capacity.victimForListing(key, spared);
    if (victim !== undefined) return victim;
    throw new KeyError(
      `\`${control?.type ?? action}\` failed, because the memory store is full of blocked, exempt, banned, paused or overridden keys. Raise \`maxKeys\` from ${capacity.maxKeys}.`,
    );
  }

  private find(table: Table, key: string): Place | undefined {
    for (const place of this.places) if (place.key === key && place.table === table) return place;
    return undefined;
  }

  private add(table: Table, key: string, state: KeyState, victim?: Victim): Place {
    const place = { table, key, state, victim };
    this.places.push(place);
    return place;
  }
}

import {
  applyCall,
  decodeState,
  emptyKeyState,
  encodeState,
  FOREIGN_TIME_GRACE_MS,
  keyExpiry,
  type Call,
  type KeyState,
  type Namespace,
  type Outcome,
} from '@spillway/core';
import { unreadable } from './errors.js';

/** One key of one namespace. Both fields are bytes, so no collation or encoding can merge two keys. */
export interface Row {
  readonly id: Buffer;
  readonly state: Buffer;
}

/** A row to write, with the time on the database's clock from which it may be deleted. */
export interface ChangedRow extends Row {
  readonly expiresAt: number;
}

/** Rows as they were read, and the database's time. */
export interface FoundRows {
  readonly rows: Row[];
  readonly now: number;
}

/** What a row holds when its key has no state. */
export const EMPTY_STATE = Buffer.from(encodeState(emptyKeyState()));

/** A row that `ready()` writes, reads and takes back. No key has this id, since it does not start with a quote. */
export const PROBE_ROW: ChangedRow = { id: Buffer.from('\0é'), state: Buffer.from('["語"]'), expiresAt: 0 };

/** A quoted name cannot be the start of another, so no key can reach a second namespace. */
function prefixOf(namespace: Namespace): string {
  return JSON.stringify(namespace.name);
}

/** The ids of a call's rows, as text. */
export function idsOf({ namespace, entries }: Call): string[] {
  const prefix = prefixOf(namespace);
  return entries.map(({ key }) => prefix + key);
}

/** The ids `[from, to)` of a namespace. UTF-8 never uses the byte 0xff. */
export function rangeOf(namespace: Namespace): [from: Buffer, to: Buffer] {
  const from = Buffer.from(prefixOf(namespace));
  return [from, Buffer.concat([from, Buffer.of(0xff)])];
}

/** A value for each row, found by namespace and key. To build and hash a row's id for each call would be slow. */
class RowMap<Value> {
  private readonly byName = new Map<string, Map<string, Value>>();

  /** `create` is given the id of each row, once. */
  constructor(private readonly create: (id: string) => Value) {}

  get(namespace: Namespace, key: string): Value {
    let byKey = this.byName.get(namespace.name);
    if (byKey === undefined) this.byName.set(namespace.name, (byKey = new Map<string, Value>()));
    let value = byKey.get(key);
    if (value === undefined) byKey.set(key, (value = this.create(prefixOf(namespace) + key)));
    return value;
  }
}

/** The rows that calls need, in the order in which every process locks them. */
export function idsToLock(calls: readonly Call[]): Buffer[] {
  const ids: Buffer[] = [];
  const seen = new RowMap((id) => ids.push(Buffer.from(id)));
  for (const { namespace, entries } of calls) for (const { key } of entries) seen.get(namespace, key);
  return ids.sort(Buffer.compare);
}

/** Adds an empty row for each of `ids` that was not found. */
export function withEmptyRows(rows: readonly Row[], ids: readonly Buffer[]): Row[] {
  const found = new Set(rows.map(({ id }) => id.toString()));
  return [
    ...rows,
    ...ids.filter((id) => !found.has(id.toString())).map((id) => ({ id, state: EMPTY_STATE })),
  ];
}

/** A locked row that a call has read. */
interface OpenRow {
  readonly id: Buffer;
  state: KeyState;
  /** Set once the state has changed. */
  expiresAt: number | undefined;
}

/** The rows that one transaction has locked or read, as its calls change them. */
export class LockedRows {
  private readonly stored: Map<string, Row>;
  private readonly opened = new RowMap((id) => this.open(id));
  private readonly changed: OpenRow[] = [];

  /** `rows` has an empty one for each key that has no state. `now` is the database's time, read after the locks. */
  constructor(
    rows: readonly Row[],
    private readonly now: number,
  ) {
    this.stored = new Map(rows.map((row) => [row.id.toString(), row]));
  }

  /** Decides a call. Throws a `KeyError`, having changed nothing, if one of its rows cannot be read. */
  apply(call: Call): Outcome {
    const rows = call.entries.map(({ key }) => this.opened.get(call.namespace, key));
    const states = rows.map(({ state }) => state);
    const at = call.at ?? this.now;
    const outcome = applyCall(call, states, at);
    if (!outcome.changed) return outcome;
    const lagMs = call.at === undefined ? 0 : this.now - at + FOREIGN_TIME_GRACE_MS;
    for (const row of rows) {
      if (row.expiresAt === undefined) this.changed.push(row);
      const expiry = keyExpiry(row.state);
      if (expiry <= at) row.state = emptyKeyState();
      row.expiresAt = expiry <= at ? 0 : Math.min(Math.ceil(expiry + lagMs), Number.MAX_SAFE_INTEGER);
    }
    return outcome;
  }

  /** What must be written before any outcome is given out. */
  changes(): ChangedRow[] {
    return this.changed.map(({ id, state, expiresAt }) => ({
      id,
      state: Buffer.from(encodeState(state)),
      expiresAt: expiresAt!,
    }));
  }

  private open(id: string): OpenRow {
    const row = this.stored.get(id);
    // To count from nothing here would let every call through.
    if (row === undefined) throw unreadable('a row was locked, but did not come back');
    return { id: row.id, state: decodeState(row.state.toString()), expiresAt: undefined };
  }
}

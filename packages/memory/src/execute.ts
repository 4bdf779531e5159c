import {
  applyCall,
  changesControls,
  FOREIGN_TIME_GRACE_MS,
  isListed,
  keyExpiry,
  type AppliedOutcome,
  type Call,
  type Entry,
} from '@spillway/core';
import { isLive, type Capacity } from './capacity.js';
import { copyState, Placement, type Place } from './placement.js';
import { LIGHTLY_USED, LISTED, standingWith } from './standing.js';
import type { Table } from './table.js';

/** An overflow cell holds other keys' spending too, so `credit` and `set` may not lower it. */
function withoutLowering(action: 'credit' | 'set', entry: Entry, { state }: Place, now: number): Entry {
  if (action === 'credit') return { ...entry, cost: 0 };
  const [{ used }] = applyCall({ action: 'peek', entries: [entry] }, [state], now).verdicts;
  return { ...entry, cost: Math.max(entry.cost, used) };
}

/** `applyCall`, with the care that a shared cell needs. What is done to a copy of a cell's state is thrown away. */
function applyAt(places: readonly Place[], own: Table, call: Call, now: number): AppliedOutcome {
  const { action } = call;
  const states = places.map((place) => place.state);
  let { entries } = call;
  for (let index = 0; index < places.length; index++) {
    const place = places[index];
    if (place.table === own) continue;
    const forgets =
      action === 'reset' || action === 'resetKey' || action === 'block' || changesControls(call);
    if (forgets || repeatsEarlier(entries, places, index)) states[index] = copyState(place.state);
    if (action === 'credit' || action === 'set')
      entries = entries.with(index, withoutLowering(action, entries[index], place, now));
  }
  return applyCall(entries === call.entries ? call : { action, entries }, states, now);
}

/** Two keys of a call that share a cell and a rule spend there once, which covers each of them. */
function repeatsEarlier(entries: readonly Entry[], places: readonly Place[], index: number): boolean {
  for (let other = 0; other < index; other++)
    if (places[other] === places[index] && entries[other].rule.name === entries[index].rule.name) return true;
  return false;
}

/** Applies any call to a namespace's table. */
export function executeOn(table: Table, capacity: Capacity, call: Call): AppliedOutcome {
  const { action, entries } = call;
  const ownNow = table.now();
  const now = call.at ?? ownNow;
  const placement = new Placement(table, capacity, action, entries);
  const places = entries.map((entry) => placement.placeOf(entry));
  const outcome = applyAt(places, table, call, now);
  const { verdicts } = outcome;

  let inexact: Table | undefined;
  if (outcome.changed) {
    // A running clock may have ticked since the limiter read it.
    const lagMs = now === ownNow || now === ownNow - 1 ? 0 : ownNow - now + FOREIGN_TIME_GRACE_MS;
    for (const place of placement.places) {
      const { key, state, victim } = place;
      // A key that was reset must outlast its overflow cell, or it would start from the cell's state again.
      const cellExpiry = place.table.overflow?.table.expiryOf(place.table.overflow.cellOf(key)) ?? 0;
      const keepUntil = cellExpiry > ownNow ? cellExpiry : 0;
      if (keepUntil === 0 && keyExpiry(state) <= now) {
        place.table.delete(key);
        continue;
      }
      let standing = isListed(state, now) ? LISTED : LIGHTLY_USED;
      for (let index = 0; index < verdicts.length; index++) {
        if (places[index] === place)
          standing = Math.max(
            standing,
            standingWith(verdicts[index].remaining, entries[index].rule.capacity),
          );
      }
      victim?.table.evict(victim);
      place.table.save(key, state, lagMs, keepUntil, standing);
      if (place.table !== table) inexact = table;
      else if (victim !== undefined && isLive(victim)) inexact ??= victim.table;
    }
  }
  if (outcome.reason !== 'ok' && action !== 'peek') {
    verdicts.forEach(
      ({ retryAfterMs }, index) =>
        retryAfterMs > 0 && places[index].table === table && table.markRefused(entries[index].key),
    );
  }
  // Last, because a listener may call the store again.
  if (inexact !== undefined) capacity.reportFull(inexact);
  return outcome;
}

import { within } from '@spillway/core';
import type { Item } from './connection.js';

/** How much longer than a key's own server the marker's may take. It leaves time for a write in the default timeout. */
const GRACE_MS = 100;

/** A read that is never answered is followed by another after this long. */
const ASK_AGAIN_MS = 500;

/** Stands for a marker whose server is not answering. */
export const AWAY = Symbol('away');

type Marker = Promise<Item | undefined | typeof AWAY>;

/** Reads markers for the keys of other servers, which must not fail or stall along with a marker's server. */
export class DistantMarkers {
  /** The servers whose latest read failed or was late, and when to ask each again. */
  private readonly away = new Map<string, number>();

  /** Reads a marker from `server`, or gives `AWAY` while that is away. The grace starts once `item` has come. */
  async beside(item: Promise<unknown>, server: string, read: () => Marker): Marker {
    const askAt = this.away.get(server);
    if (askAt !== undefined && performance.now() < askAt) return AWAY;
    const markAway = (): typeof AWAY => (this.away.set(server, performance.now() + ASK_AGAIN_MS), AWAY);
    const marker = read().then((found) => (this.away.delete(server), found), markAway);
    if (askAt !== undefined) return markAway();
    await item;
    return within(marker, GRACE_MS, markAway);
  }
}

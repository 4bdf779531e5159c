import { createHash, randomBytes } from 'node:crypto';
import { QueueMap } from '@spillway/batching';
import type { CompareAndSetBackend, RecordWrite, StoredRecord, WriteResult } from '@spillway/cas';
import { KeyError, within } from '@spillway/core';
import type { Connection, Item } from './connection.js';
import { AWAY, DistantMarkers } from './distant-markers.js';

/** What a write needs from its read. */
interface Version {
  readonly cas: string | undefined;
  readonly generation: string;
}

interface Read {
  readonly key: string;
  readonly server: string;
  readonly abandoned?: false;
}

const READS_AT_ONCE = 256;
/** Memcached allows 250 bytes, and a client may add a prefix of its own. */
const LONGEST_KEY = 180;
/** Memcached reads a longer time as a date. */
const LONGEST_TTL_SECONDS = 30 * 86_400;
const LAST_DATE = 2 ** 31 - 1;
const NEVER = 0;
/** An item is its generation, its key in full and its record. */
const ITEM_HEAD = /^g([0-9a-f]*) (\S*) /;
const FOREIGN_ITEM =
  'a Memcached item holds something that another program wrote. Give the store its own `prefix`.';

/** How the ids of a namespace's marker, and of each other server's copy of it, end. */
const MARKER = '/';
const COPY = '/copy';
/** The copy of a marker that has been evicted. */
const NO_MARKER = 'none';
/** How long `clear` waits for the copies, so that a silent server does not hold it up. */
const COPY_WAIT_MS = 500;

function generationOf(marker: Item | undefined): string | undefined {
  if (marker === undefined || marker.value === NO_MARKER) return undefined;
  if (typeof marker.value !== 'string' || !/^[0-9a-f]{16}$/.test(marker.value))
    throw new Error(`Spillway: ${FOREIGN_ITEM}`);
  return marker.value;
}

function expiryOf(ttlMs: number): number {
  const seconds = Math.ceil(ttlMs / 1000);
  if (seconds <= LONGEST_TTL_SECONDS) return seconds;
  // The server's clock drifts from ours while it runs.
  const date = Math.ceil(Date.now() / 1000) + seconds + 86_400;
  return date <= LAST_DATE ? date : NEVER;
}

/**
 * Keeps records as items. Memcached cannot list or delete by prefix, so `clear` gives the namespace a new generation,
 * and an item of another generation counts as absent. With no generation stored every item counts, so that losing
 * it frees nobody's quota. Each other server has a copy of its marker, for when the marker's server does not answer.
 */
export class MemcachedBackend implements CompareAndSetBackend<Version> {
  /** An item holds 1 MiB by default, with its key. */
  readonly maxValueBytes = 1_000_000;
  /** The reads of one turn of the event loop share a command to each server. */
  private readonly reads = new QueueMap<Read, Item | undefined>(
    { serve: (reads) => this.readAll(reads), size: READS_AT_ONCE },
    true,
  );

  private readonly distantMarkers = new DistantMarkers();
  private readonly copying = new Set<string>();

  constructor(
    private readonly connection: Connection,
    private readonly prefix: string,
    private readonly timeoutMs: number,
  ) {}

  async get(namespace: string, key: string): Promise<StoredRecord<Version>> {
    const id = this.keyOf(namespace, key);
    const reading = this.read(id);
    const [item, shared] = await Promise.all([reading, this.readGeneration(namespace, id, reading)]);
    if (item === undefined)
      return { value: undefined, version: { cas: undefined, generation: shared ?? '' } };
    const cas = item.casUniq;
    if (!(Number(cas) > 0))
      throw new Error(
        'Spillway: Memcached gave no CAS token. Start it without `-C`, and use no proxy that drops them.',
      );
    const [head, written, owner] = (typeof item.value === 'string' && ITEM_HEAD.exec(item.value)) || [];
    if (head === undefined || owner !== encodeURIComponent(key)) throw new KeyError(FOREIGN_ITEM);
    // The item may be newer than the generation that was read beside it.
    const generation =
      shared === undefined || shared === written
        ? written
        : ((await this.readGeneration(namespace, id, reading)) ?? written);
    const value = generation === written ? (item.value as string).slice(head.length) : undefined;
    return { value, version: { cas, generation } };
  }

  async set(
    namespace: string,
    key: string,
    write: RecordWrite,
    seen: Version | undefined,
  ): Promise<WriteResult> {
    const item = `g${seen?.generation ?? ''} ${encodeURIComponent(key)} ${write.value}`;
    const stored = await this.connection.store(
      this.keyOf(namespace, key),
      item,
      expiryOf(write.ttlMs),
      seen?.cas,
    );
    return stored ? 'written' : 'conflict';
  }

  async clear(namespace: string): Promise<void> {
    const markerId = this.idOf(namespace, MARKER);
    const home = this.connection.serverOf(markerId);
    const generation = randomBytes(8).toString('hex');
    await within(this.connection.set(markerId, generation, home), this.timeoutMs, () => {
      throw (
        this.connectionError() ??
        new Error(`Spillway: Memcached did not answer within \`timeout\` (${this.timeoutMs}ms).`)
      );
    });
    const others = this.connection.servers.filter((server) => server !== home);
    const copies = others.map((server) => this.copy(this.idOf(namespace, COPY), generation, server));
    await within<unknown>(Promise.all(copies), COPY_WAIT_MS, () => undefined);
  }

  nodeOf(namespace: string, key: string): string | undefined {
    return this.connection.serverOf(this.keyOf(namespace, key)) || undefined;
  }

  connectionError(): Error | undefined {
    return this.connection.error?.();
  }

  private read(key: string, server = this.connection.serverOf(key)): Promise<Item | undefined> {
    return this.reads.execute(server, { key, server });
  }

  private async readAll(reads: readonly Read[]): Promise<(Item | undefined)[]> {
    const items = await this.connection.gets([...new Set(reads.map(({ key }) => key))], reads[0].server);
    return reads.map(({ key }) => items[key]);
  }

  /** Reads the marker for the item `id`, which `reading` is fetching. */
  private async readGeneration(
    namespace: string,
    id: string,
    reading: Promise<unknown>,
  ): Promise<string | undefined> {
    const markerId = this.idOf(namespace, MARKER);
    const server = this.connection.serverOf(markerId);
    const own = this.connection.serverOf(id);
    if (server === own) return generationOf(await this.read(markerId));
    const copyId = this.idOf(namespace, COPY);
    const [marker, copy] = await Promise.all([
      this.distantMarkers.beside(reading, server, () => this.read(markerId)),
      this.read(copyId, own).then(generationOf),
    ]);
    if (marker === AWAY) return copy;
    const generation = generationOf(marker);
    if (generation !== copy) void this.copy(copyId, generation ?? NO_MARKER, own);
    return generation;
  }

  /** It never fails, since the next call that finds the copy outdated writes it again. */
  private async copy(id: string, value: string, server: string): Promise<void> {
    const write = `${server} ${id} ${value}`;
    if (this.copying.has(write)) return;
    this.copying.add(write);
    await this.connection.set(id, value, server).catch(() => undefined);
    this.copying.delete(write);
  }

  private keyOf(namespace: string, key: string): string {
    return this.idOf(namespace, `:${encodeURIComponent(key)}`);
  }

  private idOf(namespace: string, suffix: string): string {
    const name = encodeURIComponent(namespace) + suffix;
    if (this.prefix.length + name.length <= LONGEST_KEY) return this.prefix + name;
    return `${this.prefix}#${createHash('sha256').update(name).digest('base64url')}`;
  }
}

import type { Hit, Hits } from '../hits.js';
import { idOf } from '../kept-text.js';
import { statusOf } from './check-entry.js';
import type { Entry } from './entry.js';
import { readTime } from './times.js';

/** At least this many of the latest requests are remembered, and at most twice as many. */
const REMEMBERED = 100_000;

interface Seen {
  /** Undefined while only the line with the status has come, as in a log that runs from new to old. */
  readonly row: number | undefined;
  readonly request: string;
  readonly time: number;
  readonly status: number;
  started: boolean;
  ended: boolean;
}

/** A map that forgets its oldest entries. */
class Recent<Value> {
  private newer = new Map<string, Value>();
  private older = new Map<string, Value>();

  get(key: string): Value | undefined {
    return this.newer.get(key) ?? this.older.get(key);
  }

  set(key: string, value: Value): void {
    if (this.newer.size === REMEMBERED) [this.older, this.newer] = [this.newer, new Map()];
    this.newer.set(key, value);
  }
}

const keyOf = ({ source = '', id }: Entry): string => idOf(`${source} ${id}`);
const describe = ({ address, url }: Hit): string => idOf(`${address} ${url}`);

/** Makes one request of all the lines that a logger wrote for it. */
export class RequestJoiner {
  private readonly byId = new Recent<Seen>();
  /** Rows without an id or a status. Each is a request, unless a line that ends the same request follows. */
  private readonly unconfirmed = new Recent<number[]>();

  constructor(private readonly hits: Hits) {}

  /** Takes a line with an id and no client, which may hold the status. Returns false if it is a request of its own. */
  addDetail(entry: Entry): boolean {
    const seen = this.byId.get(keyOf(entry));
    if (entry.stage === 'middle') return true;
    if (entry.stage === 'start' || (entry.url && (seen === undefined || seen.ended))) return false;
    if (seen?.row !== undefined && !seen.ended) this.update(seen, entry);
    else {
      const [time, status] = [readTime(entry.time)?.ms ?? 0, statusOf(entry)];
      this.byId.set(keyOf(entry), { row: undefined, request: '', time, status, started: false, ended: true });
    }
    return true;
  }

  /** Takes a line with a client. Returns its row, or undefined if its request already has one. */
  add(entry: Entry, hit: Hit): number | undefined {
    if (entry.stage === undefined) return this.hits.add(hit);
    const request = describe(hit);
    if (!entry.id) return this.addWithoutId(entry, hit, idOf(`${hit.method} ${request}`));
    const key = keyOf(entry);
    const seen = this.byId.get(key);
    // Ids come round again after a restart, and clients may choose them. A request starts once and ends once.
    const isAnother = entry.stage === 'start' ? seen?.started : entry.stage === 'end' && seen?.ended;
    // While a request is open, the app may log any address or path under its id.
    const isSame = seen !== undefined && (seen.request === request || (seen.started && !seen.ended));
    if (isSame && !isAnother) return void this.update(seen, entry);
    const endedEarlier = seen !== undefined && seen.row === undefined && seen.time >= hit.time;
    if (endedEarlier) hit.status = seen.status;
    const row = this.hits.add(hit);
    this.byId.set(key, {
      row,
      request,
      time: hit.time,
      status: hit.status,
      started: entry.stage === 'start',
      ended: endedEarlier || entry.stage === 'end',
    });
    return row;
  }

  private addWithoutId({ stage }: Entry, hit: Hit, request: string): number {
    const row = this.hits.add(hit);
    const earlier = this.unconfirmed.get(request);
    if (stage === 'end') for (const repeat of earlier?.splice(0) ?? []) this.hits.remove(repeat);
    else if (earlier === undefined) this.unconfirmed.set(request, [row]);
    else earlier.push(row);
    return row;
  }

  private update(seen: Seen, entry: Entry): void {
    seen.started ||= entry.stage === 'start';
    if (seen.ended) return;
    seen.ended = entry.stage === 'end';
    this.hits.statuses.set(seen.row!, statusOf(entry));
  }
}

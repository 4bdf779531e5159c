import { programOf } from './envelopes/prefix.js';
import { Column, type Hit, type Hits } from './hits.js';
import { copyOf } from './kept-text.js';
import type { Entry } from './parse/entry.js';

const MOST_SOURCES = 1000;

/** The lines of a file that have one format and the same envelopes. */
interface Group {
  readonly number: number;
  readonly format: string;
  readonly name: string;
  readonly rank: number;
  readonly sources: Set<string>;
  first?: { row: number; line: number; method: string };
}

/** A router logs every request, so an app's lines beside it are repeats. So is a mere address beside whole requests. */
function rankOf({ fromRouter }: Entry, { url, status }: Hit): number {
  return fromRouter ? 2 : url !== '' || status !== 0 ? 1 : 0;
}

/** Which formats one file holds, and which of them count when it holds several. */
export class FileFormats {
  private readonly groups = new Map<string, Group>();
  private readonly groupOf = new Column();
  private readonly firstRow: number;
  private latest: Group | undefined;

  constructor(
    private readonly file: string,
    private readonly hits: Hits,
  ) {
    this.firstRow = hits.size;
  }

  /** Notes a request's line. It has no row if it was not wanted, or if its request already had one. */
  add(entry: Entry, hit: Hit, row: number | undefined, line: number): void {
    const { format, envelopes, source } = entry;
    const name = envelopes === undefined ? format : [format, ...new Set(envelopes)].join(', inside ');
    const rank = rankOf(entry, hit);
    let group =
      this.latest?.name === name && this.latest.rank === rank ? this.latest : this.groups.get(rank + name);
    if (group === undefined) {
      group = { number: this.groups.size, format, name, rank, sources: new Set() };
      this.groups.set(rank + name, group);
    }
    this.latest = group;
    if (source && group.sources.size < MOST_SOURCES && !group.sources.has(source))
      group.sources.add(copyOf(source));
    if (row === undefined) return;
    group.first ??= { row, line, method: copyOf(hit.method) };
    this.groupOf.set(row - this.firstRow, group.number);
  }

  /** Removes the rows that repeat others, and says what is left. */
  finish(): { names: string[]; first: Group['first']; warnings: string[] } {
    const all = [...this.groups.values()];
    const best = Math.max(...all.map(({ rank }) => rank));
    const kept = all.filter(({ rank }) => rank === best);
    for (let row = this.firstRow; kept.length < all.length && row < this.hits.size; row++)
      if (all[this.groupOf.get(row - this.firstRow)].rank < best) this.hits.remove(row);

    const warnings = [];
    const formats = new Set(kept.map(({ format }) => format));
    const programs = new Set(kept.flatMap(({ sources }) => [...sources].map(programOf)));
    const several = [programs, formats].find(({ size }) => size > 1);
    if (several !== undefined) {
      warnings.push(
        `${this.file} holds requests from several loggers (${[...several].slice(0, 5).join('; ')}). A request that passed through two of them is counted twice. Replay the lines of only one, for example with grep.`,
      );
    }
    const repeated = all.find(({ rank }) => rank === 1 && best === 2);
    if (repeated !== undefined) {
      warnings.push(
        `${this.file} holds the platform's request log and the app's own (${repeated.format}). Only the platform's is counted. To replay the app's, give it in a file of its own.`,
      );
    }
    const [first] = kept.flatMap((group) => group.first ?? []).sort((one, other) => one.row - other.row);
    return { names: kept.map(({ name }) => name), first, warnings };
  }
}

import { Column } from './hits.js';
import { copyOf, ENTRY_BYTES } from './kept-text.js';

const TOP = 10;
const LONGEST_NAME = 300;
/** The heap that the refused paths may take. */
const PATH_BYTES = 20 * 2 ** 20;
const MOST_BUCKETS = 120;
const BUCKET_SECONDS = [
  1, 5, 15, 60, 300, 900, 3600, 10_800, 21_600, 86_400, 604_800, 2_592_000, 31_536_000, 315_360_000,
];

export interface Counts {
  requests: number;
  refused: number;
}

export interface Figures extends Counts {
  allowed: number;
  clients: number;
  clientsRefused: number;
  topClients: (Counts & { client: string })[];
  topPaths: { path: string; refused: number }[];
  bucketSeconds: number;
  timeline: (Counts & { start: string })[];
}

/** Who was refused, where and when. */
export class Tally {
  private readonly clients = new Map<string, number>();
  private readonly names = new Map<number, string>();
  private readonly requestsOf = new Column();
  private readonly refusedOf = new Column();
  private readonly paths = new Map<string, number>();
  private pathBytes = 0;
  private readonly bucketMs: number;
  private readonly start: number;
  private readonly buckets: Counts[];

  constructor(first: number, last: number) {
    this.bucketMs = BUCKET_SECONDS.find((seconds) => last - first < seconds * 1000 * MOST_BUCKETS)! * 1000;
    this.start = first - (first % this.bucketMs);
    this.buckets = Array.from({ length: Math.floor((last - this.start) / this.bucketMs) + 1 }, () => ({
      requests: 0,
      refused: 0,
    }));
  }

  /** Returns the client's number, from 0 up. */
  request(key: string, time: number): number {
    let client = this.clients.get(key);
    if (client === undefined) this.clients.set(copyOf(key), (client = this.clients.size));
    this.requestsOf.set(client, this.requestsOf.get(client) + 1);
    this.bucketAt(time).requests++;
    return client;
  }

  refusal(client: number, name: () => string, path: string, time: number): void {
    if (!this.names.has(client)) this.names.set(client, copyOf(name().slice(0, LONGEST_NAME)));
    this.refusedOf.set(client, this.refusedOf.get(client) + 1);
    this.bucketAt(time).refused++;
    let listed = path;
    if (!this.paths.has(path))
      listed = (this.pathBytes += ENTRY_BYTES + path.length) > PATH_BYTES ? '(other paths)' : copyOf(path);
    this.paths.set(listed, (this.paths.get(listed) ?? 0) + 1);
  }

  figures(): Figures {
    const sum = (field: keyof Counts): number =>
      this.buckets.reduce((total, bucket) => total + bucket[field], 0);
    const worst = [...this.names.keys()]
      .sort((one, other) => this.refusedOf.get(other) - this.refusedOf.get(one))
      .slice(0, TOP);
    return {
      requests: sum('requests'),
      allowed: sum('requests') - sum('refused'),
      refused: sum('refused'),
      clients: this.clients.size,
      clientsRefused: this.names.size,
      topClients: worst.map((client) => ({
        client: this.names.get(client)!,
        requests: this.requestsOf.get(client),
        refused: this.refusedOf.get(client),
      })),
      topPaths: [...this.paths]
        .sort((one, other) => other[1] - one[1])
        .slice(0, TOP)
        .map(([path, refused]) => ({ path, refused })),
      bucketSeconds: this.bucketMs / 1000,
      timeline: this.buckets.map((bucket, index) => ({
        start: new Date(this.start + index * this.bucketMs).toISOString(),
        ...bucket,
      })),
    };
  }

  private bucketAt(time: number): Counts {
    return this.buckets[Math.floor((time - this.start) / this.bucketMs)];
  }
}

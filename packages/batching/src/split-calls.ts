import { ISOLATES_REQUESTS, within, type Call, type Entry, type Outcome, type Reply } from '@spillway/core';
import { afterFollowUps, type BatchOptions } from './batch-queue.js';
import { executeInParts, type CodedOutcome } from './in-parts.js';
import { QueueMap } from './queue-map.js';

/** The calls of a store whose keys lie in places that are written apart. Each place has a queue. */
export class SplitCalls {
  private readonly queues: QueueMap<Call, CodedOutcome>;
  private readonly inParts = new Set<Promise<unknown>>();

  /** A batch holds calls of one namespace, whose keys all have one `placeOf`. */
  constructor(
    private readonly placeOf: (key: string) => string,
    options: Omit<BatchOptions<Call, CodedOutcome>, 'onIdle'>,
  ) {
    this.queues = new QueueMap(options);
  }

  submit(call: Call, reply: Reply): void {
    if (call.entries.length === 1) return this.queues.submit(this.idOf(call), call, reply);
    const parts = new Map<string, Entry[]>();
    for (const entry of call.entries) {
      const place = this.placeOf(entry.key);
      if (parts.get(place)?.push(entry) === undefined) parts.set(place, [entry]);
    }
    if (parts.size === 1) return this.queues.submit(this.idOf(call), call, reply);
    const send = (part: Call): Promise<CodedOutcome> => this.queues.execute(this.idOf(part), part);
    const over = executeInParts(call, [...parts.values()], send)
      .then(
        (outcome) => reply.resolve(outcome),
        (error) => reply.reject(error),
      )
      .finally(() => this.inParts.delete(over));
    this.inParts.add(over);
  }

  execute(call: Call): Promise<Outcome> {
    return new Promise((resolve, reject) => this.submit(call, { resolve, reject }));
  }

  /** Resolves once the calls made so far are over. On Cloudflare Workers they may be another request's, so at once. */
  async settled(): Promise<void> {
    if (!ISOLATES_REQUESTS) await Promise.all([...this.inParts, this.queues.settled()]);
  }

  /** Waits up to `withinMs` for the calls made so far, and for those that their answers lead to. */
  close(withinMs: number): Promise<void> {
    return within(
      afterFollowUps(() => this.settled()),
      withinMs,
      () => undefined,
    );
  }

  private idOf({ namespace: { name }, entries }: Call): string {
    return `${name.length} ${name}${this.placeOf(entries[0].key)}`;
  }
}

import {
  decodeOutcome,
  encodeRequest,
  REPLY,
  SplitCalls,
  stepOf,
  type CodedOutcome,
  type Task,
} from '@spillway/batching';
import {
  checkOptionNames,
  OptionError,
  readDelay,
  readWholeNumber,
  within,
  wrongValue,
  type Call,
  type Duration,
  type Namespace,
  type Outcome,
  type ScanRequest,
  type ScanStep,
  type Store,
} from '@spillway/core';
import type { ObjectReply } from './protocol.js';

/** The options of a `DurableObjectStore`. */
export interface DurableObjectStoreOptions {
  /** The binding of the `SpillwayObject` class, such as `env.LIMITS`. */
  client: object;
  /** How many objects share one limiter's keys. Changing it starts most counts afresh. Default 16. */
  shards?: number | undefined;
  /** When to give up an unanswered request to an object. Callers wait only for `storeTimeout`. Default `'5s'`. */
  timeout?: Duration | undefined;
}

interface ObjectNamespace {
  idFromName(name: string): unknown;
  get(id: unknown): { fetch(url: string, init: object): Promise<Response> };
}

const BATCH_CALLS = 256;
/** `resetAll` makes a subrequest for each. */
const MOST_SHARDS = 512;

/** FNV-1a, mixed so that every bit counts in a remainder. It decides where keys are stored, so it must not change. */
function hashOf(key: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < key.length; index++) hash = Math.imul(hash ^ key.charCodeAt(index), 0x01000193);
  return (hash ^ (hash >>> 16)) >>> 0;
}

/**
 * Shares limits between Cloudflare Workers. A decision is one request to the Durable Object that holds the key, and
 * goes by that object's clock. One store can serve every request.
 *
 * @example new RateLimiter({ name: 'api', store: new DurableObjectStore({ client: env.LIMITS }) })
 */
export class DurableObjectStore implements Store {
  readonly synchronous = false;
  private readonly objects: ObjectNamespace;
  private readonly shards: number;
  private readonly timeoutMs: number;
  private readonly calls = new SplitCalls((key) => this.shardOf(key), {
    serve: (calls) => this.decide(calls),
    size: BATCH_CALLS,
  });

  constructor(options: DurableObjectStoreOptions) {
    if (typeof (options as Partial<ObjectNamespace> | undefined)?.idFromName === 'function')
      throw new OptionError(
        'DurableObjectStore takes an options object. Write `new DurableObjectStore({ client })`.',
      );
    checkOptionNames(options, ['client', 'shards', 'timeout'], 'DurableObjectStore');
    const client = options.client as ObjectNamespace | undefined;
    // An RPC stub seems to have every method.
    if (typeof client?.idFromName !== 'function' || typeof client.get !== 'function' || 'fetch' in client)
      throw wrongValue('client', 'the binding of a Durable Object namespace, such as `env.LIMITS`', client);
    this.objects = client;
    this.shards = readWholeNumber(options.shards ?? 16, 'shards', 1, MOST_SHARDS);
    this.timeoutMs = readDelay(options.timeout ?? '5s', 'timeout');
  }

  execute(call: Call): Promise<Outcome> {
    return this.calls.execute(call);
  }

  async clear(namespace: Namespace): Promise<void> {
    await this.calls.settled();
    const task: Task = { namespace, action: 'clear', entries: [], at: undefined };
    await Promise.all(
      Array.from({ length: this.shards }, (_, shard) => this.send(namespace.name, `${shard}`, [task])),
    );
  }

  /** One request to one object. The cursor is the object's number, a space, and that object's own cursor. */
  async scan(namespace: Namespace, { cursor = '0 ', count }: ScanRequest): Promise<ScanStep> {
    const [, shard, after] = /^(\d+) (.*)$/s.exec(cursor)!;
    const task: Task = {
      namespace,
      action: 'scan',
      entries: [],
      at: undefined,
      scan: { cursor: after, count },
    };
    const [answer] = await this.send(namespace.name, shard, [task]);
    if (!('verdicts' in answer)) throw answer;
    const step = stepOf(answer);
    const next = Number(shard) + (step.cursor === undefined ? 1 : 0);
    return { ...step, cursor: next < this.shards ? `${next} ${step.cursor ?? ''}` : undefined };
  }

  /** Checks that the binding leads to a `SpillwayObject` with SQLite storage. Call it during a request. */
  async ready(): Promise<void> {
    // No limiter has the empty name.
    await this.send('', '0', []);
  }

  /** The object that holds a key. Objects fail apart. */
  nodeOf(namespace: Namespace, key: string): string {
    return nameOf(namespace.name, this.shardOf(key));
  }

  /** Waits up to `timeout` for the calls already made. */
  close(): Promise<void> {
    return this.calls.close(this.timeoutMs);
  }

  private shardOf(key: string): string {
    return `${hashOf(key) % this.shards}`;
  }

  private async decide(calls: readonly Call[]): Promise<(CodedOutcome | Error)[]> {
    const [{ namespace, entries }] = calls;
    try {
      const answers = await this.send(namespace.name, this.shardOf(entries[0].key), calls);
      for (const [index, call] of calls.entries()) if (answers[index] instanceof Error) call.unsent = true;
      return answers;
    } catch (error) {
      // Cloudflare's errors do not say whether the object got the request.
      for (const call of calls) call.unsent = false;
      throw error;
    }
  }

  private send(namespace: string, shard: string, tasks: readonly Task[]): Promise<(CodedOutcome | Error)[]> {
    return within(this.exchange(nameOf(namespace, shard), tasks), this.timeoutMs, () => {
      throw new Error(
        `Spillway: the Durable Object did not answer within \`timeout\` (${this.timeoutMs}ms).`,
      );
    });
  }

  /** A request that fails is never sent again, since it may have been counted. */
  private async exchange(name: string, tasks: readonly Task[]): Promise<(CodedOutcome | Error)[]> {
    // A stub belongs to the request that made it, so none is kept.
    const stub = this.objects.get(this.objects.idFromName(name));
    const body = JSON.stringify(encodeRequest('', tasks));
    const response = await stub.fetch('https://spillway.invalid/', { method: 'POST', body });
    const reply = (await response.json().catch(() => undefined)) as ObjectReply | undefined;
    if (reply?.type !== REPLY) {
      throw new Error(
        `Spillway: the Durable Object gave a reply that is not Spillway's (status ${response.status}). ` +
          'Bind `client` to the class `SpillwayObject`.',
      );
    }
    return reply.answers.map((answer, index) =>
      Array.isArray(answer)
        ? { ...decodeOutcome(answer), code: reply.codes[index] }
        : Object.assign(new Error(answer.message), { code: answer.code }),
    );
  }
}

function nameOf(namespace: string, shard: string): string {
  return `${shard}:${namespace}`;
}

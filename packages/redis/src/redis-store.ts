import {
  afterTurn,
  checkOptionNames,
  ISOLATES_REQUESTS,
  OptionError,
  readFlag,
  within,
  wrongValue,
  type Call,
  type Namespace,
  type Outcome,
  type Reply,
  type ScanRequest,
  type ScanStep,
  type Store,
} from '@spillway/core';
import type { Connection } from './clients/connection.js';
import { connectionToClient, connectionToUrl } from './clients/index.js';
import { closedError } from './clients/own.js';
import { Dispatcher, pause } from './dispatcher.js';
import { commandError } from './errors.js';
import { namespacePattern, namespaceStart } from './keys.js';
import { Masters } from './masters.js';
import { inTime, Probe } from './probe.js';
import { scanNamespace } from './scan.js';

const CLOSE_TIMEOUT_MS = 2000;

/** The options of a `RedisStore`: a `client` or a `url`. */
export interface RedisStoreOptions {
  /**
   * An ioredis, iovalkey, node-redis or valkey-glide client (single, cluster or Sentinel), or an `@upstash/redis`
   * client. It stays yours to close.
   */
  client?: object | undefined;
  /** A `redis://` or `rediss://` address, for a connection that the store opens with ioredis on first use. */
  url?: string | undefined;
  /** How every key begins. Default `'spillway:'`. */
  prefix?: string | undefined;
  /** `true` turns off the warning that Redis's eviction policy may delete counts. Default `false`. */
  allowEviction?: boolean | undefined;
  /** On a cluster, `false` keeps each script call to one hash slot, with every key declared. Default `true`. */
  batchAcrossSlots?: boolean | undefined;
}

/**
 * Shares limits through Redis or Valkey, on the server's clock. The calls of one turn of the event loop
 * travel in one script call.
 *
 * @example new RateLimiter({ name: 'api', store: new RedisStore({ client }) })
 */
export class RedisStore implements Store {
  readonly synchronous = false;
  private readonly connection: Connection;
  private readonly dispatcher: Dispatcher;
  private readonly probe: Probe;
  private readonly prefix: string;
  private readonly starts = new WeakMap<Namespace, string>();
  private clearing = 0;

  constructor(options: RedisStoreOptions = {}) {
    if (typeof options === 'string')
      throw new OptionError('RedisStore takes its address by name: `new RedisStore({ url })`.');
    if (['sendCommand', 'customCommand', 'evalsha'].some((method) => method in Object(options)))
      throw new OptionError('RedisStore takes its client by name: `new RedisStore({ client })`.');
    checkOptionNames(options, ['client', 'url', 'prefix', 'allowEviction', 'batchAcrossSlots'], 'RedisStore');
    const { client, url, prefix = 'spillway:' } = options;
    if ((client === undefined) === (url === undefined))
      throw new OptionError('RedisStore needs either `client` or `url`, and not both.');
    if (typeof prefix !== 'string' || /[{}]/.test(prefix))
      throw wrongValue('prefix', 'text without braces', prefix);
    const allowEviction = readFlag(options.allowEviction, 'allowEviction');
    const acrossSlots = readFlag(options.batchAcrossSlots ?? true, 'batchAcrossSlots');
    this.prefix = prefix;
    this.connection = url === undefined ? connectionToClient(client) : connectionToUrl(url);
    // Without a lasting connection, the check would be repeated for nearly every request.
    const checksEviction = !allowEviction && !this.connection.overHttp && !ISOLATES_REQUESTS;
    const masters = acrossSlots ? new Masters(this.connection) : undefined;
    this.dispatcher = new Dispatcher(this.connection, checksEviction, masters);
    this.probe = new Probe(this.connection, this.dispatcher, prefix);
  }

  execute(call: Call): Promise<Outcome> {
    return new Promise((resolve, reject) => this.submit(call, { resolve, reject }));
  }

  submit(call: Call, reply: Reply): void {
    this.dispatcher.submit(call, this.startOf(call.namespace), reply);
  }

  async clear(namespace: Namespace): Promise<void> {
    this.clearing++;
    try {
      // Calls made before this one go first, and a plain client learns whether it faces a cluster.
      await this.probe.run('peek');
      await this.deleteKeys(this.startOf(namespace));
    } catch (error) {
      throw commandError(error);
    } finally {
      this.clearing--;
    }
  }

  async scan(namespace: Namespace, request: ScanRequest): Promise<ScanStep> {
    try {
      // A plain client learns whether it faces a cluster.
      await this.probe.run('peek');
      return await scanNamespace(
        this.connection,
        (call) => this.execute(call),
        namespace,
        this.startOf(namespace),
        request,
      );
    } catch (error) {
      throw commandError(error);
    }
  }

  /**
   * Connects, and writes a short-lived key to every master. Rejects with the cause if that fails, if the Redis user
   * lacks a command, or if Redis is silent for five seconds. The store keeps trying to connect all the same.
   */
  async ready(): Promise<void> {
    await this.probe.run('charge');
    await this.probe.checkPermissions();
  }

  /** Why Redis cannot be reached now, if that is known. */
  connectionError(): Error | undefined {
    const error = this.connection.error?.();
    if (error !== undefined || !this.dispatcher.isWaiting) return error;
    return new Error('Spillway: the connection to Redis is not open yet. At start-up, await `ready()`.');
  }

  /** The address of the master that holds a key, on a cluster. */
  nodeOf(namespace: Namespace, key: string): string | undefined {
    const { connection } = this;
    if (!connection.cluster) return undefined;
    return connection.nodeOf?.(this.dispatcher.slotOf(this.startOf(namespace), key));
  }

  /** Waits up to two seconds for the calls that were made, then closes the connection that `url` opened. */
  async close(): Promise<void> {
    let late = false;
    const finish = async (): Promise<void> => {
      for (;;) {
        // A response that has just ended releases its slot in this turn, and so does a late answer.
        await new Promise<void>((resolve) => afterTurn(resolve));
        if (late || (this.dispatcher.isIdle && this.clearing === 0)) return;
        await pause();
      }
    };
    await within(finish(), CLOSE_TIMEOUT_MS, () => void (late = true));
    this.connection.close?.();
    // A client that was passed in may never be ready again.
    this.dispatcher.dropWaiting(closedError());
  }

  private async deleteKeys(start: string): Promise<void> {
    const { connection } = this;
    const pattern = namespacePattern(connection.keyPrefix + start);
    for (const scan of await inTime(connection, connection.scanners())) {
      let cursor = '0';
      do {
        const [next, found] = await inTime(connection, scan([cursor, 'MATCH', pattern, 'COUNT', '500']));
        const keys = found.map((key) => String(key).slice(connection.keyPrefix.length));
        const groups = this.dispatcher.splitsBySlot || keys.length === 0 ? keys.map((key) => [key]) : [keys];
        await inTime(
          connection,
          Promise.all(groups.map((group) => connection.send('UNLINK', group, group[0]))),
        );
        cursor = String(next);
      } while (cursor !== '0');
    }
  }

  private startOf(namespace: Namespace): string {
    let start = this.starts.get(namespace);
    if (start === undefined)
      this.starts.set(namespace, (start = namespaceStart(this.prefix, namespace.name)));
    return start;
  }
}

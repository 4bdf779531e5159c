import { afterDelay, detach } from '@spillway/core';
import type { Connection, Scanner } from './connection.js';
import type { ClientFactory } from './ioredis-factory.js';
import { OwnClient } from './own-client.js';

const RETRY_STEP_MS = 100;
const LONGEST_RETRY_MS = 1000;

export const closedError = (): Error => new Error('Spillway: the RedisStore is closed.');

/** The connection for a `url`. It opens on first use, and replaces its client whenever that fails. */
export class OwnConnection implements Connection {
  cluster = false;
  readonly resends = false;
  readonly keyPrefix: string;
  private client: OwnClient | undefined;
  /** Those that were replaced, and may still be waiting for answers. */
  private retired: OwnClient[] = [];
  private lastError: Error | undefined;
  private knownNodes: readonly object[] = [];
  private failures = 0;
  private cancelRetry: (() => void) | undefined;
  private closed = false;

  constructor(private readonly factory: ClientFactory) {
    this.keyPrefix = factory.keyPrefix;
  }

  isReady(): boolean {
    if (this.client === undefined && this.cancelRetry === undefined) this.open();
    // Once it is closed, `send` says so.
    return this.closed || this.client?.isReady() === true;
  }

  error(): Error | undefined {
    return this.client?.wasReady ? undefined : this.lastError;
  }

  nodeError(slot: number): Error | undefined {
    return this.client?.connection.nodeError!(slot);
  }

  nodeOf(slot: number): string | undefined {
    return this.client?.connection.nodeOf!(slot);
  }

  send(command: string, words: string[], key: string): Promise<unknown> {
    return this.client?.send(command, words, key) ?? Promise.reject(this.lastError);
  }

  hold(): (() => void) | undefined {
    return this.client?.connection.hold!();
  }

  async scanners(): Promise<Scanner[]> {
    if (this.client === undefined) throw this.lastError;
    return this.client.connection.scanners();
  }

  becomeCluster(): void {
    this.cluster = true;
    this.lastError = undefined;
    this.takeClient()?.retire(closedError());
    this.connect();
  }

  close(): void {
    this.closed = true;
    this.lastError = closedError();
    this.cancelRetry?.();
    this.takeClient();
    for (const client of this.retired.splice(0)) client.close(this.lastError);
  }

  private readonly open = detach(() => this.connect());

  private connect(): void {
    if (this.closed || this.client !== undefined) return;
    this.cancelRetry?.();
    this.cancelRetry = undefined;
    const client: OwnClient = new OwnClient(
      this.cluster ? this.factory.cluster(this.knownNodes) : this.factory.single(),
      (error) => this.client === client && this.retryLater(error),
    );
    this.client = client;
  }

  private takeClient(): OwnClient | undefined {
    const { client } = this;
    this.client = undefined;
    this.knownNodes = client?.nodes ?? this.knownNodes;
    if (client !== undefined) this.retired = [...this.retired.filter(({ isClosed }) => !isClosed), client];
    return client;
  }

  private retryLater(error: Error): void {
    this.lastError = error;
    this.failures = this.takeClient()!.wasReady ? 1 : this.failures + 1;
    const delayMs = Math.min(this.failures * RETRY_STEP_MS, LONGEST_RETRY_MS);
    this.cancelRetry = afterDelay(this.open, delayMs, { unref: true });
  }
}

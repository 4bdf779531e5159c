import { afterDelay } from '@spillway/core';
import { commandError, connectionError, isReadOnly } from '../errors.js';
import type { Connection } from './connection.js';
import { ioredisConnection, type IoRedis } from './ioredis.js';

const TICK_MS = 1000;
/** After this long without an answer, the connection may be dead, and another is opened. */
const TICKS_TO_RETIRE = 5;
/** A Redis that was only stalled still runs what it was sent. Its late answers let the limiter give slots back. */
const TICKS_TO_CLOSE = 60;

/** One ioredis client that the store made, from connecting until its first failure. It holds no idle process open. */
export class OwnClient {
  readonly connection: Connection;
  /** Settles when the attempt to connect does. It never rejects: see `error`. */
  readonly opened: Promise<void>;
  /** Set once the client takes no more commands. */
  error: Error | undefined;
  wasReady = false;
  isClosed = false;
  /** A cluster's nodes, as they were when it connected. */
  nodes: readonly object[] | undefined;
  private waiting = 0;
  private silentTicks = 0;
  private cancelTick = afterDelay(() => this.tick(), TICK_MS, { unref: true });
  private readonly nextTick = globalThis.process.nextTick;

  constructor(
    private readonly client: IoRedis,
    private readonly onRetired: (error: Error) => void = () => undefined,
  ) {
    this.connection = ioredisConnection(client);
    // Any error ends the client. After a SELECT that failed, ioredis would carry on in database 0.
    client.on('error', (error) => this.close(connectionError(error)));
    client.on('end', () => this.ended());
    this.opened = client.connect().then(
      () => {
        this.wasReady = this.error === undefined;
        if (client.isCluster)
          this.nodes = client.nodes().map(({ options: { host, port } }) => ({ host, port }));
        this.silentTicks = 0;
        this.holdProcess(this.waiting > 0);
      },
      () => this.ended(),
    );
  }

  isReady(): boolean {
    const { status } = this.client;
    // ioredis connects in `process.nextTick`. If a test had faked that and has now put it back, it never will.
    const stuck = status === 'connecting' && this.nextTick !== globalThis.process.nextTick;
    if (stuck || status === 'end') this.ended();
    return status === 'ready' && this.error === undefined;
  }

  async send(command: string, words: string[], key: string): Promise<unknown> {
    if (this.waiting++ === 0) this.holdProcess(true);
    try {
      return await this.connection.send(command, words, key);
    } catch (error) {
      // A replica may have taken the place of a dead master.
      if (this.client.status === 'ready') this.client.refreshSlotsCache?.();
      // The commands behind this one keep their answers, since only those show that a release may be sent again.
      if (!this.client.isCluster && isReadOnly(error)) this.retire(commandError(error));
      throw (this.client.status === 'end' && this.error) || error;
    } finally {
      this.silentTicks = 0;
      if (--this.waiting === 0) {
        if (this.error === undefined) this.holdProcess(false);
        else this.close(this.error);
      }
    }
  }

  /** Takes no more commands, and closes once those that were sent are answered. */
  retire(error: Error): void {
    if (this.waiting === 0) return this.close(error);
    this.holdProcess(false);
    this.fail(error);
  }

  close(error: Error): void {
    if (this.isClosed) return;
    this.isClosed = true;
    this.cancelTick();
    this.fail(error);
    if (this.client.status !== 'end') this.client.disconnect();
  }

  private fail(error: Error): void {
    if (this.error === undefined) this.onRetired((this.error = error));
  }

  private ended(): void {
    this.close(this.connection.error!() ?? connectionError('it was closed'));
  }

  private tick(): void {
    this.cancelTick = afterDelay(() => this.tick(), TICK_MS, { unref: true });
    if (this.waiting === 0) this.holdProcess(false);
    if (this.waiting === 0 && this.client.status === 'ready') return;
    if (++this.silentTicks < TICKS_TO_RETIRE) return;
    const error = connectionError(`Redis has not answered for ${TICKS_TO_RETIRE} seconds`);
    if (this.silentTicks < TICKS_TO_CLOSE) this.retire(error);
    else this.close(error);
  }

  private holdProcess(held: boolean): void {
    const { client } = this;
    for (const { stream } of client.isCluster ? client.nodes() : [client])
      stream?.[held ? 'ref' : 'unref']?.();
  }
}

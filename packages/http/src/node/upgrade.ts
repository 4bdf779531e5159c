import type { NodeResponse, NodeSocket } from './node-binding.js';
import type { HeaderValues } from '../options/types.js';

const REASONS: Readonly<Record<number, string>> = {
  403: 'Forbidden',
  429: 'Too Many Requests',
  503: 'Service Unavailable',
};

/** Stands in for the response that Node does not make for an upgrade request. It is over when the socket closes. */
export class UpgradeResponse implements NodeResponse {
  statusCode = 429;
  writableEnded = false;
  private readonly headers = new Map<string, string>();

  constructor(
    readonly req: object,
    readonly socket: NodeSocket,
  ) {}

  get headersSent(): boolean {
    return this.writableEnded;
  }

  get destroyed(): boolean | undefined {
    return this.socket.destroyed;
  }

  once(event: 'close', listener: () => void): void {
    this.socket.once(event, listener);
  }

  setHeader(name: string, value: string | number): this {
    this.headers.set(name.toLowerCase(), `${name}: ${value}`.replace(/[\r\n]/g, ' '));
    return this;
  }

  writeHead(status: number, headers: HeaderValues = {}): this {
    this.statusCode = status;
    for (const [name, value] of Object.entries(headers)) if (value !== undefined) this.setHeader(name, value);
    return this;
  }

  end(body = ''): void {
    if (this.writableEnded) return;
    this.writableEnded = true;
    this.setHeader('Connection', 'close').setHeader('Content-Length', new TextEncoder().encode(body).length);
    const status = `HTTP/1.1 ${this.statusCode} ${REASONS[this.statusCode] ?? 'Refused'}`;
    // Destroyed as well as ended, or a client that never closes its half would keep the socket.
    this.socket.end([status, ...this.headers.values(), '', body].join('\r\n'), () => this.socket.destroy());
  }
}

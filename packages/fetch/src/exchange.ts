import type { Pass } from '@spillway/http';
import { watchBody, withHeaders, type ResponseHead } from './response.js';

/** A request's time with one gate. */
export interface Visit {
  /** Whether the gate has let the request through, and has not yet seen its response. */
  isOpen: boolean;
  /** The wrapped handlers or middleware that the request has come through. */
  readonly mounts: object[];
  /** Present once there is a pass. */
  signal?: AbortSignal;
  /** Those that wait for the outcome. There are several if the request met the gate again with another key. */
  readonly passes: Pass<ResponseHead>[];
}

/** @internal The response that the server really sends, on a runtime that shows it. */
export interface ServerAnswer {
  /** Whether it is written by other means, so that the handler's `Response` says nothing of it and must be left alone. */
  readonly isTakenOver: boolean;
  /** `status` is undefined if the client left. */
  onEnd(listener: (status: number | undefined) => void): void;
}

/** One request and the response that is still to come, which it stands in for. Stacked gates share it, so that their headers combine. */
export class Exchange implements ResponseHead {
  readonly headers: ResponseHead['headers'] = new Headers();
  readonly status = 200;
  readonly visits = new Map<object, Visit>();
  /** Called once, with the first response that a gate sees. */
  readonly listeners: ((status: number, setCookie: unknown) => void)[] = [];

  /** `earlier` is that of the same request's last attempt. The gates that it is still inside have yet to see a response. */
  constructor(earlier?: Exchange) {
    for (const [gate, visit] of earlier?.visits ?? []) if (visit.isOpen) this.visits.set(gate, visit);
  }

  /** Ends a visit with the handler's response. Resolves with the response to send. */
  async answer(
    visit: Visit,
    response: Response,
    holdsUntilSent: boolean,
    server?: ServerAnswer,
  ): Promise<Response> {
    // Bun's handler returns nothing after a WebSocket upgrade.
    if (response === undefined) return this.end(visit, 101).then(() => response);
    const marked = withHeaders(response, this.headers);
    for (const listener of this.listeners.splice(0)) listener(marked.status, marked.headers.getSetCookie?.());
    visit.isOpen = false;
    if (visit.passes.length === 0) return marked;
    if (holdsUntilSent) {
      const end = (status: number | undefined): Promise<void> => this.end(visit, status, marked);
      // Outer middleware may drop the body, which then never ends.
      server?.onEnd((status) => void end(status && marked.status));
      return watchBody(marked, end);
    }
    await this.end(visit, marked.status, marked);
    return marked;
  }

  /** Ends a visit when the server's response does. */
  follow(visit: Visit, server: ServerAnswer): void {
    visit.isOpen = false;
    server.onEnd((status) => {
      if (status !== undefined) for (const listener of this.listeners.splice(0)) listener(status, undefined);
      void this.end(visit, status);
    });
  }

  /** `status` is undefined if the client left. */
  async end(
    visit: Visit,
    status: number | undefined,
    response: ResponseHead = { headers: this.headers, status: status ?? this.status },
  ): Promise<void> {
    visit.isOpen = false;
    await Promise.all(visit.passes.map((pass) => pass.finish!(status, response)));
  }
}

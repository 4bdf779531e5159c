import type { ServerAnswer } from '@spillway/fetch';
import { onResponseEnd, type NodeRequest, type NodeResponse } from '@spillway/http';
import type { Context } from 'hono';

interface Bindings {
  readonly incoming?: NodeRequest;
  readonly outgoing?: NodeResponse;
}

/** Node's own response, which @hono/node-server puts in `c.env`. */
export class NodeAnswer implements ServerAnswer {
  private constructor(
    private readonly context: Context,
    private readonly incoming: NodeRequest,
    private readonly outgoing: NodeResponse,
  ) {}

  /** Undefined on other runtimes. */
  static of(context: Context): NodeAnswer | undefined {
    const { incoming, outgoing } = (context.env ?? {}) as Bindings;
    if (incoming === undefined || typeof outgoing?.headersSent !== 'boolean') return undefined;
    // One that has begun while this context has no answer is that of another request, which passed its `env` on.
    if (outgoing.headersSent && !context.finalized) return undefined;
    return new NodeAnswer(context, incoming, outgoing);
  }

  get isTakenOver(): boolean {
    const { context, outgoing } = this;
    // The header marks `RESPONSE_ALREADY_SENT`, which a handler may return before it writes.
    return outgoing.headersSent || (context.finalized && context.res.headers.has('x-hono-already-sent'));
  }

  onEnd(listener: (status: number | undefined) => void): void {
    onResponseEnd(this.incoming, this.outgoing, listener);
  }
}

import type { Decision, Limiter, Log } from '@spillway/limiter';
import type { Binding } from '../gate/binding.js';

const FRESH_STARTS_TO_WARN = 3;
const MOST_CLIENTS = 1000;

/** For each client, the latest request that a limiter made a moment before had to count from zero. */
type FreshStarts = Map<string, { request: WeakRef<object>; times: number; until: number }>;

const SERVERS = {};
const freshStarts = new WeakMap<object, FreshStarts>();

/** Notices a limiter that is made anew for each request, and so never counts past one. */
export class RemadeLimiterCheck<Req, Res> {
  /** False once there is nothing more to look for. */
  active = true;
  /** Whether the code that made the limiter is still running. */
  private isNew = true;
  private client: string | undefined;
  private readonly starts: FreshStarts;

  constructor(
    private readonly binding: Binding<Req, Res>,
    private readonly log: Log,
    logger: object | undefined,
  ) {
    // With no server in between, a test also calls a guard just after making it. Their loggers tell such tests apart.
    const owner = binding.onEnd === undefined ? (logger ?? console) : SERVERS;
    freshStarts.set(owner, (this.starts = freshStarts.get(owner) ?? new Map()));
    void Promise.resolve().then(() => (this.isNew = false));
  }

  /** Called as a request comes in. A limiter that outlives its first request is a good one. */
  arrived(): void {
    if (this.isNew) return;
    this.active = false;
    if (this.client !== undefined) this.starts.delete(this.client);
  }

  decided(request: Req, limiter: Limiter, decision: Decision): void {
    if (this.client !== undefined || decision.reason !== 'ok') return;
    const { starts } = this;
    const path = this.binding.url(request).split('?')[0];
    const client = (this.client = JSON.stringify([limiter.name, decision.key, decision.remaining, path]));
    const earlier = starts.get(client);
    if (earlier?.request.deref() === request) return;
    const times = earlier !== undefined && decision.at < earlier.until ? earlier.times + 1 : 1;
    if (starts.size >= MOST_CLIENTS) starts.clear();
    starts.set(client, { request: new WeakRef(request as object), times, until: decision.resetAt });
    if (times !== FRESH_STARTS_TO_WARN) return;
    this.log.warnOnce(
      'SPILLWAY_LIMITER_PER_REQUEST',
      'A new limiter is created for each request, so every request is counted from zero and none is refused. Create the limiter once, at start-up, and reuse it. To vary the limit, give `limit` or `rules` a function.',
    );
  }
}

import type { AdapterCall, Decision, Key, LimiterPort, WaitOptions } from '@spillway/limiter';
import type { Binding } from './binding.js';
import type { RequestContext } from './request-context.js';

/** Holds a request until its turn comes. Resolves with undefined if its client left first. */
export async function waitInQueue<Req, Res>(
  limiter: LimiterPort,
  binding: Binding<Req, Res>,
  { request, response }: RequestContext<Req, Res>,
  key: Key,
  call: AdapterCall & WaitOptions,
): Promise<Decision | undefined> {
  let signal = binding.signal?.(request);
  let waiting = true;
  if (response !== undefined && binding.onEnd !== undefined) {
    const departure = new AbortController();
    binding.onEnd(request, response, () => waiting && departure.abort());
    signal = departure.signal;
  }
  try {
    return await limiter.decideInTurn(key, { ...call, signal });
  } catch (error) {
    if (signal?.aborted) return undefined;
    throw error;
  } finally {
    waiting = false;
  }
}

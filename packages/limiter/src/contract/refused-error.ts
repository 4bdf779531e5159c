import type { Decision } from './decision.js';

/** What `run` rejects with when its call is refused. Check its `code`, since the ESM and CommonJS builds each have this class. */
export class RefusedError extends Error {
  override readonly name = 'RefusedError';
  readonly code = 'SPILLWAY_REFUSED';

  constructor(readonly decision: Decision) {
    const { reason, rule, retryAfterMs } = decision;
    const cause =
      reason === 'limit'
        ? `by the rule "${rule}"`
        : reason === 'blocked'
          ? 'because its key is blocked'
          : 'because the store is down';
    const advice = retryAfterMs === Infinity ? '' : ` It cannot pass for at least ${retryAfterMs} ms.`;
    super(`Spillway: the call was refused ${cause}.${advice}`);
  }
}

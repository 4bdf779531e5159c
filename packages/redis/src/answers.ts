import { KeyError, type Call, type Outcome, type Verdict } from '@spillway/core';
import { CODES } from './script.js';

/** An outcome with the script's own code, which tells a ban from a block. */
export interface Answer extends Outcome {
  readonly code: number;
}

/** A call on its way to Redis. */
export interface Pending {
  readonly call: Call;
  /** How its namespace's keys begin. */
  readonly start: string;
  readonly resolve: (answer: Answer) => void;
  readonly reject: (error: unknown) => void;
}

const REASONS = ['ok', 'limit', 'blocked', 'exempt', 'blocked', 'ok'] as const;

/** Reads the answer to a run of equal plain calls, of which the first few were allowed. */
export function answerRun(
  pending: readonly Pending[],
  first: number,
  calls: number,
  now: number,
  next: () => number,
): void {
  const { rule, cost } = pending[first].call.entries[0];
  const allowed = next() - CODES.PLAIN;
  let used = next();
  let resetAt = now + next();
  let stamp = now + next();
  let retryAfterMs = 0;
  for (let call = 0; call < calls; call++) {
    if (call < allowed) used += cost;
    else if (call === allowed) [resetAt, retryAfterMs, stamp] = [now + next(), next(), 0];
    const verdict = {
      used,
      remaining: Math.max(0, rule.capacity - used),
      resetAt,
      retryAfterMs,
      othersActive: false,
      stamp,
      extraCost: 0,
      extraStamp: 0,
    };
    const code = call < allowed ? CODES.OK : CODES.LIMIT;
    pending[first + call].resolve({ now, reason: REASONS[code], verdicts: [verdict], code });
  }
}

/** Reads the answer to any other call. */
export function answerOne({ call, resolve, reject }: Pending, now: number, next: () => number): void {
  const code = next();
  if (code === CODES.FOREIGN) {
    return reject(
      new KeyError(
        'a Redis key holds something that another program or a later release wrote. Give the store its own `prefix`.',
      ),
    );
  }
  const read = (): Verdict => ({
    used: next(),
    remaining: next(),
    resetAt: next(),
    retryAfterMs: next(),
    othersActive: next() === 1,
    stamp: next(),
    extraCost: next(),
    extraStamp: next(),
  });
  resolve({
    now,
    reason: REASONS[code],
    verdicts: code === CODES.EDITED ? [] : call.entries.map(read),
    code,
  });
}

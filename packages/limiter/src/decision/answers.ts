import type { Call, Outcome } from '@spillway/core';
import { warnOfFullKey } from '../observe/full-key.js';
import type { Log } from '../observe/log.js';
import { request, type Degraded, type Stage } from '../pipeline/stage.js';
import { decisionFromOutcome, type IssuedDecision } from './issued-decision.js';

/** Sends calls down the pipeline, and makes decisions of the answers. It records nothing. */
export class Answers {
  /** `owner` is the limiter, which its decisions point back to. */
  constructor(
    readonly owner: object,
    readonly pipeline: Stage,
    private readonly log: Log,
  ) {}

  readonly read = (call: Call, outcome: Outcome, degraded: Degraded | undefined): IssuedDecision => {
    if (degraded !== undefined)
      return decisionFromOutcome(
        this.owner,
        degraded.call,
        outcome,
        degraded.isLocal ? 'fallback' : 'uncounted',
      );
    if (outcome.reason === 'limit') warnOfFullKey(this.log, call, outcome);
    return decisionFromOutcome(this.owner, call, outcome, 'store');
  };

  to(call: Call): IssuedDecision | Promise<IssuedDecision> {
    return request(this.pipeline, call, this.read);
  }
}

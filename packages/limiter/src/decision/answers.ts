import type { Call, Entry, Outcome } from '@spillway/core';
import { warnOfFullKey } from '../observe/full-key.js';
import type { Log } from '../observe/log.js';
import { request, type Degraded, type Stage } from '../pipeline/stage.js';
import { decisionFromOutcome, type IssuedDecision, type Source } from './issued-decision.js';

/** A decision, with the outcome that it was made of. */
export interface Answer {
  readonly decision: IssuedDecision;
  /** The entries that the outcome's verdicts belong to. During an outage they may have the `fallback` rules. */
  readonly entries: readonly Entry[];
  readonly outcome: Outcome;
  readonly source: Source;
}

function sourceOf(degraded: Degraded | undefined): Source {
  return degraded === undefined ? 'store' : degraded.isLocal ? 'fallback' : 'uncounted';
}

/** Sends calls down the pipeline, and makes decisions of the answers. It records nothing. */
export class Answers {
  /** `owner` is the limiter, which its decisions point back to. */
  constructor(
    readonly owner: object,
    readonly pipeline: Stage,
    private readonly log: Log,
  ) {}

  readonly read = (call: Call, outcome: Outcome, degraded: Degraded | undefined): IssuedDecision => {
    if (degraded === undefined && outcome.reason === 'limit') warnOfFullKey(this.log, call, outcome);
    return decisionFromOutcome(this.owner, degraded?.call ?? call, outcome, sourceOf(degraded));
  };

  to(call: Call): IssuedDecision | Promise<IssuedDecision> {
    return request(this.pipeline, call, this.read);
  }

  inFull(call: Call): Answer | Promise<Answer> {
    return request(this.pipeline, call, (_call, outcome, degraded) => ({
      decision: this.read(call, outcome, degraded),
      entries: (degraded?.call ?? call).entries,
      outcome,
      source: sourceOf(degraded),
    }));
  }
}

import type { Clock, Entry, Outcome } from '@spillway/core';
import type { Answer } from '../decision/answers.js';
import type { IssuedDecision, Source } from '../decision/issued-decision.js';
import type { Changes } from '../pipeline/changes.js';

/** What the queues need of their limiter. */
export interface QueueHost {
  readonly clock: Clock | undefined;
  /** Whether other processes can make room, which no store announces. */
  readonly shared: boolean;
  /** With leases: how soon other processes give back their units. */
  readonly leaseMaxAgeMs: number | undefined;
  readonly dryRun: boolean;
  readonly storeTimeoutMs: number;
  /** Announces the room that this process makes. */
  readonly changes: Changes;
  ask(action: 'attempt' | 'peek', entries: readonly Entry[]): Promise<Answer>;
  refund(decision: IssuedDecision): Promise<void>;
  refusal(entries: readonly Entry[], outcome: Outcome, source: Source): IssuedDecision;
}

/** How often a queue on a shared store asks for a `concurrency` slot. */
export const SLOT_CHECK_MS = 250;
/** How often it looks for other room that another process has made. */
export const ROOM_CHECK_MS = 1000;

export function nowOf({ clock }: QueueHost): number {
  return clock?.() ?? Date.now();
}

/**
 * For how long a refusal may end with no call to show it: until other processes' leased units are back, or until
 * the calls that a store applies in parts have given back what they could not keep.
 */
export function doubtMsOf(host: QueueHost, { decision, outcome }: Answer): number {
  if (decision.degraded || decision.pausedUntil !== undefined) return 0;
  return Math.max(2 * (host.leaseMaxAgeMs ?? 0), outcome.inParts ? host.storeTimeoutMs : 0);
}

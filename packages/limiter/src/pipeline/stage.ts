import { changesControls, type Call, type Outcome } from '@spillway/core';

/** Comes with an outcome that was made without the store. */
export interface Degraded {
  /** The call as it was decided, which may have the `fallback` rules. */
  readonly call: Call;
  /** Whether this process's own counts or lists decided it. If not, nothing was counted. */
  readonly isLocal: boolean;
  /** Why the store did not decide. */
  readonly error: Error;
}

/** Takes a stage's answer to one call. The answer may come before `send` returns. */
export interface Receiver {
  /** Set if no caller waits for the call. Once the limiter is closed, it may get no answer. */
  readonly isBackground?: boolean;
  resolve(outcome: Outcome, degraded?: Degraded): void;
  reject(error: Error): void;
  /** The call is about to be rejected because it timed out. The store may still settle it. */
  timedOut?(): void;
  /** The store settled the call after its timeout: with an outcome, or else with an error. */
  settledLate?(outcome: Outcome | undefined, error: Error | undefined): void;
}

/** One step on the way to the store. It answers a call itself, or passes it to the stage that it wraps. */
export interface Stage {
  send(call: Call, receiver: Receiver): void;
}

/** Makes a result of the answer to a call. */
export type Reader<Result> = (call: Call, outcome: Outcome, degraded: Degraded | undefined) => Result;

/** Whether a call only asks for a decision. Any other call changes a key whatever its limit. */
export function isDeciding({ action }: Call): boolean {
  return action === 'consume' || action === 'attempt' || action === 'peek';
}

/** Whether a call changes something other than a count's amount, and so answers with no figures. */
export function isEdit(call: Call): boolean {
  const { action } = call;
  if (action === 'charge') return changesControls(call);
  return action === 'block' || action === 'exempt' || action === 'reset' || action === 'resetKey';
}

/** The answer to a call whose figures nobody reads. */
export const NO_FIGURES: Outcome = { now: 0, reason: 'ok', verdicts: [] };

/** For a call whose answer nobody waits for. */
export const NOBODY: Receiver = { resolve: () => undefined, reject: () => undefined };

class Request<Result> implements Receiver {
  state: 'open' | 'resolved' | 'rejected' = 'open';
  result: unknown = undefined;
  /** Set if the answer had not come when `send` returned. */
  conclude: ((result: Result | Promise<never>) => void) | undefined = undefined;

  constructor(
    private readonly call: Call,
    private readonly read: Reader<Result>,
  ) {}

  resolve(outcome: Outcome, degraded?: Degraded): void {
    const result = this.read(this.call, outcome, degraded);
    if (this.conclude !== undefined) return this.conclude(result);
    this.state = 'resolved';
    this.result = result;
  }

  reject(error: Error): void {
    if (this.conclude !== undefined) return this.conclude(Promise.reject(error));
    this.state = 'rejected';
    this.result = error;
  }
}

/** Sends a call and reads its answer, with no promise if the answer comes at once. */
export function request<Result>(stage: Stage, call: Call, read: Reader<Result>): Result | Promise<Result> {
  const receiver = new Request(call, read);
  stage.send(call, receiver);
  if (receiver.state === 'open') return new Promise((conclude) => (receiver.conclude = conclude));
  if (receiver.state === 'rejected') throw receiver.result;
  return receiver.result as Result;
}

const storeOnly: Reader<Outcome> = (_call, outcome, degraded) => {
  if (degraded !== undefined) throw degraded.error;
  return outcome;
};

/** For a call that only the store can answer. If the store fails, this rejects. */
export async function requestFromStore(stage: Stage, call: Call): Promise<Outcome> {
  return request(stage, call, storeOnly);
}

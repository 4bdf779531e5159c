// One process's way to the server. It is a shared, asynchronous `Store`, which keeps calls in order and suffers faults.
import { time } from './virtual-time.js';

/**
 * A call that is made during a fault meets one of these:
 * - `unreachable`: it fails, and the store says that it was not sent. `failing`: it fails, and the store cannot say.
 * - `frozen`: it is applied when the fault ends. `disconnected`: the same, unless it has been abandoned by then.
 * - `slow`: it is answered after its timeout.
 * - `losesReplies`: it is applied, and fails. `silent`: it is applied, and never answered.
 */
export class Connection {
  synchronous = false;
  /** Each call, or each part of a split call, and what became of it. */
  messages = [];
  /** The limiter's calls, as it made them. */
  calls = [];
  #arrivesAt = 0;
  #answeredAt = 0;

  /** `faults` is the list for this process, which grows during the run. */
  constructor(spillway, scenario, server, faults) {
    Object.assign(this, { spillway, scenario, server, faults });
    if (scenario.submits)
      this.submit = (call, reply) =>
        void this.execute(call).then(
          (outcome) => reply.resolve(outcome),
          (error) => reply.reject(error),
        );
  }

  async execute(call) {
    const made = { call, start: time.now, end: Infinity };
    this.calls.push(made);
    const keys = [...new Set(call.entries.map(({ key }) => key))];
    const parts = keys.map((key) => call.entries.filter((entry) => entry.key === key));
    try {
      return (made.outcome = await (this.scenario.store === 'split' && parts.length > 1
        ? this.spillway.executeInParts(call, parts, (part) => this.#send(part))
        : this.#send(call)));
    } finally {
      made.end = time.now;
    }
  }

  clear() {
    throw new Error('The simulation does not call `resetAll`.');
  }

  #send(call) {
    const message = { call, start: time.now, sent: false };
    this.messages.push(message);
    const fault = this.faults.findLast(({ until }) => time.now < until);
    const { roundTripMs, storeTimeoutMs } = this.scenario;
    const kind = fault?.kind;
    const heldUntil = kind === 'frozen' || kind === 'disconnected' ? fault.until : 0;
    const oneWayMs = kind === 'slow' ? storeTimeoutMs * 0.7 : roundTripMs / 2;
    this.#arrivesAt = Math.max(this.#arrivesAt, heldUntil, time.now + oneWayMs);
    return new Promise((resolve, reject) => {
      const answer = (settle, value) => {
        this.#answeredAt = Math.max(this.#answeredAt, time.now + oneWayMs);
        time.after(this.#answeredAt - time.now, () => settle(value));
      };
      time.after(this.#arrivesAt - time.now, () => {
        message.sent = kind !== 'unreachable' && !(kind === 'disconnected' && call.abandoned);
        if (!message.sent) {
          call.unsent = true;
          return answer(reject, new Error('There is no connection.'));
        }
        if (kind === 'failing') return answer(reject, new Error('The server is out of memory.'));
        try {
          message.outcome = this.#coded(this.server.apply(call));
        } catch (error) {
          return answer(reject, error);
        }
        if (kind === 'losesReplies') answer(reject, new Error('The connection was reset.'));
        else if (kind !== 'silent') answer(resolve, message.outcome);
      });
    });
  }

  #coded({ now, reason, verdicts }) {
    const code = this.spillway.OUTCOME_CODES[verdicts.length === 0 ? 'EDITED' : reason.toUpperCase()];
    return { now, reason, verdicts, code };
  }
}

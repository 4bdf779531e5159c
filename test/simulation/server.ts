// The state that the processes share: a real MemoryStore, on the virtual clock.
import { NOTIFY_AT } from './options.js';
import { time } from './virtual-time.js';

/** The store fails every call that has this key. */
export const BAD_KEY = 'bad';

export class Server {
  /** Refunds after which the same call had longer to wait. */
  harmfulRefunds = [];
  /** The key of each call that took a count across its `notifyAt` mark. */
  crossings = [];

  constructor({ MemoryStore }) {
    this.memory = new MemoryStore({ cleanupInterval: 'forever' });
  }

  apply({ namespace, action, entries }) {
    if (entries.some(({ key }) => key === BAD_KEY)) throw new Error('The key cannot be written.');
    const execute = (action, entries) => this.memory.execute({ namespace, action, entries, at: Date.now() });
    if (action !== 'refund') return this.#watchMarks(execute, action, entries);
    const units = entries.map(({ key, rule }) => ({ key, rule, cost: 1 }));
    const wait = () => Math.max(...execute('peek', units).verdicts.map(({ retryAfterMs }) => retryAfterMs));
    const [before, outcome, after] = [wait(), execute(action, entries), wait()];
    // Any write keeps the slower refill of a lowering override, which a wait that outlasts the override leaves out.
    const isLowered = outcome.verdicts.some(
      ({ override }, index) => override?.limit < entries[index].rule.limit,
    );
    if (after > before && !isLowered) this.harmfulRefunds.push({ at: time.now, before, after });
    return outcome;
  }

  #watchMarks(execute, action, entries) {
    const marked = entries.find(({ rule }) => rule.notifyAt);
    if (marked === undefined || !['consume', 'attempt', 'charge'].includes(action))
      return execute(action, entries);
    const look = () => execute('peek', [marked]).verdicts[0];
    const [before, outcome, after] = [look(), execute(action, entries), look()];
    const mark = NOTIFY_AT * (after.override ?? marked.rule).limit;
    if (before.used < after.used && before.used < Math.max(mark, 1) && mark <= after.used)
      this.crossings.push(marked.key);
    return outcome;
  }

  /** A store with no delay and no faults, for looking at the state from outside. */
  direct() {
    return { synchronous: true, execute: (call) => this.apply(call), clear() {} };
  }
}

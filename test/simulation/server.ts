// The state that the processes share: a real MemoryStore, on the virtual clock.
import { time } from './virtual-time.js';

/** The store fails every call that has this key. */
export const BAD_KEY = 'bad';

export class Server {
  /** Refunds after which the same call had longer to wait. */
  harmfulRefunds = [];

  constructor({ MemoryStore }) {
    this.memory = new MemoryStore({ cleanupInterval: 'forever' });
  }

  apply({ namespace, action, entries }) {
    if (entries.some(({ key }) => key === BAD_KEY)) throw new Error('The key cannot be written.');
    const execute = (action, entries) => this.memory.execute({ namespace, action, entries, at: Date.now() });
    if (action !== 'refund') return execute(action, entries);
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

  /** A store with no delay and no faults, for looking at the state from outside. */
  direct() {
    return { synchronous: true, execute: (call) => this.apply(call), clear() {} };
  }
}

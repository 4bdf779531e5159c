// Every promise settles, and a closed limiter leaves nothing behind.
import { closedBy, isHealthy, named, usesOf } from '../history.js';

const CONTROLS = ['override', 'clearOverride', 'pause', 'resume', 'block', 'reset'];

export const ENDING_CHECKS = {
  *'every promise settles'({ uses, scenario: { lease, storeTimeoutMs } }) {
    for (const use of uses) {
      const tookMs = use.end - use.start;
      // With a lease, a refused call may be sent again three times. A control may read before it writes,
      // and the end of a job waits for a renewal before its release.
      const storeCalls = lease ? 4 : [...CONTROLS, 'finish'].includes(use.method) ? 2 : 1;
      if (tookMs === Infinity) yield `${named(use)} never settled.`;
      else if (!['wait', 'close'].includes(use.method) && tookMs > storeTimeoutMs * storeCalls)
        yield `${named(use)} took ${tookMs} ms.`;
    }
  },

  *'nothing rejects without a cause'(world) {
    for (const use of world.uses) {
      const { error, method, process, start, end } = use;
      if (error === undefined || error === 'aborted') continue;
      if (!CONTROLS.includes(method) || isHealthy(world, process, start, end))
        yield `${named(use)} rejected with ${error}`;
    }
  },

  *'close ends in time'(world) {
    // It waits for the attempts in flight, then for their refunds, and then tries the unsent releases once more.
    for (const use of usesOf(world, 'close'))
      if (use.end - use.start > 3 * world.scenario.storeTimeoutMs)
        yield `${named(use)} took ${use.end - use.start} ms.`;
  },

  *'close refuses the calls that wait'(world) {
    for (const process of world.processes) {
      const { closing } = process;
      const waits = usesOf(world, 'wait').filter(
        (use) => use.process === process && !(use.endOrder < closing.order),
      );
      for (const use of waits)
        if (use.end > Math.max(use.start, closing.start) + world.scenario.storeTimeoutMs)
          yield `${named(use)} ended at ${use.end} ms, after ${named(closing)}.`;
      // Those that had been sent to the store may take its answer, and so may those that a lease allowed behind them.
      const served = waits.filter(({ decision, order }) => decision?.allowed && !closedBy(process, order));
      if (process.connection && served.length > closing.inFlight * (1 + (world.scenario.lease?.size ?? 0)))
        yield `${served.length} calls were served after ${named(closing)}, with ${closing.inFlight} in flight.`;
    }
  },

  *'no timer is left after close'({ timersLeft }) {
    for (const { delayMs, callback } of timersLeft)
      yield `A timer of ${delayMs} ms was left: ${String(callback).replace(/\s+/g, ' ').slice(0, 120)}`;
  },
};

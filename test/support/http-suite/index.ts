import { describe } from '@jest/globals';
import { addresses } from './addresses.js';
import { answers } from './answers.js';
import { serving, type SuiteStart } from './app.js';
import { browsers } from './browsers.js';
import { chosenRules } from './chosen-rules.js';
import { clientInput } from './client-input.js';
import { failures } from './failures.js';
import { holding } from './holding.js';
import { keys } from './keys.js';
import { leases } from './leases.js';
import { limiting } from './limiting.js';
import { lists } from './lists.js';
import { liveChanges } from './live-changes.js';
import { operations } from './operations.js';
import { outcomes } from './outcomes.js';
import { plans } from './plans.js';

export { earlierHeaders, type SuiteHandler } from './app.js';

/** What every adapter must do, over real connections. */
export function httpSuite(label: string, start: SuiteStart): void {
  describe(`${label}: the HTTP suite`, () => {
    const serve = serving(start);
    for (const topic of [
      limiting,
      keys,
      addresses,
      answers,
      failures,
      lists,
      outcomes,
      holding,
      chosenRules,
      plans,
      clientInput,
      operations,
      liveChanges,
      leases,
      browsers,
    ])
      topic(serve);
  });
}

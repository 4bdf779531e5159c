import { describe } from '@jest/globals';
import { addresses } from './addresses.js';
import { answers } from './answers.js';
import { serving, type SuiteStart } from './app.js';
import { failures } from './failures.js';
import { holding } from './holding.js';
import { keys } from './keys.js';
import { limiting } from './limiting.js';
import { lists } from './lists.js';
import { outcomes } from './outcomes.js';

export type { SuiteHandler } from './app.js';

/** What every adapter must do, over real connections. */
export function httpSuite(label: string, start: SuiteStart): void {
  describe(`${label}: the HTTP suite`, () => {
    const serve = serving(start);
    for (const topic of [limiting, keys, addresses, answers, failures, lists, outcomes, holding])
      topic(serve);
  });
}

import { hasLog, type Call, type Rule } from '@spillway/core';
import { ReplyReader, type Pending } from './answers.js';
import { Batch, type ScriptCall } from './batch.js';
import { stateKey } from './keys.js';
import { isAlike, isOnOneKey, suitsFastPath } from './runs.js';

/** The latest lone call that began with each rule, and the two arguments that described it. */
const described = new WeakMap<Rule, { call: Call; terms: string; rules: string }>();

/** Whether a call's arguments are the same for any key and at any time. */
function isRepeatable({ at, entries }: Call): boolean {
  return (
    at === undefined && entries.every(({ rule }) => !hasLog(rule.strategy) && rule.calendar === undefined)
  );
}

/** What a `Batch` of one call would send, without the work of building one. */
class LoneCall implements ScriptCall {
  readonly crossesSlots = false;

  constructor(
    readonly pending: [Pending],
    private readonly terms: string,
    private readonly rules: string,
  ) {}

  toWords(sha: string): string[] {
    const { call, start } = this.pending[0];
    return [sha, '1', stateKey(start, call.entries[0].key), this.terms, this.rules];
  }

  settle(reply: readonly unknown[]): undefined {
    new ReplyReader(reply, false).answerRun(this.pending);
  }
}

/** The script call for one usual `consume`. Any other call needs a `Batch`. */
export function loneCall(pending: Pending): ScriptCall | undefined {
  const { call } = pending;
  if (!suitsFastPath(call) || !isOnOneKey(call)) return undefined;
  let known = described.get(call.entries[0].rule);
  if (known === undefined || !isAlike(call, known.call)) {
    if (!isRepeatable(call)) return undefined;
    const batch = new Batch(false, 0);
    batch.add(pending, 0);
    const [terms, rules] = batch.toWords('', '').slice(-2);
    described.set(call.entries[0].rule, (known = { call, terms, rules }));
  }
  return new LoneCall([pending], known.terms, known.rules);
}

// Work other than one plain `consume`. Each prepares a subject's keys, and returns the `decide(key)` to time. One whose
// calls leave no count to compare also returns a `check`.
import { LIMIT, LOGIN_LIMIT } from './limiters.js';

/** With all keys in flight at once, V8 would take every call's objects for long-lived, and the timed calls would pay. */
export async function forEachKey(keys, call) {
  for (let first = 0; first < keys.length; first += 250)
    await Promise.all(keys.slice(first, first + 250).map(call));
}

async function ban({ attempt }, keys) {
  for (let failure = 0; failure <= LOGIN_LIMIT; failure++)
    await forEachKey(keys, (key) => attempt(key, false));
}

/** Attempts that are given back if they are allowed. */
function attempts({ attempt, decide, used }, refusedKeys, allowedKey) {
  const refused = new Set(refusedKeys);
  let wrong = 0;
  return {
    async decide(key) {
      if ((await attempt(key, true)) === refused.has(key)) wrong++;
    },
    async check() {
      if (wrong > 0) throw new Error(`${wrong} attempts got the wrong answer`);
      if (allowedKey && used(await decide(allowedKey)) !== 1) throw new Error('a call was not given back');
    },
  };
}

const givenBack = async (subject, keys) => attempts(subject, [], keys[0]);

export const workloads = {
  /** Every other key is banned. The rest log in with the right password. */
  async login(subject, keys) {
    const banned = keys.filter((_, index) => index % 2 === 0);
    await ban(subject, banned);
    return attempts(subject, banned, keys[1]);
  },
  async banned(subject, keys) {
    await ban(subject, keys);
    return attempts(subject, keys);
  },
  refund: givenBack,
  slot: givenBack,
  /** The rival has no overrides, and makes plain calls. */
  async override({ override, decide }, keys) {
    if (override) await forEachKey(keys, (key) => override(key, LIMIT - 1));
    return { decide };
  },
};

import { createHash } from 'node:crypto';
import { FOREIGN_TIME_GRACE_MS, STRATEGY_NAMES } from '@spillway/core';
import { ACCOUNT } from './lua/account.js';
import { APPLY_CALL } from './lua/apply-call.js';
import { BATCH } from './lua/batch.js';
import { COUNT } from './lua/count.js';
import { FIXED } from './lua/fixed.js';
import { MATHS } from './lua/maths.js';
import { METER } from './lua/meter.js';
import { SLIDING_COUNTER } from './lua/sliding-counter.js';
import { SLIDING } from './lua/sliding.js';
import { STATE } from './lua/state.js';
import { TOKEN_BUCKET } from './lua/token-bucket.js';

/** How each answer begins. The first five are reasons, by precedence; a run of plain calls gives `PLAIN` plus the number allowed. */
export const CODES = {
  OK: 0,
  LIMIT: 1,
  BANNED: 2,
  EXEMPT: 3,
  BLOCKED: 4,
  EDITED: 5,
  FOREIGN: 6,
  PLAIN: 7,
} as const;

const STRATEGIES = {
  fixed: FIXED,
  sliding: SLIDING,
  slidingCounter: SLIDING_COUNTER,
  tokenBucket: TOKEN_BUCKET,
  concurrency: SLIDING,
};

// Lua makes every function anew on each run, so the parts that a batch does not need are left unmade.
export const SOURCE = `
local ${Object.keys(CODES).join(', ')} = ${Object.values(CODES).join(', ')}
local FOREIGN_TIME_GRACE = ${FOREIGN_TIME_GRACE_MS}
${MATHS}${STATE}${COUNT}
local function makeSteps(strategy)
${STRATEGY_NAMES.map((name, index) => `if strategy == ${index} then ${STRATEGIES[name]} end`).join('\n')}
end

local batch = cjson.decode(ARGV[1])
local states, rules = loadStates(batch[1]), batch[2]
for _, rule in ipairs(rules) do rule.steps = makeSteps(rule.strategy) end

local reply, replyLength = {}, 0
-- Clients misread integers near 2^53, and Redis has no infinite one.
local function put(number)
  replyLength = replyLength + 1
  reply[replyLength] = number < 9e15 and number or number == FOREVER and 'Infinity' or string.format('%.0f', number)
end

local function makeApplyCall() ${METER}${ACCOUNT}${APPLY_CALL} end
${BATCH}`;

export const SHA = createHash('sha1').update(SOURCE).digest('hex');

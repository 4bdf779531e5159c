-- Every stored value begins with this.
local MARK = 'spw1'
-- The names of a key's pause, and how those of its overrides begin.
local PAUSE, OVERRIDE = '\3pause', '\3limit:'
-- An unset time.
local NEVER = 0
local FOREVER = 1e999
-- The greatest whole number that a double holds exactly.
local SAFE = 9007199254740991

-- These repeat core's constants, and the positions in its STRATEGY_NAMES. A test compares them.
local FOREIGN_TIME_GRACE_MS = 600000
local MOST_RULES_PER_KEY = 1000
local UNLIMITED = 9007199254000000
local FIXED, SLIDING, SLIDING_COUNTER, TOKEN_BUCKET, CONCURRENCY = 0, 1, 2, 3, 4

-- How the answer to a general call begins. The first five are reasons, and the greatest that applies wins.
local OK, LIMIT, BANNED, EXEMPT, BLOCKED, EDITED, FOREIGN = 0, 1, 2, 3, 4, 5, 6
-- A verdict's flags. Each but the first says that more follows the verdict.
local OTHERS_ACTIVE, OVERRIDDEN, PAUSED, INSPECTED = 1, 2, 4, 8
-- Begins the answer to a run that the fast path cannot decide. A general answer to each call follows.
local NOT_FAST = -1
-- counts.lua explains where these stand in the answer to a run.
local BLOCK_FOLLOWS, BAN_FOLLOWS, OVERRIDE_FOLLOWS = -2, -3, -4
-- Clients misread integers near 2^53, and Redis has no infinite one, so from here on numbers are sent as text.
local GREATEST_INTEGER_REPLY = 9e15

export(MARK, PAUSE, OVERRIDE, NEVER, FOREVER, SAFE, FOREIGN_TIME_GRACE_MS, MOST_RULES_PER_KEY, UNLIMITED)
export(NOT_FAST, BLOCK_FOLLOWS, BAN_FOLLOWS, OVERRIDE_FOLLOWS, GREATEST_INTEGER_REPLY)
export(FIXED, SLIDING, SLIDING_COUNTER, TOKEN_BUCKET, CONCURRENCY)
export(OTHERS_ACTIVE, OVERRIDDEN, PAUSED, INSPECTED)
export(OK, LIMIT, BANNED, EXEMPT, BLOCKED, EDITED, FOREIGN)

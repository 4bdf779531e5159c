-- Lets the fast path decide a key that holds more than the counts of its run, or holds them in another order. It
-- leaves to the general path a key that is exempt or paused, and a count that is not under its rule's plain name.
local NEVER, TOKEN_BUCKET = import 'constants'
local max = import 'maths'
local rules = import 'rules'
local USED, EXPIRES_AT, BANNED_UNTIL, BLOCKED_UNTIL, EXEMPT_UNTIL = import 'state'
local decodeState, encodeState, findRule, addRule, copyCount, storeCount, waitForRuleRoom, forgetEnded = import 'state'
local findControls, withLimit = import 'controls'
local usesVariant, apartSuffix = import 'variant'

local function readMixed(run, key, value, now)
  local isDecoded, state = pcall(decodeState, value)
  if not isDecoded or state[EXEMPT_UNTIL] > now then return false end
  key.state, run.isMixed = state, true
  for index = 1, #key do
    local count = key[index]
    local rule = count.rule
    local stored, pausedUntil, override = findRule(state, rule.name), findControls(state, rule.name, now)
    if pausedUntil > now or apartSuffix(state, stored, rule, now) or not stored and waitForRuleRoom(state, now) > 0
      or rule.variant and (override and rule.strategy == TOKEN_BUCKET or usesVariant(state, rule, count.log, now)) then
      return false
    end
    if override then
      count.rule, count.overrideEnd, run.hasOverride = withLimit(rule, override[USED]), override[EXPIRES_AT], true
    end
    local refusedUntil = max(state[BLOCKED_UNTIL], stored and stored[BANNED_UNTIL] or NEVER)
    if refusedUntil > now then
      count.refusedUntil, count.isBlocked, run.isRefused = refusedUntil, state[BLOCKED_UNTIL] > now, true
    end
    count.stored = stored
    copyCount(stored, count, now)
    rule.steps.advance(count, count.rule, now)
  end
  return true
end

-- Returns the key's new value and when it expires, or false if nothing is left.
local function encodeMixed(key, now)
  for index = 1, #key do
    local count = key[index]
    storeCount(count, count.stored or addRule(key.state, count.rule.name, count.rule.strategy))
  end
  local expiry = forgetEnded(key.state, now)
  return expiry > now and encodeState(key.state), expiry
end

-- Makes a run ready for its next call.
local function forgetMixed(run)
  run.isMixed, run.isRefused, run.hasOverride = false, false, false
  for index = 1, #run do
    local count = run[index]
    count.rule, count.overrideEnd, count.refusedUntil, count.key.state = rules[count.term], false, false, false
  end
end

local general

local function loadGeneral()
  general = general or (function()
    include 'general'
  end)()
  saveGeneral = general.save -- luacheck: ignore 111 (main.lua declares it)
  return general
end

return { read = readMixed, encode = encodeMixed, forget = forgetMixed, loadGeneral = loadGeneral }

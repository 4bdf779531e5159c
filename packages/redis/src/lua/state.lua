-- Mirrors core's state.ts, and reads and writes the stored form, which docs/internals/redis.md describes.
local MARK, NEVER, MOST_RULES_PER_KEY = import 'constants'
local read, pack = import 'globals'
local max = import 'maths'

local sub = string.sub

-- A rule's state is a list with these fields. Those after EXPIRES_AT are there only once one of them is needed.
local NAME, STRATEGY, TIME, USED, CARRY, EXPIRES_AT = 1, 2, 3, 4, 5, 6
local GAP_UNTIL, BANNED_UNTIL, STRIKES, FORGIVEN_AT, MEMBER, MEMBER_UNTIL, OTHERS_UNTIL = 7, 8, 9, 10, 11, 12, 13
-- A key's state is a list too: these two times, then its rules.
local BLOCKED_UNTIL, EXEMPT_UNTIL, FIRST_RULE = 1, 2, 3
local COUNT_LAYOUT, POLICY_LAYOUT, LISTS_LAYOUT = '<sBdddd', '<ddddddI2c0', '<dd'

-- Raises an error for anything that encodeState did not write.
local function decodeState(value)
  assert(sub(value, 1, #MARK) == MARK)
  local state, at = { NEVER, NEVER, nil }, #MARK + 1
  -- One search spares most keys a look at each record's name. controls.lua reads this.
  if string.find(value, 'C\3', 1, true) then state.mayHaveControls = true end
  while at <= #value do
    local tag = sub(value, at, at)
    if tag == 'C' then
      -- Each list is made at its full size, since growing one is slow.
      local name, strategy, time, used, carry, expiresAt, after = read(COUNT_LAYOUT, value, at + 1)
      if sub(value, after, after) == 'P' then
        local gapUntil, bannedUntil, strikes, forgivenAt, memberUntil, othersUntil, member
        gapUntil, bannedUntil, strikes, forgivenAt, memberUntil, othersUntil, member, at =
          read(POLICY_LAYOUT, value, after + 1)
        state[#state + 1] = {
          name, strategy, time, used, carry, expiresAt,
          gapUntil, bannedUntil, strikes, forgivenAt, member, memberUntil, othersUntil,
        }
      else
        state[#state + 1], at = { name, strategy, time, used, carry, expiresAt }, after
      end
    else
      assert(tag == 'L')
      state[BLOCKED_UNTIL], state[EXEMPT_UNTIL], at = read(LISTS_LAYOUT, value, at + 1)
    end
  end
  return state
end

local function encodeState(state)
  local value, parts = MARK, nil
  for index = FIRST_RULE, #state do
    local rule = state[index]
    value = value .. 'C' .. pack(COUNT_LAYOUT, unpack(rule, NAME, EXPIRES_AT))
    if rule[GAP_UNTIL] then
      value = value .. 'P' .. pack(POLICY_LAYOUT, rule[GAP_UNTIL], rule[BANNED_UNTIL], rule[STRIKES],
        rule[FORGIVEN_AT], rule[MEMBER_UNTIL], rule[OTHERS_UNTIL], #rule[MEMBER], rule[MEMBER])
    end
    -- Each append copies the whole string, so a long value is built in parts.
    if #value > 256 then
      parts = parts or {}
      parts[#parts + 1], value = value, ''
    end
  end
  if parts then value = table.concat(parts) .. value end
  if state[BLOCKED_UNTIL] == NEVER and state[EXEMPT_UNTIL] == NEVER then return value end
  return value .. 'L' .. pack(LISTS_LAYOUT, state[BLOCKED_UNTIL], state[EXEMPT_UNTIL])
end

local function findRule(state, name)
  for index = FIRST_RULE, #state do
    if state[index][NAME] == name then return state[index] end
  end
end

local function isControl(stored) return string.byte(stored[NAME]) == 3 end

-- A count goes before the key's pause and overrides, where fixed-windows.lua looks for it.
local function addRule(state, name, strategy)
  local stored, position = { name, strategy, NEVER, 0, 0, NEVER }, #state + 1
  while state.mayHaveControls and position > FIRST_RULE and isControl(state[position - 1]) and not isControl(stored) do
    position = position - 1
  end
  table.insert(state, position, stored)
  return stored
end

-- Fills a count from a rule's state, or with nothing if that has ended or is of another strategy.
local function copyCount(stored, count, now)
  if stored and stored[STRATEGY] == count.rule.strategy and stored[EXPIRES_AT] > now then
    count.time, count.used, count.carry, count.expiresAt = unpack(stored, TIME, EXPIRES_AT)
  else
    count.time, count.used, count.carry, count.expiresAt = NEVER, 0, 0, NEVER
  end
end

local function storeCount(count, stored)
  stored[STRATEGY], stored[TIME], stored[USED] = count.rule.strategy, count.time, count.used
  stored[CARRY], stored[EXPIRES_AT] = count.carry, count.expiresAt
end

local function ruleExpiry(stored)
  if not stored[GAP_UNTIL] then return stored[EXPIRES_AT] end
  return max(stored[EXPIRES_AT], stored[GAP_UNTIL], stored[BANNED_UNTIL], stored[FORGIVEN_AT])
end

-- How long until a key can take a rule that it does not hold yet.
local function waitForRuleRoom(state, now)
  local surplus = #state - FIRST_RULE + 1 - MOST_RULES_PER_KEY
  if surplus < 0 then return 0 end
  local expiries = {}
  for index = FIRST_RULE, #state do expiries[#expiries + 1] = ruleExpiry(state[index]) end
  table.sort(expiries)
  return max(0, expiries[surplus + 1] - now)
end

-- Mirrors core's forgetEnded, and returns when the whole key expires.
local function forgetEnded(state, now)
  if state[BLOCKED_UNTIL] <= now then state[BLOCKED_UNTIL] = NEVER end
  if state[EXEMPT_UNTIL] <= now then state[EXEMPT_UNTIL] = NEVER end
  local expiry = max(state[BLOCKED_UNTIL], state[EXEMPT_UNTIL])
  for index = #state, FIRST_RULE, -1 do
    local stored = state[index]
    if stored[GAP_UNTIL] and stored[BANNED_UNTIL] <= now then
      stored[BANNED_UNTIL] = NEVER
      if stored[GAP_UNTIL] <= now then stored[GAP_UNTIL] = NEVER end
    end
    local finish = ruleExpiry(stored)
    if finish <= now then table.remove(state, index) elseif finish > expiry then expiry = finish end
  end
  return expiry
end

export(NAME, STRATEGY, TIME, USED, CARRY, EXPIRES_AT, BLOCKED_UNTIL, EXEMPT_UNTIL, FIRST_RULE)
export(GAP_UNTIL, BANNED_UNTIL, STRIKES, FORGIVEN_AT, MEMBER, MEMBER_UNTIL, OTHERS_UNTIL)
export(decodeState, encodeState, isControl, findRule, addRule, copyCount, storeCount)
export(ruleExpiry, waitForRuleRoom, forgetEnded)

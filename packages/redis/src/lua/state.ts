/** The twin of core's state.ts, and its stored form. docs/redis.md gives the format. */
export const STATE = `
-- A rule's state is a list. What follows EXPIRES_AT is there only once it is needed.
local NAME, STRATEGY, TIME, USED, CARRY, EXPIRES_AT = 1, 2, 3, 4, 5, 6
local GAP_UNTIL, BANNED_UNTIL, STRIKES, FORGIVEN_AT, MEMBER, MEMBER_UNTIL, OTHERS_UNTIL = 7, 8, 9, 10, 11, 12, 13
-- So is a key's: these two, then its rules.
local BLOCKED_UNTIL, EXEMPT_UNTIL, FIRST_RULE = 1, 2, 3
local POLICY, LISTS = '<ddddddI2c0', '<dd'

-- Raises an error for anything that encodeState did not write.
local function decodeState(value)
  assert(string.sub(value, 1, #MARK) == MARK)
  local state, at, rule = { NEVER, NEVER }, #MARK + 1, nil
  while at <= #value do
    local tag = string.sub(value, at, at)
    if tag == 'C' then
      rule = { read('<sBdddd', value, at + 1) }
      state[#state + 1], at = rule, table.remove(rule)
    elseif tag == 'P' then
      rule[GAP_UNTIL], rule[BANNED_UNTIL], rule[STRIKES], rule[FORGIVEN_AT], rule[MEMBER_UNTIL], rule[OTHERS_UNTIL], rule[MEMBER], at =
        read(POLICY, value, at + 1)
    else
      assert(tag == 'L')
      state[BLOCKED_UNTIL], state[EXEMPT_UNTIL], at = read(LISTS, value, at + 1)
    end
  end
  return state
end

local function encodeState(state)
  local value = MARK
  for index = FIRST_RULE, #state do
    local rule = state[index]
    value = value .. 'C' .. pack('<sBdddd', unpack(rule, NAME, EXPIRES_AT))
    if rule[GAP_UNTIL] then
      value = value .. 'P' .. pack(POLICY, rule[GAP_UNTIL], rule[BANNED_UNTIL], rule[STRIKES], rule[FORGIVEN_AT],
        rule[MEMBER_UNTIL], rule[OTHERS_UNTIL], #rule[MEMBER], rule[MEMBER])
    end
  end
  if state[BLOCKED_UNTIL] == NEVER and state[EXEMPT_UNTIL] == NEVER then return value end
  return value .. 'L' .. pack(LISTS, state[BLOCKED_UNTIL], state[EXEMPT_UNTIL])
end

local function findRule(state, name)
  for index = FIRST_RULE, #state do
    if state[index][NAME] == name then return state[index] end
  end
end

local function addRule(state, rule)
  local stored = { rule.name, rule.strategy, NEVER, 0, 0, NEVER }
  state[#state + 1] = stored
  return stored
end

-- Drops the rules that have run out, and returns when the whole key does.
local function prune(state, now)
  local expiry = max(state[BLOCKED_UNTIL], state[EXEMPT_UNTIL])
  for index = #state, FIRST_RULE, -1 do
    local stored = state[index]
    local finish = stored[EXPIRES_AT]
    if stored[GAP_UNTIL] then finish = max(finish, stored[GAP_UNTIL], stored[BANNED_UNTIL], stored[FORGIVEN_AT]) end
    if finish <= now then table.remove(state, index) elseif finish > expiry then expiry = finish end
  end
  return expiry
end
`;

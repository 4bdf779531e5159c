/** Reads each key of a batch once and writes it once. docs/redis.md gives the format. */
export const STATE = `
local MARK, UNCHANGED = 'spillway1', -1
local type, pcall, call, encode, decode = type, pcall, redis.call, cmsgpack.pack, cmsgpack.unpack
-- A rule's state is a list, stored as it is. What follows EXPIRES_AT is there only once it is needed.
local NAME, STRATEGY, TIME, USED, CARRY, EXPIRES_AT = 1, 2, 3, 4, 5, 6
local GAP_UNTIL, BANNED_UNTIL, STRIKES, FORGIVEN_AT, MEMBER, MEMBER_UNTIL, OTHERS_UNTIL = 7, 8, 9, 10, 11, 12, 13
-- So is a key's: these three, then its rules.
local BLOCKED_UNTIL, EXEMPT_UNTIL, FIRST_RULE = 2, 3, 4

local function isState(state)
  if type(state) ~= 'table' or state[1] ~= MARK or type(state[2]) ~= 'number' or type(state[3]) ~= 'number' then return false end
  for index = FIRST_RULE, #state do
    if type(state[index]) ~= 'table' or type(state[index][EXPIRES_AT]) ~= 'number' then return false end
  end
  return true
end

-- The states of the first keys, with false for one that holds something else.
local function loadStates(keyCount)
  local states, absent = call('MGET', unpack(KEYS, 1, keyCount)), {}
  for index = 1, keyCount do
    if not states[index] then absent[#absent + 1] = KEYS[index] end
  end
  -- MGET takes a key of another type for an absent one.
  local suspect = #absent > 0 and call('EXISTS', unpack(absent)) > 0
  for index = 1, keyCount do
    if states[index] then
      local read, state = pcall(decode, states[index])
      states[index] = read and isState(state) and state
    elseif not (suspect and call('EXISTS', KEYS[index]) == 1) then
      states[index] = { MARK, NEVER, NEVER }
    end
  end
  return states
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

local function saveState(key, state, lifetime)
  if lifetime == UNCHANGED then call('SET', key, encode(state), 'KEEPTTL')
  elseif lifetime == 0 then call('DEL', key)
  elseif lifetime == FOREVER then call('SET', key, encode(state))
  else call('SET', key, encode(state), 'PX', string.format('%d', lifetime)) end
end
`;

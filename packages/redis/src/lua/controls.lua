-- Mirrors core's controls.ts.
local PAUSE, OVERRIDE, NEVER, FOREVER, FIXED, UNLIMITED = import 'constants'
local max = import 'maths'
local NAME, USED, EXPIRES_AT, BANNED_UNTIL, BLOCKED_UNTIL, EXEMPT_UNTIL, FIRST_RULE = import 'state'
local isControl, findRule, addRule = import 'state'

-- Returns when a key's pause ends, and the record of its override of one rule.
local function findControls(state, ruleName, now)
  if not state.mayHaveControls then return NEVER end
  local pausedUntil, override = NEVER, nil
  for index = FIRST_RULE, #state do
    local stored = state[index]
    if isControl(stored) and stored[EXPIRES_AT] > now then
      if stored[NAME] == PAUSE then pausedUntil = stored[EXPIRES_AT] end
      if stored[NAME] == OVERRIDE .. ruleName then override = stored end
    end
  end
  return pausedUntil, override
end

-- Mirrors core's withLimit.
local function withLimit(rule, limit)
  local capacity = (limit == 0 or limit == UNLIMITED) and limit or rule.burst or limit
  return setmetatable({ limit = limit, capacity = capacity }, { __index = rule })
end

-- A record that has ended is dropped when the key is written.
local function applyControl(state, control, now)
  local name = control.rule and OVERRIDE .. control.rule or PAUSE
  local stored = findRule(state, name) or addRule(state, name, FIXED)
  local earlierEnd = name == PAUSE and stored[EXPIRES_AT] or NEVER
  stored[EXPIRES_AT] = control.duration == 0 and NEVER or max(now + control.duration, earlierEnd)
  stored[USED], state.mayHaveControls = control.limit or 0, true
end

-- Core's listedPart, in the JSON of its encodeState.
local function listedPart(state)
  local function text(number) return number == FOREVER and '-1' or string.format('%.0f', number) end
  local parts = { 1, text(state[BLOCKED_UNTIL]), text(state[EXEMPT_UNTIL]) }
  for index = FIRST_RULE, #state do
    local stored = state[index]
    local name = cjson.encode(stored[NAME])
    if isControl(stored) then
      parts[#parts + 1] = '[' .. name .. ',0,0,' .. text(stored[USED]) .. ',0,' .. text(stored[EXPIRES_AT]) .. ']'
    elseif (stored[BANNED_UNTIL] or NEVER) ~= NEVER then
      parts[#parts + 1] = '[' .. name .. ',0,0,0,0,0,[],0,' .. text(stored[BANNED_UNTIL]) .. ']'
    end
  end
  return '[' .. table.concat(parts, ',') .. ']'
end

export(findControls, withLimit, applyControl, listedPart)

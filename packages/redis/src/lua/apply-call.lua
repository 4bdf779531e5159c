-- Mirrors core's apply-call.ts.
local NEVER, OK, LIMIT, BANNED, EXEMPT, BLOCKED, EDITED, FOREIGN = import 'constants'
local call = import 'globals'
local rules = import 'rules'
local max = import 'maths'
local put = import 'put'
local NAME, USED, BANNED_UNTIL, FORGIVEN_AT, BLOCKED_UNTIL, EXEMPT_UNTIL, FIRST_RULE, findRule = import 'state'
local isControl = import 'state'
local findControls, applyControl = import 'controls'
local belongsTo, apartSuffix = import 'variant'
local newWorkingCount = import 'working-count'
local blockOrBanEnd, ruleWait, charge, credit, set, refund, ban, putVerdict = import 'rule-evaluation'

local adjustments = { charge = charge, credit = credit, set = set, refund = refund }

local function edit(action, state, entry, now)
  if entry.control then
    applyControl(state, entry.control, now)
  elseif action == 'exempt' then
    state[EXEMPT_UNTIL] = entry.cost == 0 and NEVER or now + entry.cost
  elseif action == 'block' and entry.cost > 0 then
    state[BLOCKED_UNTIL] = now + entry.cost
  elseif action == 'block' then
    state[BLOCKED_UNTIL] = NEVER
    for index = FIRST_RULE, #state do
      local stored = state[index]
      if stored[BANNED_UNTIL] then stored[BANNED_UNTIL], stored[FORGIVEN_AT] = NEVER, NEVER end
    end
  else
    local name = rules[entry.rule].name
    for index = #state, FIRST_RULE, -1 do
      local stored = state[index]
      if action == 'resetKey' and not isControl(stored) or belongsTo(stored[NAME], name) then
        table.remove(state, index)
      end
    end
    if entry.log then call('DEL', entry.log) end
    if entry.extraLog then call('DEL', entry.extraLog) end
  end
end

local function isForeignLog(log) return log and type(redis.pcall('LLEN', log)) ~= 'number' end

-- The log of a count that is kept apart is not declared, and a server may refuse it for that.
local function isForeignApart(state, rule, log, now)
  local suffix = log and apartSuffix(state, findRule(state, rule.name), rule, now)
  return suffix and isForeignLog(log .. suffix)
end

-- Adds the call's answer to the reply, and returns whether it changed the states. `states[entry.key]` is an
-- entry's state, or false if its key holds something else.
local function applyCall(action, entries, states, now, grace)
  for _, entry in ipairs(entries) do
    if not states[entry.key] or isForeignLog(entry.log) or isForeignLog(entry.extraLog)
      or isForeignLog(entry.variantLog) or isForeignLog(entry.extraVariantLog)
      or entry.log and isForeignApart(states[entry.key], rules[entry.rule], entry.log, now)
      or entry.extraLog and isForeignApart(states[entry.key], rules[entry.extraRule], entry.extraLog, now) then
      put(FOREIGN)
      return false
    end
  end
  if action == 'reset' or action == 'resetKey' or action == 'block' or action == 'exempt' or entries[1].control then
    for _, entry in ipairs(entries) do edit(action, states[entry.key], entry, now) end
    put(EDITED)
    return true
  end

  local adjust, reason = adjustments[action], OK
  for _, entry in ipairs(entries) do
    local state = states[entry.key]
    local rule = rules[entry.rule]
    local pausedUntil, override = findControls(state, rule.name, now)
    -- Even a nil takes up room in a table.
    if override then entry.override = override end
    entry.pausedUntil = pausedUntil
    local limit = override and override[USED]
    entry.own = newWorkingCount(state, rule, entry.log, entry.variantLog, now, grace, limit)
    if entry.extraRule then
      entry.extra = newWorkingCount(state, rules[entry.extraRule], entry.extraLog, entry.extraVariantLog, now, grace)
    end
    if adjust then adjust(entry) end
    entry.wait = ruleWait(entry, adjust and 1 or entry.cost)
    reason = max(reason, state[BLOCKED_UNTIL] > now and BLOCKED or state[EXEMPT_UNTIL] > now and EXEMPT
      or blockOrBanEnd(entry) > now and BANNED or (entry.wait > 0 or pausedUntil > now) and LIMIT or OK)
  end
  local changed = adjust ~= nil
  put(reason)
  for _, entry in ipairs(entries) do
    local rule = entry.own.rule
    if reason == OK and (action == 'consume' or action == 'attempt') and not rule.manual and entry.cost > 0 then
      charge(entry)
      changed = true
    elseif reason == LIMIT and action == 'consume' and entry.wait > 0 and rule.blockFor then
      ban(entry)
      changed = true
    end
    putVerdict(entry, reason == EXEMPT)
  end
  return changed
end

export(applyCall)

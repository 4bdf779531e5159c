/** The twin of core's apply-call.ts. It answers, and returns whether the states changed. */
export const APPLY_CALL = `
local function removeRules(state, chosen)
  for index = #state, FIRST_RULE, -1 do
    if chosen(state[index][NAME]) then table.remove(state, index) end
  end
end

local edits = {
  reset = function(state, entry)
    local own, extra = rules[entry.rule], rules[entry.extraRule]
    removeRules(state, function(name) return name == own.name or (extra and name == extra.name) end)
  end,
  resetKey = function(state) removeRules(state, function() return true end) end,
  block = function(state, entry, now)
    state[BLOCKED_UNTIL] = entry.cost == 0 and NEVER or now + entry.cost
    for index = FIRST_RULE, entry.cost == 0 and #state or 0 do
      local stored = state[index]
      if stored[BANNED_UNTIL] then stored[BANNED_UNTIL], stored[FORGIVEN_AT] = NEVER, NEVER end
    end
  end,
  exempt = function(state, entry, now) state[EXEMPT_UNTIL] = entry.cost == 0 and NEVER or now + entry.cost end,
}

local function isForeignLog(log) return log and type(redis.pcall('LLEN', KEYS[batch[1] + log])) ~= 'number' end

local function applyCall(action, entries, now, grace)
  for _, entry in ipairs(entries) do
    if not states[entry.key] or isForeignLog(entry.log) or isForeignLog(entry.extraLog) then return put(FOREIGN) end
  end
  if edits[action] then
    for _, entry in ipairs(entries) do
      edits[action](states[entry.key], entry, now)
      if action == 'reset' or action == 'resetKey' then
        for _, field in ipairs({ 'log', 'extraLog' }) do
          if entry[field] then redis.call('DEL', KEYS[batch[1] + entry[field]]) end
        end
      end
    end
    put(EDITED)
    return true
  end

  local adjust, reason = adjustments[action], OK
  for _, account in ipairs(entries) do
    local state = states[account.key]
    account.own = newMeter(state, rules[account.rule], account.log, now, grace)
    account.extra = account.extraRule and newMeter(state, rules[account.extraRule], account.extraLog, now, grace)
    if adjust then adjust(account) end
    account.wait = accountWait(account, adjust and 1 or account.cost)
    -- The reasons are numbered by precedence.
    reason = max(reason, state[BLOCKED_UNTIL] > now and BLOCKED or state[EXEMPT_UNTIL] > now and EXEMPT
      or barredUntil(account) > now and BANNED or account.wait > 0 and LIMIT or OK)
  end
  local changed = adjust ~= nil
  put(reason)
  for _, account in ipairs(entries) do
    local rule = account.own.rule
    if reason == OK and (action == 'consume' or action == 'attempt') and not rule.manual and account.cost > 0 then
      charge(account)
      changed = true
    elseif reason == LIMIT and action == 'consume' and account.wait > 0 and rule.blockFor then
      ban(account)
      changed = true
    end
    putVerdict(account, reason == EXEMPT)
  end
  return changed
end
`;

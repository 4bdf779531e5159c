/** Runs the calls of a batch in order. batch.ts says how they are written. */
export const BATCH = `
local applyCall
local lifetimes, scratch = {}, { time = 0, used = 0, carry = 0, expiresAt = 0 }

local function noteChange(key, now, grace)
  local lifetime = prune(states[key], now) - now
  lifetimes[key] = lifetime > 0 and lifetime + grace or 0
end

-- The twin of core's consumeCount: one plain rule, on a key that is neither listed nor banned.
local function consumePlain(state, stored, rule, cost, now)
  advanceCount(scratch, stored, rule, now)
  local used = rule.steps.used(scratch, rule)
  local fits = cost <= rule.capacity - used
  if fits then
    local stamp = rule.steps.spend(scratch, rule, cost)
    storeCount(scratch, stored or addRule(state, rule), rule)
    put(SPENT)
    put(used + cost)
    put(scratch.expiresAt - now)
    put(stamp - now)
  else
    put(REFUSED)
    put(used)
    put(resetTime(scratch, rule, now) - now)
    put(waitFor(scratch, rule, cost, now))
  end
  return fits
end

local clock = redis.call('TIME')
local serverNow = clock[1] * 1000 + floor(clock[2] / 1000)
put(serverNow)
local calls = batch[3]
for index = 1, #calls, 4 do
  local at, action, entries = calls[index], calls[index + 1], calls[index + 2]
  local now, grace = at < 0 and serverNow or at, at < 0 and 0 or FOREIGN_TIME_GRACE
  if type(action) == 'number' then
    local key, rule, cost = action, rules[entries], calls[index + 3]
    local state = states[key]
    local stored = state and findRule(state, rule.name)
    if state and state[BLOCKED_UNTIL] <= now and state[EXEMPT_UNTIL] <= now and not (stored and stored[BANNED_UNTIL]) then
      if consumePlain(state, stored, rule, cost, now) then noteChange(key, now, grace) end
      action = nil
    else
      action, entries = 'consume', { { key = key, rule = entries, cost = cost } }
    end
  end
  if action then
    applyCall = applyCall or makeApplyCall()
    if applyCall(action, entries, now, grace) then
      for _, entry in ipairs(entries) do noteChange(entry.key, now, grace) end
    end
  end
end
for key, lifetime in pairs(lifetimes) do saveState(KEYS[key], states[key], lifetime) end
return reply
`;

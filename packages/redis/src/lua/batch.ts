/** Runs the calls of a batch in order. batch.ts says how they are written. */
export const BATCH = `
local applyCall
local lifetimes, scratch = {}, { time = 0, used = 0, carry = 0, expiresAt = 0 }

local function noteChange(key, now, grace)
  local lifetime = prune(states[key], now) - now
  lifetimes[key] = lifetime > 0 and lifetime + grace or 0
end

-- The twin of core's consumeCount, for a run of equal calls on a key that is neither listed nor banned.
local function consumePlain(key, stored, rule, cost, calls, now, grace)
  local state, steps = states[key], rule.steps
  advanceCount(scratch, stored, rule, now)
  local used = steps.used(scratch, rule)
  local left = rule.capacity - used
  local fitting = calls * cost <= left and calls or max(0, floor(left / cost))
  local stamp = fitting > 0 and steps.spend(scratch, rule, fitting * cost) or now
  if used < 9e15 and scratch.expiresAt < FOREVER then
    local last = replyLength
    reply[last + 1], reply[last + 2], reply[last + 3], reply[last + 4] = PLAIN + fitting, used, scratch.expiresAt - now, stamp - now
    replyLength = last + 4
  else
    for _, number in ipairs({ PLAIN + fitting, used, scratch.expiresAt - now, stamp - now }) do put(number) end
  end
  if fitting < calls then
    put(resetTime(scratch, rule, now) - now)
    put(waitFor(scratch, rule, cost, now))
  end
  if fitting == 0 then return end
  local sameExpiry = grace == 0 and stored and stored[EXPIRES_AT] == scratch.expiresAt
  storeCount(scratch, stored or addRule(state, rule), rule)
  if sameExpiry then lifetimes[key] = lifetimes[key] or UNCHANGED else noteChange(key, now, grace) end
end

local clock = redis.call('TIME')
local serverNow = clock[1] * 1000 + floor(clock[2] / 1000)
put(serverNow)
local calls = batch[3]

local function applyGeneral(action, entries, now, grace)
  applyCall = applyCall or makeApplyCall()
  if not applyCall(action, entries, now, grace) then return end
  for _, entry in ipairs(entries) do noteChange(entry.key, now, grace) end
end

for index = 1, #calls, 5 do
  local now, grace = calls[index], FOREIGN_TIME_GRACE
  if now < 0 then now, grace = serverNow, 0 end
  local key, rule, cost, repeats = calls[index + 1], calls[index + 2], calls[index + 3], calls[index + 4]
  if cost == 0 then
    applyGeneral(key, rule, now, grace)
  else
    local state = states[key]
    local stored = state and findRule(state, rules[rule].name)
    if state and state[BLOCKED_UNTIL] <= now and state[EXEMPT_UNTIL] <= now and not (stored and stored[BANNED_UNTIL]) then
      consumePlain(key, stored, rules[rule], cost, repeats, now, grace)
    else
      for _ = 1, repeats do applyGeneral('consume', { { key = key, rule = rule, cost = cost } }, now, grace) end
    end
  end
end
for key, lifetime in pairs(lifetimes) do saveState(KEYS[key], states[key], lifetime) end
return reply
`;

-- Mirrors core's token-bucket.ts.
local NEVER, SAFE = import 'constants'
local min, max, scale = import 'maths'

local ceil = math.ceil
-- The last instant that a JavaScript Date holds.
local END_OF_TIME = 8.64e15

local function addTokens(count, tokens)
  if tokens < count.used then count.used = count.used - tokens else count.used, count.carry = 0, 0 end
end

local function refill(count, rule, elapsed)
  local tokens, part = scale(elapsed, rule.limit, rule.window)
  count.carry = count.carry + part
  if count.carry >= rule.window then count.carry, tokens = count.carry - rule.window, tokens + 1 end
  addTokens(count, tokens)
end

local function fallsToAt(count, rule, target)
  if rule.limit == 0 then return count.time + rule.window end
  local whole, part = scale(count.used - target, rule.window, rule.limit)
  local time = count.time + whole + ceil((part - count.carry) / rule.limit)
  return time < END_OF_TIME and time or END_OF_TIME
end

return {
  advance = function(count, rule, now)
    if count.carry >= rule.window then count.carry = 0 end
    if now <= count.time then return end
    if count.used > 0 then refill(count, rule, now - count.time) end
    count.time = now
  end,
  used = function(count) return count.used end,
  wrote = function(count, rule) return count.carry < rule.window and count.expiresAt == fallsToAt(count, rule, 0) end,
  fallsToAt = fallsToAt,
  spend = function(count, rule, cost)
    local due = count.used > 0 and rule.limit > 0 and count.expiresAt
    count.used = count.used + cost < SAFE and count.used + cost or SAFE
    local full = fallsToAt(count, rule, 0)
    if due and (full - due - 1) * rule.limit > cost * rule.window then
      local whole, part = scale(cost, rule.window, rule.limit)
      full = min(full, due + (part > 0 and whole + 1 or whole))
    end
    count.expiresAt = full
    return full
  end,
  giveBack = function(count, rule, cost, stamp)
    local earlyBy = max(0, fallsToAt(count, rule, 0) - count.expiresAt)
    local owed = stamp and max(0, stamp - count.time)
    if not owed or scale(owed, rule.limit, rule.window) >= cost then
      addTokens(count, cost)
    else
      refill(count, rule, owed)
    end
    count.expiresAt = fallsToAt(count, rule, 0) - earlyBy
    if count.used == 0 or count.expiresAt <= count.time then count.used, count.carry, count.expiresAt = 0, 0, NEVER end
  end,
}

-- Mirrors core's sliding-counter.ts.
local NEVER, SAFE = import 'constants'
local min, max, scale, floorTo = import 'maths'

local function windowEnd(count, rule) return floorTo(count.time, rule.window) + rule.window end

return {
  advance = function(count, rule, now)
    if now <= count.time then return end
    local start = floorTo(now, rule.window)
    if count.time < start then
      count.carry, count.used = count.time >= start - rule.window and count.used or 0, 0
    end
    count.time = now
  end,
  used = function(count, rule)
    if count.carry == 0 then return count.used end
    local share, remainder = scale(count.carry, windowEnd(count, rule) - count.time, rule.window)
    return count.used + (remainder > 0 and share + 1 or share)
  end,
  wrote = function(count, rule)
    return count.expiresAt == windowEnd(count, rule) + (count.used > 0 and rule.window or 0)
  end,
  fallsToAt = function(count, rule, target)
    local finish = windowEnd(count, rule)
    if count.used <= target then return finish - scale(target - count.used, rule.window, count.carry) end
    return finish + rule.window - scale(target, rule.window, count.used)
  end,
  spend = function(count, rule, cost)
    count.used = count.used + cost < SAFE and count.used + cost or SAFE
    count.expiresAt = windowEnd(count, rule) + rule.window
    return count.time
  end,
  giveBack = function(count, rule, cost, stamp)
    local finish = windowEnd(count, rule)
    local start = finish - rule.window
    if not stamp then
      count.carry, count.used = max(0, count.carry - max(0, cost - count.used)), max(0, count.used - cost)
    elseif stamp >= start then
      count.used = max(0, count.used - cost)
    elseif stamp >= start - rule.window then
      count.carry = max(0, count.carry - cost)
    end
    count.expiresAt =
      min(count.expiresAt, count.used > 0 and finish + rule.window or count.carry > 0 and finish or NEVER)
  end,
}

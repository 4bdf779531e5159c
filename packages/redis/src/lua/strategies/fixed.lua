-- Mirrors core's fixed.ts. Lua knows no time zones, so a calendar comes as the `bounds` of the nearby periods.
local NEVER, SAFE = import 'constants'
local min, max, floorTo = import 'maths'

local function periodAt(rule, now)
  local bounds = rule.bounds
  if not bounds then
    local start = floorTo(now, rule.window)
    return start, start + rule.window
  end
  for index = 2, #bounds do
    if bounds[index - 1] <= now and now < bounds[index] then return bounds[index - 1], bounds[index] end
  end
  error('the clocks of Redis and of the app are more than a calendar period apart')
end

return {
  advance = function(count, rule, now)
    if rule.aligned then
      local start, finish = periodAt(rule, now)
      if count.used == 0 or count.time < start then
        count.time, count.used, count.expiresAt = now, 0, finish
      elseif count.time < finish then
        count.expiresAt = min(count.expiresAt, finish)
      end
      return
    end
    local finish = count.time + rule.window
    if count.used == 0 or finish <= now then
      count.time, count.used, count.expiresAt = now, 0, now + rule.window
    elseif finish < count.expiresAt then
      count.expiresAt = finish
    end
  end,
  used = function(count) return count.used end,
  wrote = function(count, rule, now)
    local bounds, time = rule.bounds, count.time
    if not bounds then return count.expiresAt == (rule.aligned and floorTo(time, rule.window) or time) + rule.window end
    if time < bounds[1] then return count.expiresAt <= now end
    return time < bounds[#bounds] and count.expiresAt == select(2, periodAt(rule, time))
  end,
  fallsToAt = function(count) return count.expiresAt end,
  spend = function(count, _, cost)
    count.used = count.used + cost < SAFE and count.used + cost or SAFE
    return count.time
  end,
  giveBack = function(count, _, cost, stamp)
    if not stamp or stamp == count.time then count.used = max(0, count.used - cost) end
    if count.used == 0 then count.expiresAt = NEVER end
  end,
}

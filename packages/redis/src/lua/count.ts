/** The twin of core's count.ts. */
export const COUNT = `
local function advanceCount(count, stored, rule, now)
  if stored and stored[STRATEGY] == rule.strategy and stored[EXPIRES_AT] > now then
    count.time, count.used, count.carry, count.expiresAt = stored[TIME], stored[USED], stored[CARRY], stored[EXPIRES_AT]
  else
    count.time, count.used, count.carry, count.expiresAt = NEVER, 0, 0, NEVER
  end
  rule.steps.advance(count, rule, now)
end

local function storeCount(count, stored, rule)
  stored[STRATEGY], stored[TIME], stored[USED] = rule.strategy, count.time, count.used
  stored[CARRY], stored[EXPIRES_AT] = count.carry, count.expiresAt
end

local function waitFor(count, rule, cost, now)
  local target = rule.capacity - cost
  if target < 0 or rule.capacity == 0 then return FOREVER end
  if rule.steps.used(count, rule) <= target then return 0 end
  return min(rule.steps.fallsToAt(count, rule, target), count.expiresAt) - now
end

local function resetTime(count, rule, now)
  if rule.steps.used(count, rule) == 0 then return now end
  return min(rule.steps.fallsToAt(count, rule, 0), count.expiresAt)
end
`;

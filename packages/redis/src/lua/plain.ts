/**
 * The twin of core's consumeCount: runs of equal calls, on keys that hold this rule's count and nothing else.
 * A run answers with what was used before it; then, for the calls allowed, their reset time and stamp (once, or
 * for a token bucket once each); then, if some were refused, their reset time and wait. Times are from `now`.
 */
export const PLAIN = `
local rule, cost, calls = rules[step[4]], step[5], step[6]
local steps, capacity = rule.steps, rule.capacity
local advance, usedIn, spend = steps.advance, steps.used, steps.spend
local head = MARK .. 'C' .. rule.name .. string.char(0, rule.strategy)
local size, layout = #head + 32, '<c' .. #head .. 'dddd'
local count = { time = 0, used = 0, carry = 0, expiresAt = 0 }

for key = step[2] + answered, step[3] do
  local value, found, time, used, carry, expiresAt = values[key]
  if value and #value == size then found, time, used, carry, expiresAt = read(layout, value) end
  if found == head or not (value or anyOtherType and call('EXISTS', KEYS[key]) == 1) then
    if not value or expiresAt <= now then time, used, carry, expiresAt = NEVER, 0, 0, NEVER end
    count.time, count.used, count.carry, count.expiresAt = time, used, carry, expiresAt
    advance(count, rule, now)
    used = usedIn(count, rule)
    put(used)
    local fitting = calls * cost <= capacity - used and calls or max(0, floor((capacity - used) / cost))
    if fitting > 0 then
      local together = rule.strategy == TOKEN_BUCKET and 1 or fitting
      for _ = together, fitting, together do
        local stamp = spend(count, rule, together * cost)
        put(count.expiresAt - now)
        put(stamp - now)
      end
      value = pack(layout, head, count.time, count.used, count.carry, count.expiresAt)
      values[key] = value
      -- Writing in place keeps the expiry, and costs less than a SET.
      if count.expiresAt == expiresAt and grace == 0 then call('SETRANGE', KEYS[key], '0', value)
      elseif count.expiresAt == FOREVER then call('SET', KEYS[key], value)
      else call('SET', KEYS[key], value, 'PX', string.format('%d', count.expiresAt - now + grace)) end
    end
    if fitting < calls then
      put(resetTime(count, rule, now) - now)
      put(waitFor(count, rule, cost, now))
    end
  else
    put(NOT_PLAIN)
    if not apply then apply, save = makeGeneral() end
    for _ = 1, calls do apply('consume', { { key = key, rule = step[4], cost = cost } }, now, grace) end
  end
end
`;

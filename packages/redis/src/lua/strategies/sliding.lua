-- Mirrors core's sliding.ts. `carry` is the total before the log's first live item. `advance` sets `first` (that
-- item's position), `oldestTime`, `lastTime` and `hasLedger`.
local NEVER, SAFE, CONCURRENCY = import 'constants'
local call, read, pack = import 'globals'
local floor, min, floorTo = import 'maths'
local OLDEST, NEWEST, ITEM_BYTES, MOST_PUSHED, item, lengthOf = import 'strategies/log'

-- A release rewrites this many items at most. Beyond that, ledger.lua notes it for later.
local MOST_REWRITTEN = 16
-- Release 049ffb4 would lose a ledger when the oldest slot expires, so there is none in this last part of its window.
local LEDGER_MARGIN = 0.1

local ledgerSteps

local function ledger()
  ledgerSteps = ledgerSteps or (function()
    include 'strategies/ledger'
  end)()
  return ledgerSteps
end

-- The first live position whose time (field 1) or total (field 2) is above the bound, if none is before `from`.
-- It searches in doubling steps from the front, where the answer usually is and where a list is fast.
local function firstAbove(count, field, bound, from)
  local low, high, step = from or count.first, lengthOf(count), 1
  while low < high do
    local probe = min(low + step - 1, floor((low + high) / 2))
    if select(field, item(count, probe)) > bound then high = probe else low, step = probe + 1, step * 2 end
  end
  return low
end

local function totalBefore(count, position)
  return position == count.first and count.carry or (select(2, item(count, position - 1)))
end

local function trim(count)
  call('LTRIM', count.log, count.first, NEWEST)
  count.first = 0
end

-- Pushes `items[from]` to `items[to]` with `change` added to their totals.
local function pushChanged(command, log, items, from, to, change)
  local chunk = {}
  for index = from, to, command == 'LPUSH' and -1 or 1 do
    local time, total = read('<dd', items[index])
    chunk[#chunk + 1] = pack('<dd', time, total + change)
    if #chunk == MOST_PUSHED or index == to then
      call(command, log, unpack(chunk))
      chunk = {}
    end
  end
end

-- Lowers the totals from a position on, and drops that item if asked.
local function lowerFrom(count, position, amount, drop)
  local items = call('LRANGE', count.log, position, -1)
  if position == 0 then call('DEL', count.log) else call('LTRIM', count.log, 0, position - 1) end
  pushChanged('RPUSH', count.log, items, drop and 2 or 1, #items, -amount)
end

-- Only the differences between totals matter, so raising those before an item takes as much off it as lowering the
-- rest. The shorter side is rewritten, which is nothing for the oldest item.
local function takeFrom(count, rule, position, cost)
  local length = lengthOf(count)
  if count.hasLedger or rule.strategy == CONCURRENCY and min(position, length - 1 - position) > MOST_REWRITTEN
    and item(count, OLDEST) > count.time - rule.window * (1 - LEDGER_MARGIN) then
    return ledger().release(count, position, cost)
  end
  local held = select(2, item(count, position)) - totalBefore(count, position)
  local taken, drop = min(held, cost), held <= cost
  if position * 2 < length then
    local items = position > 0 and call('LRANGE', count.log, 0, position - 1)
    call('LTRIM', count.log, drop and position + 1 or position, -1)
    if items then pushChanged('LPUSH', count.log, items, position, 1, taken) end
    count.carry = count.carry + taken
  else
    lowerFrom(count, position, taken, drop)
  end
  count.used = count.used - taken
end

return {
  advance = function(count, rule, now)
    local oldest = count.used > 0 and call('LINDEX', count.log, OLDEST)
    count.first, count.used, count.oldestTime = 0, 0, oldest and read('<d', oldest)
    if now > count.time then count.time = now end
    if count.hasLedger then count.hasLedger = false end
    if not oldest then
      -- With nothing used, whatever the list still holds is left over from before a reset or an expiry.
      count.first = lengthOf(count)
      return
    end
    local start = count.time - rule.window
    if #oldest > ITEM_BYTES then
      count.hasLedger = true
      if count.oldestTime <= start + rule.window * LEDGER_MARGIN then
        ledger().settle(count)
        count.oldestTime = item(count, OLDEST)
      end
    end
    if count.oldestTime <= start then
      local first = firstAbove(count, 1, start, 1)
      count.carry, count.first = totalBefore(count, first), first
    end
    local lastTime, lastTotal = item(count, NEWEST)
    count.lastTime, count.used = lastTime, lastTotal - count.carry
  end,
  used = function(count) return count.used end,
  wrote = function(count, rule, now)
    local beyondWindow = count.expiresAt - count.time - rule.window
    if beyondWindow >= 0 then return beyondWindow <= (rule.precision or 0) end
    return count.expiresAt > now and lengthOf(count) > 0 and item(count, NEWEST) == count.expiresAt - rule.window
  end,
  fallsToAt = function(count, rule, target)
    if target == 0 then return count.lastTime + rule.window end
    local time = count.hasLedger and ledger().timeOfUnit(count, count.used - target)
    return (time or item(count, firstAbove(count, 2, count.carry + count.used - target - 1))) + rule.window
  end,
  spend = function(count, rule, cost)
    if count.first > 0 then trim(count) end
    local added = cost < SAFE - count.used and cost or SAFE - count.used
    if count.carry + count.used + added > SAFE then
      if count.hasLedger then ledger().settle(count) end
      lowerFrom(count, 0, count.carry)
      count.carry = 0
    end
    local time = rule.precision and floorTo(count.time, rule.precision) + rule.precision - 1 or count.time
    local joinsLast = count.used > 0 and count.lastTime >= time
    count.used = count.used + added
    if joinsLast then
      time = count.lastTime
      call('LSET', count.log, NEWEST, pack('<dd', time, count.carry + count.used))
    else
      call('RPUSH', count.log, pack('<dd', time, count.carry + count.used))
    end
    count.lastTime, count.expiresAt = time, time + rule.window
    return time
  end,
  giveBack = function(count, rule, cost, stamp)
    if count.first > 0 then trim(count) end
    if stamp == count.oldestTime and stamp == count.lastTime and cost >= count.used then
      -- The list has only this call's item.
      count.used, count.carry = 0, count.carry + count.used
      call('DEL', count.log)
    elseif stamp then
      local position = firstAbove(count, 1, stamp) - 1
      if position >= 0 and item(count, position) == stamp then takeFrom(count, rule, position, cost) end
    elseif cost >= count.used then
      count.used = 0
      call('DEL', count.log)
    else
      if count.hasLedger then ledger().settle(count) end
      -- Whole items go in one step, then a part of the one before them.
      local total = count.carry + count.used - cost
      local position = firstAbove(count, 2, total - 1)
      call('LSET', count.log, position, pack('<dd', (item(count, position)), total))
      call('LTRIM', count.log, 0, position)
      count.used = count.used - cost
    end
    count.expiresAt = count.used > 0 and min(count.expiresAt, item(count, NEWEST) + rule.window) or NEVER
  end,
}

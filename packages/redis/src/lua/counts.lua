-- The fast path. It decides a run: a `consume` or a `refund` under one list of rules, for each of several sets of
-- keys. It decides as apply-call.lua does, and leaves to that the start of a ban, and what mixed-keys.lua names.
--
-- The answer to equal calls has three parts, each of which goes through the terms. Times are relative to `now`.
--   1. What was used before a `consume`, or after a refund. Before that may come OVERRIDE_FOLLOWS, its limit and its
--      end, or else BLOCK_FOLLOWS or BAN_FOLLOWS and its end. Such an end is in epoch time, or NEVER if there is none.
--   2. If calls were allowed: the reset time and the stamp. For a token bucket these are one number, for each call.
--   3. If calls were refused, or for a refund: the reset time and the wait.
-- For a run that suits fixed-windows.lua, part 1 also has when each window opened, and the rest follows from that.
local FOREVER, NEVER, TOKEN_BUCKET, NOT_FAST, BLOCK_FOLLOWS, BAN_FOLLOWS, OVERRIDE_FOLLOWS = import 'constants'
local KEYS = import 'globals'
local stateKeyCount = import 'batch'
local floor, max = import 'maths'
local waitFor, resetTime = import 'count'
local put, putPair = import 'put'
local isRepeat, markGivenBack = import 'marker'
local runOf, readKey, writeKey, loadMixed = import 'run'

local function putStanding(count)
  local ends = count.overrideEnd or count.refusedUntil
  if not ends then return end
  if count.overrideEnd then
    putPair(OVERRIDE_FOLLOWS, count.rule.limit)
  else
    put(count.isBlocked and BLOCK_FOLLOWS or BAN_FOLLOWS)
  end
  put(ends == FOREVER and NEVER or ends)
end

local function putWaits(run, now, cost)
  for index = 1, #run do
    local count = run[index]
    putPair(resetTime(count, count.rule, now) - now, waitFor(count, count.rule, cost or count.cost, now))
  end
end

-- These two return whether the counts changed. For calls that need the general path, they return nothing.
local function consume(run, calls, now)
  local size, isMixed, onlyWindows, fitting, firstBan = #run, run.isMixed, run.onlyWindows, calls, calls
  for index = 1, size do
    local count = run[index]
    local rule, cost = count.rule, count.cost
    if onlyWindows and count.expiresAt ~= count.time + rule.window then return end
    local used = rule.steps.used(count, rule)
    count.usedBefore = used
    if calls * cost > rule.capacity - used then
      local room = max(0, floor((rule.capacity - used) / cost))
      if room < fitting then fitting = room end
      if rule.blockFor and room < firstBan then firstBan = room end
    end
  end
  if isMixed and run.isRefused then fitting, firstBan = 0, calls end
  -- A wait may outlast an override.
  if fitting < calls and (fitting >= firstBan or run.hasOverride) then return end

  for index = 1, size do
    local count = run[index]
    if isMixed then putStanding(count) end
    if onlyWindows then putPair(count.usedBefore, count.time - now) else put(count.usedBefore) end
  end
  for index = 1, fitting > 0 and size or 0 do
    local count = run[index]
    local rule = count.rule
    if rule.strategy == TOKEN_BUCKET then
      for _ = 1, fitting do put(rule.steps.spend(count, rule, count.cost) - now) end
    else
      local stamp = rule.steps.spend(count, rule, fitting * count.cost)
      if not onlyWindows then putPair(count.expiresAt - now, stamp - now) end
    end
  end
  if fitting < calls and not onlyWindows then putWaits(run, now) end
  return fitting > 0
end

local function refund(run, _, now)
  if run.isRefused or run.hasOverride or isRepeat then return end
  for index = 1, #run do
    local count = run[index]
    if count.rule.steps.used(count, count.rule) == 0 then return end
  end
  for index = 1, #run do
    local count = run[index]
    local rule = count.rule
    rule.steps.giveBack(count, rule, count.cost, count.stamp)
    put(rule.steps.used(count, rule))
  end
  putWaits(run, now, 1)
  return true
end

-- Decides a step, whose fields ../batch.ts describes, and returns the next key. Where fixed-windows.lua can go on,
-- that is after one key.
local function decideStep(now, grace, first, last, calls, firstTerm, lastTerm, logsBefore, details, action)
  local run, detail, isRefund = runOf(firstTerm, lastTerm), 0, action == 'refund'
  local keys, keyCount, logs, decide = run.keys, #run.keys, run.logs, isRefund and refund or consume
  local hasDetails = isRefund or logs > 0 or run.hasBounds
  if run.onlyWindows then last = first end
  for turn = first, last do
    if hasDetails then
      for index = 1, #run do
        local count = run[index]
        if isRefund then count.stamp, detail = details[detail + 1], detail + 1 end
        if count.rule.boundsByKey then count.rule.bounds, detail = details[detail + 1], detail + 1 end
        if count.logOffset then
          local position = logsBefore + count.logOffset
          count.logPosition, count.log = position, KEYS[stateKeyCount + position]
        end
      end
      logsBefore = logsBefore + logs
    end
    local isRead, hasChanged = true, nil
    for index = 1, keyCount do
      local key, position = keys[index], turn
      if action then position, detail = details[detail + 1], detail + 1 end
      key.position = position
      if logs == 0 then
        isRead = isRead and readKey(run, key, position, now)
      elseif isRead then
        -- Reading fails if a log's key holds something else, which the general path then reports.
        local succeeded, result = pcall(readKey, run, key, position, now)
        isRead = succeeded and result
      end
    end
    if isRead then hasChanged = decide(run, calls, now) end
    if hasChanged then
      for index = 1, keyCount do writeKey(keys[index], now, grace) end
      if isRefund then markGivenBack() end
    elseif hasChanged == nil then
      put(NOT_FAST)
      loadMixed().loadGeneral().applyRun(run, action or 'consume', calls, now, grace)
    end
    if run.isMixed then loadMixed().forget(run) end
  end
  return last + 1
end

return decideStep, loadMixed

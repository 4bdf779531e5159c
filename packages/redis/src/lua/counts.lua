-- The fast path. It decides a run: a `consume` or a `refund` under one list of rules, for each of several sets of
-- keys. It decides as apply-call.lua does, and leaves to that the start of a ban, and what mixed-keys.lua names.
--
-- The answer to equal calls of `consume` has three parts, each of which goes through the terms. Times are relative to
-- `now`.
--   1. What was used before. Under an override, this follows OVERRIDE_FOLLOWS, its limit, and its end or NEVER.
--   2. If calls were allowed: the reset time and the stamp. For a token bucket these are one number, for each call.
--   3. If calls were refused: the reset time and the wait.
-- For a run that suits fixed-windows.lua, part 1 also has when each window opened, and the rest follows from that.
--
-- The answer to a refund has, for each term, what is used, the reset time and the wait. So has that to calls which
-- are blocked or banned, after ALL_BLOCKED or ALL_BANNED, and with the end of the term's block or ban.
local FOREVER, NEVER, TOKEN_BUCKET, NOT_FAST, OVERRIDE_FOLLOWS = import 'constants'
local KEYS = import 'globals'
local stateKeyCount = import 'batch'
local floor, max = import 'maths'
local waitFor, resetTime = import 'count'
local put = import 'put'
local isRepeat, markGivenBack = import 'marker'
local runOf, readKey, writeKey, loadMixed = import 'run'

local function putUnspent(count, cost, now)
  local rule = count.rule
  put(rule.steps.used(count, rule))
  put(resetTime(count, rule, now) - now)
  put(waitFor(count, rule, cost, now))
end

-- These two return false, having changed nothing, for calls that need the general path.
local function consume(run, calls, now, grace)
  local fitting, firstBan, onlyWindows = calls, calls, run.onlyWindows
  if run.refusal then
    if run.hasOverride then return false end
    put(run.refusal)
    for index = 1, #run do
      putUnspent(run[index], run[index].cost, now)
      put(max(0, (run[index].refusedUntil or NEVER) - now))
    end
    return true
  end
  for index = 1, #run do
    local count = run[index]
    local rule = count.rule
    if onlyWindows and count.expiresAt ~= count.time + rule.window then return false end
    local used = rule.steps.used(count, rule)
    count.usedBefore = used
    if calls * count.cost > rule.capacity - used then
      local room = max(0, floor((rule.capacity - used) / count.cost))
      if room < fitting then fitting = room end
      if rule.blockFor and room < firstBan then firstBan = room end
    end
  end
  -- A wait may outlast an override.
  if fitting < calls and (fitting >= firstBan or run.hasOverride) then return false end

  for index = 1, #run do
    local count = run[index]
    if count.overrideEnd then
      put(OVERRIDE_FOLLOWS)
      put(count.rule.limit)
      put(count.overrideEnd == FOREVER and NEVER or count.overrideEnd)
    end
    put(count.usedBefore)
    if onlyWindows then put(count.time - now) end
  end
  if fitting > 0 then
    for index = 1, #run do
      local count = run[index]
      local rule = count.rule
      if rule.strategy == TOKEN_BUCKET then
        for _ = 1, fitting do put(rule.steps.spend(count, rule, count.cost) - now) end
      else
        local stamp = rule.steps.spend(count, rule, fitting * count.cost)
        if not onlyWindows then
          put(count.expiresAt - now)
          put(stamp - now)
        end
      end
    end
    for index = 1, #run.keys do writeKey(run.keys[index], now, grace) end
  end
  if fitting < calls and not onlyWindows then
    for index = 1, #run do
      local count = run[index]
      put(resetTime(count, count.rule, now) - now)
      put(waitFor(count, count.rule, count.cost, now))
    end
  end
  return true
end

local function refund(run, _, now, grace)
  if run.refusal or run.hasOverride or isRepeat then return false end
  for index = 1, #run do
    local count = run[index]
    if count.rule.steps.used(count, count.rule) == 0 then return false end
  end
  for index = 1, #run do
    local count = run[index]
    count.rule.steps.giveBack(count, count.rule, count.cost, count.stamp)
    putUnspent(count, 1, now)
  end
  for index = 1, #run.keys do writeKey(run.keys[index], now, grace) end
  markGivenBack()
  return true
end

-- Decides a step, whose fields ../batch.ts describes, and returns the next key. Where fixed-windows.lua can go on,
-- that is after one key.
local function decideStep(now, grace, first, last, calls, firstTerm, lastTerm, logsBefore, details, action)
  local run = runOf(firstTerm, lastTerm)
  local keys, logs, detail, isRefund = run.keys, run.logs, 0, action == 'refund'
  if run.onlyWindows then last = first end
  for turn = first, last do
    for index = 1, details and #run or 0 do
      local count = run[index]
      if isRefund then count.stamp, detail = details[detail + 1], detail + 1 end
      if count.rule.boundsByKey then count.rule.bounds, detail = details[detail + 1], detail + 1 end
    end
    for index = 1, logs > 0 and #run or 0 do
      local count = run[index]
      if count.logOffset then
        count.logPosition = logsBefore + count.logOffset
        count.log = KEYS[stateKeyCount + count.logPosition]
      end
    end
    local isRead = true
    for index = 1, #keys do
      local key = keys[index]
      if action then key.position, detail = details[detail + 1], detail + 1 else key.position = turn end
      if logs == 0 then
        isRead = isRead and readKey(run, key, now)
      elseif isRead then
        -- Reading fails if a log's key holds something else, which the general path then reports.
        local succeeded, result = pcall(readKey, run, key, now)
        isRead = succeeded and result
      end
    end
    if not (isRead and (isRefund and refund or consume)(run, calls, now, grace)) then
      put(NOT_FAST)
      loadMixed().loadGeneral().applyRun(run, action or 'consume', calls, now, grace)
    end
    if run.isMixed then loadMixed().forget(run) end
    logsBefore = logsBefore + logs
  end
  return last + 1
end

return decideStep, loadMixed

-- The fast path. It decides a run: the same `consume`, several times, on each of several keys. It decides as
-- apply-call.lua does, for a key that is new or holds just the counts of the run's rules, in their order. Any other
-- key, and a run that would start a ban, goes to the general path.
--
-- The answer for a key has three parts, each of which goes through the terms. Times are relative to `now`.
--   1. What was used before the run.
--   2. If calls were allowed: the reset time and the stamp. For a token bucket these are one number, for each call.
--   3. If calls were refused: the reset time and the wait.
-- For a run that suits fixed-windows.lua, part 1 also has when each window opened, and the rest follows from that.
local NEVER, FOREVER, SLIDING, TOKEN_BUCKET, CONCURRENCY, NOT_FAST = import 'constants'
local KEYS, call, read, pack = import 'globals'
local stateKeyCount, storedValues, COUNT_BYTES = import 'batch'
local terms, TERM_FIELDS, TERM_HEAD, TERM_LAYOUT, TERM_WINDOW, TERM_COST = import 'batch'
local rules = import 'rules'
local isOtherType = import 'other-types'
local floor, max = import 'maths'
local waitFor, resetTime = import 'count'
local lifetimeText = import 'lifetime-text'
local put = import 'put'

local general

local function loadGeneral()
  general = general or (function()
    include 'general'
  end)()
  saveGeneral = general.save -- luacheck: ignore 111 (main.lua declares it)
  return general
end

local runs = {}

-- A run is a list of counts, one for each term, which serve one key after another.
-- Each key has the same logs among KEYS: for each term that keeps one, its own and then its variant's.
local function newRun(firstTerm, lastTerm)
  local run = { nil, size = 0, logs = 0 }
  for term = firstTerm, lastTerm do
    local rule, field = rules[term], term * TERM_FIELDS
    local count = {
      rule = rule, term = term, head = terms[field + TERM_HEAD], layout = terms[field + TERM_LAYOUT],
      cost = terms[field + TERM_COST], time = 0, used = 0, carry = 0, expiresAt = 0, usedBefore = 0,
    }
    if rule.strategy == SLIDING or rule.strategy == CONCURRENCY then
      count.logOffset, run.logs = run.logs + 1, run.logs + (rule.variant and 2 or 1)
    end
    run[#run + 1], run.size = count, run.size + #count.head + COUNT_BYTES
  end
  runs[firstTerm] = run
  return run
end

-- Brings the counts up to `now`, and changes nothing in Redis. Returns how many of the calls fit, and when the key
-- expires. Returns nothing if the key needs the general path.
local function advanceRun(run, value, calls, logsBefore, now, onlyWindows)
  local fitting, at, storedExpiry, firstBan = calls, 1, NEVER, calls
  for index = 1, #run do
    local count = run[index]
    local rule, time, used, carry, expiresAt = count.rule, NEVER, 0, 0, NEVER
    if value then
      local head
      head, time, used, carry, expiresAt, at = read(count.layout, value, at)
      if head ~= count.head then return end
      if expiresAt > storedExpiry then storedExpiry = expiresAt end
      if expiresAt <= now then time, used, carry, expiresAt = NEVER, 0, 0, NEVER end
    end
    count.time, count.used, count.carry, count.expiresAt = time, used, carry, expiresAt
    if count.logOffset then
      local log = stateKeyCount + logsBefore + count.logOffset
      count.log = KEYS[log]
      if rule.variant and call('EXISTS', KEYS[log + 1]) == 1 then return end
    end
    local steps = rule.steps
    if rule.variant and expiresAt > now and not steps.wrote(count, rule, now) then return end
    steps.advance(count, rule, now)
    if onlyWindows and count.expiresAt ~= count.time + rule.window then return end
    used = steps.used(count, rule)
    count.usedBefore = used
    if calls * count.cost > rule.capacity - used then
      local room = max(0, floor((rule.capacity - used) / count.cost))
      if room < fitting then fitting = room end
      if rule.blockFor and room < firstBan then firstBan = room end
    end
  end
  if fitting == calls or fitting < firstBan then return fitting, storedExpiry end
end

-- Returns the key's new value, and when it expires.
local function spendRun(run, calls, now, grace, onlyWindows)
  local value, expiry = nil, NEVER
  for index = 1, #run do
    local count = run[index]
    local rule = count.rule
    if rule.strategy == TOKEN_BUCKET then
      for _ = 1, calls do put(rule.steps.spend(count, rule, count.cost) - now) end
    else
      local stamp = rule.steps.spend(count, rule, calls * count.cost)
      if not onlyWindows then
        put(count.expiresAt - now)
        put(stamp - now)
      end
    end
    local expiresAt = count.expiresAt
    if count.log then call('PEXPIRE', count.log, lifetimeText(expiresAt - now + grace)) end
    local record = pack(count.layout, count.head, count.time, count.used, count.carry, expiresAt)
    value = value and value .. record or record
    if expiresAt > expiry then expiry = expiresAt end
  end
  return value, expiry
end

-- Returns the next key to decide. Where fixed-windows.lua can go on, that is after one key.
local function consume(firstKey, lastKey, calls, firstTerm, lastTerm, logsBefore, now, grace, bounds)
  local run = runs[firstTerm] or newRun(firstTerm, lastTerm)
  local onlyWindows = terms[firstTerm * TERM_FIELDS + TERM_WINDOW] > 0
  if onlyWindows then lastKey = firstKey end
  local size, logs, boundsUsed = run.size, run.logs, 0
  for key = firstKey, lastKey do
    for index = 1, bounds and #run or 0 do
      local rule = run[index].rule
      if rule.boundsByKey then rule.bounds, boundsUsed = bounds[boundsUsed + 1], boundsUsed + 1 end
    end
    local value, fitting, storedExpiry = storedValues[key], nil, nil
    if value and #value == size or not value and not isOtherType(key) then
      if logs == 0 then
        fitting, storedExpiry = advanceRun(run, value, calls, logsBefore, now, onlyWindows)
      else
        -- Reading fails if a log's key holds something else, which the general path then reports.
        local isRead
        isRead, fitting, storedExpiry = pcall(advanceRun, run, value, calls, logsBefore, now)
        fitting = isRead and fitting
      end
    end
    if fitting then
      for index = 1, #run do
        put(run[index].usedBefore)
        if onlyWindows then put(run[index].time - now) end
      end
      if fitting > 0 then
        local written, expiry = spendRun(run, fitting, now, grace, onlyWindows)
        storedValues[key] = written
        if expiry == storedExpiry and grace == 0 then
          call('SETRANGE', KEYS[key], '0', written)
        elseif expiry == FOREVER then
          call('SET', KEYS[key], written)
        else
          call('SET', KEYS[key], written, 'PX', lifetimeText(expiry - now + grace))
        end
      end
      if fitting < calls and not onlyWindows then
        for index = 1, #run do
          local count = run[index]
          put(resetTime(count, count.rule, now) - now)
          put(waitFor(count, count.rule, count.cost, now))
        end
      end
    else
      put(NOT_FAST)
      loadGeneral().applyRun(run, key, calls, logsBefore, now, grace)
    end
    logsBefore = logsBefore + logs
  end
  return lastKey + 1
end

return consume, loadGeneral

-- A run is a list of counts, one for each term, which serve one call after another. `run.keys` has the same counts,
-- in a list for each key of a call. This file reads a key's stored value into such a list, and writes it back.
local MARK, NEVER, SLIDING, CONCURRENCY = import 'constants'
local KEYS, call, read, pack = import 'globals'
local stateKeyCount, storedValues, COUNT_BYTES = import 'batch'
local terms, TERM_FIELDS, TERM_KEY, TERM_HEAD, TERM_LAYOUT, TERM_WINDOW, TERM_COST = import 'batch'
local rules = import 'rules'
local isOtherType = import 'other-types'
local lifetimeText, writeValue = import 'lifetime'

local function hasVariantLog(count)
  return count.log and call('EXISTS', KEYS[stateKeyCount + count.logPosition + 1]) == 1
end

local mixed

local function loadMixed()
  mixed = mixed or (function()
    include 'mixed-keys'
  end)()
  return mixed
end

local runs = {}

-- Each call has the same logs among KEYS: for each term that keeps one, its own and then its variant's.
local function runOf(firstTerm, lastTerm)
  if runs[firstTerm] then return runs[firstTerm] end
  local run = { nil, keys = { nil }, logs = 0, onlyWindows = terms[firstTerm * TERM_FIELDS + TERM_WINDOW] > 0 }
  for term = firstTerm, lastTerm do
    local rule, field = rules[term], term * TERM_FIELDS
    local key = run.keys[terms[field + TERM_KEY]] or { nil, size = 0, position = 0, expiry = NEVER }
    local count = {
      rule = rule, term = term, key = key, head = terms[field + TERM_HEAD], layout = terms[field + TERM_LAYOUT],
      cost = terms[field + TERM_COST], time = 0, used = 0, carry = 0, expiresAt = 0, usedBefore = 0,
    }
    if rule.strategy == SLIDING or rule.strategy == CONCURRENCY then
      count.logOffset, run.logs = run.logs + 1, run.logs + (rule.variant and 2 or 1)
    end
    if rule.boundsByKey then run.hasBounds = true end
    run[#run + 1], run.keys[terms[field + TERM_KEY]] = count, key
    key[#key + 1], key.size = count, key.size + #count.head + COUNT_BYTES
  end
  runs[firstTerm] = run
  return run
end

-- Brings a key's counts up to `now`, and changes nothing in Redis. Returns false if the key needs the general path.
local function readKey(run, key, position, now)
  local value, at, expiry = storedValues[position], 1, NEVER
  if value then
    if #value ~= key.size then return loadMixed().read(run, key, value, now) end
  elseif isOtherType(position) then
    return false
  end
  for index = 1, #key do
    local count = key[index]
    local rule, time, used, carry, expiresAt = count.rule, NEVER, 0, 0, NEVER
    if value then
      local head
      head, time, used, carry, expiresAt, at = read(count.layout, value, at)
      if head ~= count.head then return loadMixed().read(run, key, value, now) end
      if expiresAt > expiry then expiry = expiresAt end
      if expiresAt <= now then time, used, carry, expiresAt = NEVER, 0, 0, NEVER end
    end
    count.time, count.used, count.carry, count.expiresAt = time, used, carry, expiresAt
    if rule.variant and (hasVariantLog(count) or expiresAt > now and not rule.steps.wrote(count, rule, now)) then
      return false
    end
    rule.steps.advance(count, rule, now)
  end
  key.expiry = expiry
  return true
end

local function writeKey(key, now, grace)
  local value, expiry, isWhole, position = false, NEVER, true, key.position
  for index = 1, #key do
    local count = key[index]
    local expiresAt = count.expiresAt
    if count.log and count.used > 0 then call('PEXPIRE', count.log, lifetimeText(expiresAt - now + grace)) end
    if expiresAt > now then
      local record = pack(count.layout, count.head, count.time, count.used, count.carry, expiresAt)
      value = value and value .. record or isWhole and record or MARK .. record
      if expiresAt > expiry then expiry = expiresAt end
    else
      isWhole = false
    end
  end
  if key.state then isWhole, value, expiry = false, mixed.encode(key, now) end
  storedValues[position] = value
  -- Writing in place keeps the key's expiry, and costs less than a SET.
  if isWhole and expiry == key.expiry and grace == 0 then return call('SETRANGE', KEYS[position], '0', value) end
  return writeValue(KEYS[position], value, expiry - now + grace)
end

export(runOf, readKey, writeKey, loadMixed)

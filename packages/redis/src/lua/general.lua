-- Decides any call at all. Each key is decoded once, and written once when the batch ends.
local NEVER = import 'constants'
local KEYS = import 'globals'
local stateKeyCount, storedValues = import 'batch'
local writeValue = import 'lifetime'
local isRepeat, markGivenBack = import 'marker'
local isOtherType = import 'other-types'
local FIRST_RULE, decodeState, encodeState, forgetEnded = import 'state'
local applyCall = import 'apply-call'

-- Both are by key position. Only a key that has changed has a lifetime.
local states, lifetimes = {}, {}
local gaveBack = false

-- Returns false for a key that holds something else.
local function loadState(key)
  local value = storedValues[key]
  -- The value is now out of date. An empty one makes the fast path send later calls on this key here.
  storedValues[key] = ''
  if not value then return not isOtherType(key) and { NEVER, NEVER } end
  local decoded, state = pcall(decodeState, value)
  return decoded and state
end

-- A log comes as its position among the keys that follow the state keys.
local function logKey(position) return position and KEYS[stateKeyCount + position] end

local function applyToStored(action, entries, now, grace)
  for _, entry in ipairs(entries) do
    if states[entry.key] == nil then states[entry.key] = loadState(entry.key) end
    if entry.log then entry.log, entry.variantLog = logKey(entry.log), logKey(entry.variantLog) end
    if entry.extraLog then
      entry.extraLog, entry.extraVariantLog = logKey(entry.extraLog), logKey(entry.extraVariantLog)
    end
    if action == 'refund' or action == 'credit' or entry.renews then
      if isRepeat then entry.cost, entry.receipt, entry.renews = 0, { 0, 0, 0 }, nil end
      gaveBack = gaveBack or states[entry.key] and states[entry.key][FIRST_RULE]
    end
  end
  if not applyCall(action, entries, states, now, grace) then return end
  for _, entry in ipairs(entries) do
    local lifetime = forgetEnded(states[entry.key], now) - now
    lifetimes[entry.key] = lifetime > 0 and lifetime + grace or 0
  end
end

-- Takes over equal calls of a run from counts.lua.
local function applyRun(run, action, calls, now, grace)
  for _ = 1, calls do
    -- The nils reserve room, since growing a table costs more than making it.
    local entries = { nil }
    for index, count in ipairs(run) do
      local entry = {
        key = count.key.position, rule = count.term, cost = count.cost, own = nil, wait = nil, asked = nil,
      }
      if count.log then
        entry.log, entry.variantLog = count.logPosition, count.rule.variant and count.logPosition + 1
      end
      if count.stamp then entry.receipt = { count.stamp, 0, 0 } end
      entries[index] = entry
    end
    applyToStored(action, entries, now, grace)
  end
end

local function saveChanged()
  if gaveBack then markGivenBack() end
  for key, lifetime in pairs(lifetimes) do
    writeValue(KEYS[key], lifetime > 0 and encodeState(states[key]), lifetime)
  end
end

return { apply = applyToStored, applyRun = applyRun, save = saveChanged }

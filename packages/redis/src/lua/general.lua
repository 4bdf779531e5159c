-- Decides any call at all. Each key is decoded once, and written once when the batch ends.
local NEVER, FOREVER = import 'constants'
local KEYS, call = import 'globals'
local stateKeyCount, storedValues = import 'batch'
local lifetimeText = import 'lifetime-text'
local hasMarker = import 'rules'
local isOtherType = import 'other-types'
local FIRST_RULE, decodeState, encodeState, forgetEnded = import 'state'
local applyCall = import 'apply-call'

local MARKER_LIFETIME_MS = '120000'

-- Both are by key position. Only a key that has changed has a lifetime.
local states, lifetimes = {}, {}
-- Giving back twice would admit too much, so a batch that the client may send again leaves a marker.
local marker = hasMarker and KEYS[#KEYS]
local repeated, gaveBack = marker and call('EXISTS', marker) == 1, false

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
    if marker and (action == 'refund' or action == 'credit' or entry.renews) then
      if repeated then entry.cost, entry.receipt, entry.renews = 0, { 0, 0, 0 }, nil end
      gaveBack = gaveBack or states[entry.key] and states[entry.key][FIRST_RULE]
    end
  end
  if not applyCall(action, entries, states, now, grace) then return end
  for _, entry in ipairs(entries) do
    local lifetime = forgetEnded(states[entry.key], now) - now
    lifetimes[entry.key] = lifetime > 0 and lifetime + grace or 0
  end
end

-- Takes over a run's calls on one key from counts.lua.
local function applyRun(run, key, calls, logsBefore, now, grace)
  for _ = 1, calls do
    -- The nils reserve room, since growing a table costs more than making it.
    local entries = { nil }
    for index, count in ipairs(run) do
      local entry = { key = key, rule = count.term, cost = count.cost, own = nil, wait = nil, asked = nil }
      if count.logOffset then
        entry.log = logsBefore + count.logOffset
        entry.variantLog = count.rule.variant and entry.log + 1
      end
      entries[index] = entry
    end
    applyToStored('consume', entries, now, grace)
  end
end

local function saveChanged()
  if gaveBack then call('SET', marker, '1', 'PX', MARKER_LIFETIME_MS) end
  for key, lifetime in pairs(lifetimes) do
    if lifetime == 0 then
      call('DEL', KEYS[key])
    elseif lifetime == FOREVER then
      call('SET', KEYS[key], encodeState(states[key]))
    else
      call('SET', KEYS[key], encodeState(states[key]), 'PX', lifetimeText(lifetime))
    end
  end
end

return { apply = applyToStored, applyRun = applyRun, save = saveChanged }

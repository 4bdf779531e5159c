/** Any call at all. A key that it touches is decoded once and written once, when the batch ends. */
export const GENERAL = `
local lifetimes = {}
-- Giving back twice would admit too much, so a batch that the client may send again leaves a marker.
local MARKER_LIFETIME = '120000'
local marker = batch[3] and KEYS[#KEYS]
local repeated, gaveBack = marker and call('EXISTS', marker) == 1, false

-- False for a key that holds something else.
local function loadState(key)
  local value = values[key]
  values[key] = DECODED
  if not value then return not (anyOtherType and call('EXISTS', KEYS[key]) == 1) and { NEVER, NEVER } end
  local decoded, state = pcall(decodeState, value)
  return decoded and state
end

local function apply(action, entries, now, grace)
  for _, entry in ipairs(entries) do
    if states[entry.key] == nil then states[entry.key] = loadState(entry.key) end
    if marker and (action == 'refund' or action == 'credit') then
      if repeated then entry.cost, entry.receipt = 0, { 0, 0, 0 } end
      gaveBack = gaveBack or states[entry.key] and states[entry.key][FIRST_RULE]
    end
  end
  if not applyCall(action, entries, now, grace) then return end
  for _, entry in ipairs(entries) do
    local lifetime = prune(states[entry.key], now) - now
    lifetimes[entry.key] = lifetime > 0 and lifetime + grace or 0
  end
end

local function save()
  if gaveBack then call('SET', marker, '1', 'PX', MARKER_LIFETIME) end
  for key, lifetime in pairs(lifetimes) do
    if lifetime == 0 then call('DEL', KEYS[key])
    elseif lifetime == FOREVER then call('SET', KEYS[key], encodeState(states[key]))
    else call('SET', KEYS[key], encodeState(states[key]), 'PX', string.format('%d', lifetime)) end
  end
end

return apply, save
`;

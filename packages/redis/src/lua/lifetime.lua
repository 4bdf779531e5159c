local FOREVER = import 'constants'
local call = import 'globals'

-- Formatting a number is slow, and the keys of a batch often get the same lifetime.
local lastLifetime, lastText

local function lifetimeText(lifetime)
  if lifetime ~= lastLifetime then lastLifetime, lastText = lifetime, string.format('%d', lifetime) end
  return lastText
end

-- Without a value, it deletes the key.
local function writeValue(name, value, lifetime)
  if not value then return call('DEL', name) end
  if lifetime == FOREVER then return call('SET', name, value) end
  return call('SET', name, value, 'PX', lifetimeText(lifetime))
end

export(lifetimeText, writeValue)

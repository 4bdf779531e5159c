-- Giving back twice would admit too much, so a batch that the client may send again leaves a marker.
local KEYS, call = import 'globals'
local hasMarker = import 'rules'

local MARKER_LIFETIME_MS = '120000'

local isRepeat = hasMarker and call('EXISTS', KEYS[#KEYS]) == 1
local isMarked = isRepeat or not hasMarker

local function markGivenBack()
  if not isMarked then isMarked = call('SET', KEYS[#KEYS], '1', 'PX', MARKER_LIFETIME_MS) end
end

export(isRepeat, markGivenBack)

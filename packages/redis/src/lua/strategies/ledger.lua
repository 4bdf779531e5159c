-- Taking a slot out of the middle of a log changes every total on one side of it. So a long log notes such releases in
-- a ledger, and is rewritten only once they are a share of its length. See docs/internals/redis.md.
--
-- `carry` rises at once, so the last total less `carry` is still what is used. The oldest and the newest item are
-- never left wholly released.
local call, read, pack = import 'globals'
local min, max = import 'maths'
local OLDEST, NEWEST, ITEM_BYTES, MOST_PUSHED, item, lengthOf = import 'strategies/log'

local NOTE_BYTES, ITEMS_PER_NOTE, MOST_STEPS = 16, 16, 32

-- Returns the notes, and the total before the oldest item. Returns nothing if the log has no ledger.
local function readLedger(count)
  local head = call('LINDEX', count.log, OLDEST)
  if #head > ITEM_BYTES then return string.sub(head, ITEM_BYTES + 2), (select(2, read('<dd', head))) end
end

-- Returns how much of the item with this time was released, and where its note begins.
local function findNote(notes, time)
  -- A time's first two bytes are mostly zero, which would make the search slow.
  local sought, at = string.sub(pack('<d', time), 3), 0
  repeat
    at = string.find(notes, sought, at + 1, true)
    if not at then return 0 end
  until at % NOTE_BYTES == 3 and read('<d', notes, at - 2) == time
  return select(2, read('<dd', notes, at - 2)), at - 2
end

local function withoutNote(notes, at)
  return at and string.sub(notes, 1, at - 1) .. string.sub(notes, at + NOTE_BYTES) or notes
end

-- Returns an item's time, its size, how much of that is still held, and where its note begins.
local function slotsAt(count, notes, position)
  local time, total = item(count, position)
  local size = total - select(2, item(count, position - 1))
  local released, at = findNote(notes, time)
  return time, size, max(0, size - released), at
end

-- Applies the notes and removes the ledger. The count stays as it is, so a call that saves nothing may do this too.
local function settle(count)
  count.hasLedger = false
  local notes, before = readLedger(count)
  if not notes then return end
  local released = {}
  for at = 1, #notes, NOTE_BYTES do
    local time, amount = read('<dd', notes, at)
    released[time] = amount
  end
  local items, chunk, running = call('LRANGE', count.log, '1', NEWEST), {}, count.carry
  for index = 1, #items do
    local time, total = read('<dd', items[index])
    local held = total - before - (released[time] or 0)
    before = total
    if held > 0 then
      running = running + held
      chunk[#chunk + 1] = pack('<dd', time, running)
    end
    if #chunk == MOST_PUSHED or index == #items and #chunk > 0 then
      call('RPUSH', count.log, unpack(chunk))
      chunk = {}
    end
  end
  -- The old items go last, since a list that is empty for a moment loses its expiry.
  call('LTRIM', count.log, #items + 1, NEWEST)
end

local function release(count, position, cost)
  local notes, before = readLedger(count)
  if not notes then
    notes, before, position = '', count.carry, position + 1
    call('LPUSH', count.log, pack('<dd', 0, before))
  end
  local time, size, held, at = slotsAt(count, notes, position)
  local taken = min(cost, held, count.used)
  notes = withoutNote(notes, at) .. pack('<dd', time, size - held + taken)
  count.used, count.carry = count.used - taken, count.carry + taken
  if count.used == 0 then return call('DEL', count.log) end

  local length = lengthOf(count)
  local first, last = 1, length - 1
  while true do
    size, held, at = select(2, slotsAt(count, notes, last))
    if held > 0 then break end
    notes, count.carry, last = withoutNote(notes, at), count.carry - size, last - 1
  end
  while true do
    time, size, held, at = slotsAt(count, notes, first)
    if held > 0 then break end
    notes, before, first = withoutNote(notes, at), before + size, first + 1
  end
  count.hasLedger = before ~= count.carry
  if not count.hasLedger then return call('LTRIM', count.log, first, last) end
  if last - first + 2 < length then call('LTRIM', count.log, first - 1, last) end
  -- No receipt has this time, and it expires along with the oldest item.
  call('LSET', count.log, OLDEST, pack('<dd', time - 0.5, before) .. 'R' .. notes)
  if #notes / NOTE_BYTES * ITEMS_PER_NOTE > last - first then settle(count) end
end

-- The time of the nth oldest unit that is held. If that is far off, it settles the log and returns nothing.
local function timeOfUnit(count, nth)
  local notes = readLedger(count)
  for position = 1, notes and MOST_STEPS or 0 do
    local time, _, held = slotsAt(count, notes, position)
    nth = nth - held
    if nth <= 0 then return time end
  end
  settle(count)
end

return { release = release, settle = settle, timeOfUnit = timeOfUnit }

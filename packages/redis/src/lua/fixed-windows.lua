-- A short cut through counts.lua, with the same answers, for a run whose rules are all `fixed` and open on their
-- first call. It reads no rule and makes no function. It stops at a key that holds anything but these rules' windows,
-- their running bans and then their overrides, where only some of the calls fit, or where a ban may start.
--
-- luacheck: read globals lastKey calls firstTerm lastTerm now grace, globals key
local NEVER, FOREVER, OVERRIDE, OVERRIDE_FOLLOWS, BAN_FOLLOWS, GREATEST_INTEGER_REPLY = import 'constants'
local KEYS, call, read, pack = import 'globals'
local reply, replyLength = import 'server-time'
local storedValues, COUNT_BYTES, RULES_ARGUMENT = import 'batch'
local terms, TERM_FIELDS, TERM_HEAD, TERM_LAYOUT, TERM_WINDOW, TERM_CAPACITY, TERM_COST = import 'batch'

-- The record of a ban: its letter, and its size if it names no member.
local POLICY_LETTER, POLICY_BYTES = 80, 51

local first, last = firstTerm * TERM_FIELDS, lastTerm * TERM_FIELDS
local size, mayBan, knownLifetime, knownText = 0, nil, nil, nil
for term = first, last, TERM_FIELDS do size = size + #terms[term + TERM_HEAD] + COUNT_BYTES end
-- The fields of the term in hand, which for a single rule serve every key.
local loaded, head, layout, window, capacity, cost, overrideHead, overrideLayout

for current = key, terms[first + TERM_WINDOW] > 0 and lastKey or 0 do
  local value = storedValues[current]
  -- How many of the value's bytes are not windows, and have not been read yet.
  local unread = value and #value - size or 0
  if unread < 0 then break end
  -- `expiry` is the last end of a window that is open, and `opens` that of one which this run opens.
  local term, length, at, expiry = first, replyLength, 1, NEVER
  local opens, written, refuses, isBanned, isOverridden
  repeat
    if term ~= loaded then
      loaded, head, layout, window = term, terms[term + TERM_HEAD], terms[term + TERM_LAYOUT], terms[term + TERM_WINDOW]
      capacity, cost, overrideHead = terms[term + TERM_CAPACITY], terms[term + TERM_COST], nil
    end
    local time, used, expiresAt = now, 0, NEVER
    if value then
      local found, _
      found, time, used, _, expiresAt, at = read(layout, value, at)
      if found ~= head then break end
    end
    local isOwn = expiresAt == time + window
    if expiresAt <= now then
      time, used, expiresAt = now, 0, now + window
      if not opens or expiresAt > opens then opens = expiresAt end
    elseif not isOwn then
      break
    elseif expiresAt > expiry then
      expiry = expiresAt
    end
    local total, limit = used + calls * cost, capacity
    if unread > 0 then
      if unread >= POLICY_BYTES and string.byte(value, at) == POLICY_LETTER then
        local _, bannedUntil, _, _, _, _, memberBytes = read('<ddddddI2', value, at + 1)
        -- The ban beside another window's count may be that of another rule of this name.
        if bannedUntil <= now or memberBytes > 0 or not isOwn then break end
        if bannedUntil >= GREATEST_INTEGER_REPLY and bannedUntil < FOREVER then break end
        at, unread, isBanned = at + POLICY_BYTES, unread - POLICY_BYTES, true
        reply[length + 1] = BAN_FOLLOWS
        length = length + 2
        reply[length] = bannedUntil < FOREVER and bannedUntil or NEVER
      else
        if not overrideHead then
          overrideHead = 'C' .. OVERRIDE .. string.sub(head, term == first and 6 or 2)
          overrideLayout = '<c' .. #overrideHead .. 'dddd'
        end
        local bytes = #overrideHead + COUNT_BYTES
        if unread >= bytes then
          local found, _, own, _, ends = read(overrideLayout, value, #value - unread + 1)
          if found == overrideHead then
            if ends <= now or own >= GREATEST_INTEGER_REPLY then break end
            if ends >= GREATEST_INTEGER_REPLY and ends < FOREVER then break end
            limit, unread, isOverridden = own, unread - bytes, true
            if ends > expiry then expiry = ends end
            reply[length + 1] = OVERRIDE_FOLLOWS
            reply[length + 2] = own
            length = length + 3
            reply[length] = ends < FOREVER and ends or NEVER
          end
        end
      end
    end
    if total > limit or isBanned then
      if used + cost <= limit and not isBanned or used >= GREATEST_INTEGER_REPLY then break end
      refuses = true
    elseif written then
      written = written .. pack(layout, head, time, total, 0, expiresAt)
    else
      written = pack(layout, head, time, total, 0, expiresAt)
    end
    reply[length + 1] = used
    length = length + 2
    reply[length] = time - now
    term = term + TERM_FIELDS
  until term > last

  -- A wait may outlast an override.
  local stops = term <= last or unread > 0 or isOverridden and refuses
  if isOverridden and not stops then written = written .. string.sub(value, size + 1) end
  if stops then -- luacheck: ignore 542 (nothing is written)
  elseif refuses then
    if mayBan == nil then mayBan = string.find(ARGV[RULES_ARGUMENT], '"blockFor"', 1, true) or false end
    stops, written = mayBan and not isBanned or not value, value
  elseif grace == 0 and not (opens and opens > expiry) then
    -- Writing in place keeps the key's expiry, and costs less than a SET.
    call('SETRANGE', KEYS[current], '0', written)
  else
    local lifetime = (opens and opens > expiry and opens or expiry) - now + grace
    if lifetime ~= knownLifetime then knownLifetime, knownText = lifetime, string.format('%d', lifetime) end
    -- MGET reports a key of another type as absent, and NX leaves that alone.
    stops = lifetime == FOREVER or not call('SET', KEYS[current], written, 'PX', knownText, value and 'XX' or 'NX')
  end
  if stops then
    for position = length, replyLength + 1, -1 do reply[position] = nil end
    break
  end
  storedValues[current] = written
  key, replyLength = current + 1, length
end

-- Decides a batch of calls. ../batch.ts writes the arguments, and ../answers.ts reads the reply.
-- scripts/embed/link-lua.mjs explains `import`, `export` and `include`, and joins these files into one script.
--
-- Redis runs the whole script for each batch, and every function or table that it makes costs time. So the cheapest
-- path comes first, and the rest is loaded only if it is needed.
local FOREIGN_TIME_GRACE_MS = import 'constants'
local serverNow, reply = import 'server-time'
local batch, stateKeyCount, FIRST_STEP, terms, TERM_FIELDS = import 'batch'

local decideRun, getMixed
local saveGeneral -- luacheck: ignore 221 (mixed-keys.lua sets it)

for index = FIRST_STEP, batch and #batch or FIRST_STEP do
  local now, key, lastKey, calls = -1, 1, stateKeyCount, 1
  local firstTerm, lastTerm, logsBefore, details, action = 1, #terms / TERM_FIELDS, 0, nil, nil
  if batch then now, key, lastKey, calls, firstTerm, lastTerm, logsBefore, details, action = unpack(batch[index]) end
  local grace = FOREIGN_TIME_GRACE_MS
  if now < 0 then now, grace = serverNow, 0 end

  repeat
    if calls then
      -- This moves `key` on to the first one that it cannot answer.
      include 'fixed-windows'
      if key > lastKey then break end
    end
    if not decideRun then
      decideRun, getMixed = (function()
        include 'counts'
      end)()
    end
    if not calls then
      getMixed().loadGeneral().apply(batch[index][2], batch[index][3], now, grace)
      break
    end
    key = decideRun(now, grace, key, lastKey, calls, firstTerm, lastTerm, logsBefore, details, action)
  until key > lastKey
end
if saveGeneral then saveGeneral() end
return reply

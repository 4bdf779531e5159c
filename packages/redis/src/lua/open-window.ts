/**
 * The commonest batch, answered before the script has parsed anything or made a function: the same run of `fixed`
 * calls on every key, each of which is new or has room in its open window. It answers as plain.ts does, and
 * leaves to it the first key that is otherwise, and those after.
 */
export const OPEN_WINDOW = `
local head, window, capacity, cost = MARK .. 'C' .. ARGV[2] .. '\\0\\0', ARGV[3] + 0, ARGV[4] + 0, ARGV[5] + 0
local size, layout = #head + 32, '<c' .. #head .. 'dddd'
for key = 1, #values do
  local value, time, used = values[key], serverNow, 0
  if value then
    if #value ~= size then break end
    local found, expiresAt, _
    found, time, used, _, expiresAt = read(layout, value)
    if found ~= head or expiresAt <= serverNow or expiresAt ~= time + window or cost > capacity - used then break end
    call('SETRANGE', KEYS[key], '0', pack(layout, head, time, used + cost, 0, expiresAt))
  elseif not call('SET', KEYS[key], pack(layout, head, time, cost, 0, time + window), 'PX', ARGV[3], 'NX') then
    break
  end
  reply[3 * key - 1], reply[3 * key], reply[3 * key + 1] = used, time + window - serverNow, time - serverNow
  answered = key
end
if answered == #values then return reply end
`;

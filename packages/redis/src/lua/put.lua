local FOREVER, GREATEST_INTEGER_REPLY = import 'constants'
local reply, replyLength = import 'server-time'

-- Adds a number to the reply.
local function put(number)
  replyLength = replyLength + 1
  reply[replyLength] = number < GREATEST_INTEGER_REPLY and number
    or number == FOREVER and 'Infinity'
    or string.format('%.0f', number)
end

local function putPair(first, second)
  if first < GREATEST_INTEGER_REPLY and second < GREATEST_INTEGER_REPLY then
    local length = replyLength + 2
    reply[length - 1] = first
    reply[length] = second
    replyLength = length
  else
    put(first)
    put(second)
  end
end

-- The first character keeps a client from reading the text as JSON.
local function putText(text)
  replyLength = replyLength + 1
  reply[replyLength] = '=' .. text
end

export(put, putPair, putText)

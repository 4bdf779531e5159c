-- Reads the batch's steps, and the stored value of each of its keys. ../batch.ts describes the arguments.
local KEYS, call = import 'globals'

local FIRST_STEP = 2
local TERMS_ARGUMENT, RULES_ARGUMENT, STEPS_ARGUMENT, FIRST_KEY_ARGUMENT = 1, 2, 3, 4
-- Where the fields of term number n are, counted from terms[n * TERM_FIELDS].
local TERM_FIELDS, TERM_KEY, TERM_HEAD, TERM_LAYOUT, TERM_WINDOW, TERM_CAPACITY, TERM_COST = 6, -5, -4, -3, -2, -1, 0
-- The size of a record without its head.
local COUNT_BYTES = 32

local words, decode = ARGV, cjson.decode
local terms = decode(words[TERMS_ARGUMENT])
-- The commonest batch has no list of steps.
local batch = words[STEPS_ARGUMENT] and decode(words[STEPS_ARGUMENT])
local stateKeyCount = batch and batch[1] or #KEYS
local crossesSlots = words[FIRST_KEY_ARGUMENT]
local storedValues
if crossesSlots then
  KEYS = { unpack(words, FIRST_KEY_ARGUMENT) } -- luacheck: ignore 311 (later files read it)
  include 'undeclared-keys'
else
  storedValues = call('MGET', unpack(KEYS, 1, stateKeyCount))
end

export(batch, stateKeyCount, crossesSlots, storedValues, FIRST_STEP, COUNT_BYTES, RULES_ARGUMENT)
export(terms, TERM_FIELDS, TERM_KEY, TERM_HEAD, TERM_LAYOUT, TERM_WINDOW, TERM_CAPACITY, TERM_COST)

-- Mirrors core's variant.ts.
local NEVER = import 'constants'
local NAME, STRATEGY, TIME, USED, CARRY, EXPIRES_AT, FIRST_RULE, findRule, ruleExpiry = import 'state'

local MOST_VARIANTS = 16

local function startsWith(text, start) return string.sub(text, 1, #start) == start end

local function belongsTo(stored, name)
  return stored == name or startsWith(stored, name .. '\1') or startsWith(stored, name .. '\2')
end

local function mayUse(plain, rule, log, now)
  local isFree = not plain or ruleExpiry(plain) <= now
  if isFree or plain[EXPIRES_AT] == NEVER then
    return not rule.nameTaken and (isFree or plain[STRATEGY] == rule.strategy)
  end
  local count = {
    time = plain[TIME], used = plain[USED], carry = plain[CARRY], expiresAt = plain[EXPIRES_AT], log = log,
  }
  return plain[STRATEGY] == rule.strategy and rule.steps.wrote(count, rule, now)
end

-- Whether a rule's count is stored under its variant's name on this key. `log` is the plain name's list.
local function usesVariant(state, rule, log, now)
  local live = 0
  for index = FIRST_RULE, #state do
    local stored = state[index]
    if startsWith(stored[NAME], rule.name .. '\2') and ruleExpiry(stored) > now then
      if stored[NAME] == rule.variant then return true end
      live = live + 1
    end
  end
  return live < MOST_VARIANTS and not mayUse(findRule(state, rule.name), rule, log, now)
end

-- If a rule's count is kept apart from the record `plain`: what follows the rule's name in the name of that count's
-- record, and of its log.
local function apartSuffix(state, plain, rule, now)
  local isTaken = plain and plain[STRATEGY] ~= rule.strategy and plain[EXPIRES_AT] > now
  if not isTaken and (rule.variant or #state < FIRST_RULE + (plain and 1 or 0)) then return end
  local suffix = select(rule.strategy + 1, '\2fixed', '\2sliding', '\2slidingCounter', '\2tokenBucket', '\2concurrency')
  local apart = findRule(state, rule.name .. suffix)
  if isTaken or apart and apart[EXPIRES_AT] > now then return suffix end
end

export(belongsTo, usesVariant, apartSuffix)

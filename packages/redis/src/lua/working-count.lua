-- Mirrors core's working-count.ts. `usedOf`, `remainingOf`, `resetOf` and `giveBackTo` also take nil, which stands
-- for the extra allowance of a rule that has none.
local NEVER, TOKEN_BUCKET = import 'constants'
local call = import 'globals'
local lifetimeText = import 'lifetime'
local max = import 'maths'
local waitFor, resetTime = import 'count'
local NAME, MEMBER, OTHERS_UNTIL, findRule, addRule, copyCount, storeCount = import 'state'
local withLimit = import 'controls'
local usesVariant, apartSuffix = import 'variant'

-- Copies the stored count, and brings the copy up to the call's time.
local function advanceCount(count)
  local stored = count.stored
  if count.apart then stored = findRule(count.state, count.apart) end
  copyCount(stored, count, count.now)
  count.rule.steps.advance(count, count.rule, count.now)
end

-- `log` is the name of the rule's list in Redis, if its strategy keeps one. `variantLog` is that of its variant.
-- `limit` is the key's own, if it has one.
local function newWorkingCount(state, rule, log, variantLog, now, grace, limit)
  local name = rule.name
  if rule.variant and usesVariant(state, rule, log, now) then name, log = rule.variant, variantLog end
  local count = {
    state = state, rule = rule, name = name, log = log, now = now, grace = grace, stored = findRule(state, name),
    time = NEVER, used = 0, carry = 0, expiresAt = NEVER,
  }
  local suffix = name == rule.name and apartSuffix(state, count.stored, rule, now)
  -- No call declares this log, which is in the slot of those that it does.
  if suffix then count.apart, count.log = name .. suffix, log and log .. suffix end
  if limit then
    count.rule = withLimit(rule, limit)
    if rule.strategy == TOKEN_BUCKET then count.name = rule.variant or name end
  end
  advanceCount(count)
  return count
end

local function usedOf(count) return count and count.rule.steps.used(count, count.rule) or 0 end
local function remainingOf(count) return count and max(0, count.rule.capacity - usedOf(count)) or 0 end
local function resetOf(count) return count and resetTime(count, count.rule, count.now) or NEVER end
local function waitOf(count, cost) return waitFor(count, count.rule, cost, count.now) end

-- Reads one of the optional fields of the rule's state: those for gaps, bans and members.
local function policyOf(count, field) return count.stored and count.stored[field] or NEVER end

-- Returns the rule's state with those fields, ready to be written.
local function writablePolicy(count)
  local stored = count.stored or addRule(count.state, count.name, count.rule.strategy)
  for field = #stored + 1, OTHERS_UNTIL do stored[field] = field == MEMBER and '' or NEVER end
  count.stored = stored
  return stored
end

local function saveCount(count)
  local name, stored = count.name, count.stored
  if count.apart then name, stored = count.apart, findRule(count.state, count.apart) end
  stored = stored or addRule(count.state, name, count.rule.strategy)
  stored[NAME] = name
  storeCount(count, stored)
  if not count.apart then count.stored = stored end
  if count.log and count.used > 0 then
    call('PEXPIRE', count.log, lifetimeText(count.expiresAt - count.now + count.grace))
  end
end

-- Returns the stamp for a refund.
local function spendOn(count, cost)
  if cost == 0 then return 0 end
  local stamp = count.rule.steps.spend(count, count.rule, cost)
  saveCount(count)
  return stamp
end

-- Returns whether the current window's count fell.
local function giveBackTo(count, cost, stamp)
  if cost == 0 or usedOf(count) == 0 then return false end
  local used, carry = count.used, count.carry
  count.rule.steps.giveBack(count, count.rule, cost, stamp)
  local fell = count.used < used or count.rule.strategy == TOKEN_BUCKET and count.carry > carry
  saveCount(count)
  advanceCount(count)
  return fell
end

export(newWorkingCount, usedOf, remainingOf, resetOf, waitOf, policyOf, writablePolicy, spendOn, giveBackTo)

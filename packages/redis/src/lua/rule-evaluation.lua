-- Mirrors core's rule-evaluation.ts. An evaluation is an entry of a call, to which apply-call.lua has added the
-- working counts `own` and `extra`, and the key's `pausedUntil` and `override`.
local NEVER, FOREVER, FIXED, CONCURRENCY, OTHERS_ACTIVE, OVERRIDDEN, PAUSED, INSPECTED = import 'constants'
local floor, min, max = import 'maths'
local rules = import 'rules'
local put, putPair, putText = import 'put'
local listedPart = import 'controls'
local newWorkingCount = import 'working-count'
local USED, EXPIRES_AT, BLOCKED_UNTIL, GAP_UNTIL, BANNED_UNTIL, STRIKES, FORGIVEN_AT = import 'state'
local MEMBER, MEMBER_UNTIL, OTHERS_UNTIL, waitForRuleRoom = import 'state'
local usedOf, remainingOf, resetOf, waitOf, policyOf, writablePolicy, spendOn, giveBackTo = import 'working-count'

-- The shortest wait over every way of sharing `cost` between a rule and its extra allowance.
local function sharedWait(own, extra, cost)
  local function ownWait(share) return share == 0 and 0 or waitOf(own, share) end
  local function extraWait(share) return share == cost and 0 or waitOf(extra, cost - share) end
  local low, high = 0, cost
  while low < high do
    local middle = low + floor((high - low) / 2)
    if ownWait(middle) >= extraWait(middle) then high = middle else low = middle + 1 end
  end
  return min(ownWait(low), low == 0 and FOREVER or extraWait(low - 1))
end

local function blockOrBanEnd(evaluation)
  return max(evaluation.own.state[BLOCKED_UNTIL], policyOf(evaluation.own, BANNED_UNTIL))
end

local function waitUnder(evaluation, own)
  local extra, cost = evaluation.extra, evaluation.asked
  local wait = waitOf(own, cost)
  if wait > 0 and extra then wait = cost == 0 and min(wait, waitOf(extra, 1)) or sharedWait(own, extra, cost) end
  if not own.stored then return max(wait, waitForRuleRoom(own.state, own.now)) end
  return own.rule.minGap and max(wait, policyOf(own, GAP_UNTIL) - own.now) or wait
end

-- A wait that outlasts the key's override ends when the usual limit has room.
local function allowingForEnd(evaluation, wait)
  local override, own = evaluation.override, evaluation.own
  if not override or own.now + wait < override[EXPIRES_AT] then return wait end
  local usual = newWorkingCount(own.state, rules[evaluation.rule], evaluation.log, evaluation.variantLog, own.now, 0)
  return max(override[EXPIRES_AT] - own.now, waitUnder(evaluation, usual))
end

-- How long until the rule itself admits `cost`, ignoring blocks, bans and pauses.
local function ruleWait(evaluation, cost)
  evaluation.asked = cost
  return allowingForEnd(evaluation, waitUnder(evaluation, evaluation.own))
end

local function renew(evaluation)
  local own, slots = evaluation.own, evaluation.renews
  local before = usedOf(own)
  giveBackTo(own, slots, evaluation.receipt[1])
  if before - usedOf(own) == slots then evaluation.stamp = spendOn(own, slots) end
end

local function charge(evaluation)
  if evaluation.renews then return renew(evaluation) end
  local own, extra, cost = evaluation.own, evaluation.extra, evaluation.cost
  if cost == 0 then return end
  if extra then
    evaluation.extraCost = min(max(0, cost - remainingOf(own)), remainingOf(extra))
    evaluation.extraStamp = spendOn(extra, evaluation.extraCost)
  end
  evaluation.stamp = spendOn(own, cost - (evaluation.extraCost or 0))
  if own.rule.minGap then
    writablePolicy(own)[GAP_UNTIL] = max(policyOf(own, GAP_UNTIL), own.now + own.rule.minGap)
  end
  if evaluation.member then
    local stored = writablePolicy(own)
    if stored[MEMBER] ~= evaluation.member then stored[OTHERS_UNTIL] = stored[MEMBER_UNTIL] end
    stored[MEMBER], stored[MEMBER_UNTIL] = evaluation.member, resetOf(own)
  end
end

local function credit(evaluation)
  local beyondOwn = max(0, evaluation.cost - usedOf(evaluation.own))
  giveBackTo(evaluation.own, evaluation.cost)
  giveBackTo(evaluation.extra, beyondOwn)
end

local function set(evaluation)
  local own = evaluation.own
  if own.rule.strategy == FIXED and evaluation.cost > 0 then own.used = 0 else giveBackTo(own, FOREVER) end
  spendOn(own, evaluation.cost)
end

local function refund(evaluation)
  local stamp, extraCost, extraStamp = unpack(evaluation.receipt)
  local own, extra = evaluation.own, evaluation.extra
  local stored, rule = own.stored, own.rule
  -- Core's hasLiftableBan and liftBan explain these steps.
  local liftable = rule.blockFor and rule.strategy ~= CONCURRENCY and policyOf(own, BANNED_UNTIL) > own.now
  if liftable and rule.minGap then
    local banEnd = stored[BANNED_UNTIL]
    liftable = banEnd < FOREVER and banEnd > max(resetOf(own), resetOf(extra))
      and banEnd - rule.blockFor[min(stored[STRIKES], #rule.blockFor)] >= stored[GAP_UNTIL]
  end
  local ownFell = giveBackTo(own, evaluation.cost - extraCost, stamp)
  local extraFell = giveBackTo(extra, extraCost, extraStamp)
  if liftable and (ownFell or extraFell) and remainingOf(own) + remainingOf(extra) > 0 then
    stored[BANNED_UNTIL], stored[STRIKES] = NEVER, stored[STRIKES] - 1
    stored[FORGIVEN_AT] = stored[STRIKES] > 0 and own.now + rule.forgiveAfter or NEVER
  end
end

local function ban(evaluation)
  local own, wait = evaluation.own, evaluation.wait
  if not own.stored and waitForRuleRoom(own.state, own.now) > 0 then return end
  local stored, rule, now = writablePolicy(own), own.rule, own.now
  local strikes = min(stored[FORGIVEN_AT] > now and stored[STRIKES] or 0, #rule.blockFor - 1)
  stored[BANNED_UNTIL] = now + max(rule.blockFor[strikes + 1], wait == FOREVER and 0 or wait)
  stored[STRIKES], stored[FORGIVEN_AT] = strikes + 1, stored[BANNED_UNTIL] + rule.forgiveAfter
end

-- Adds the fields of core's Verdict to the reply.
local function putVerdict(evaluation, exempt)
  local own, extra, override, wait = evaluation.own, evaluation.extra, evaluation.override, evaluation.wait
  local pausedUntil = evaluation.pausedUntil
  local refusedUntil = max(blockOrBanEnd(evaluation), pausedUntil)
  if refusedUntil > own.now then
    wait = max(allowingForEnd(evaluation, max(wait, refusedUntil - own.now)), refusedUntil - own.now)
  end
  local othersActive = evaluation.member and usedOf(own) > 0
    and policyOf(own, policyOf(own, MEMBER) == evaluation.member and OTHERS_UNTIL or MEMBER_UNTIL) > own.now
  putPair(usedOf(own) + usedOf(extra), refusedUntil > own.now and 0 or remainingOf(own) + remainingOf(extra))
  putPair(max(resetOf(own), resetOf(extra), refusedUntil), exempt and 0 or wait)
  putPair((othersActive and OTHERS_ACTIVE or 0) + (override and OVERRIDDEN or 0)
    + (pausedUntil ~= NEVER and PAUSED or 0) + (evaluation.inspect and INSPECTED or 0), evaluation.stamp or 0)
  putPair(evaluation.extraCost or 0, evaluation.extraStamp or 0)
  if override then putPair(override[USED], override[EXPIRES_AT]) end
  if pausedUntil ~= NEVER then put(pausedUntil) end
  if evaluation.inspect then putText(listedPart(own.state)) end
end

export(blockOrBanEnd, ruleWait, charge, credit, set, refund, ban, putVerdict)

import type { Rule } from './rule.js';
import { NEVER, ruleExpiry, type Count, type KeyState, type RuleState } from './state.js';
import { STRATEGIES } from './strategies/index.js';

/** Bounds a key's size when nearly every call has another window. Further variants share the plain name's count. */
const MOST_VARIANTS = 16;

/** Whether a stored name is a rule's own, or that of its extra allowance or of a variant. */
export function belongsTo(stored: string, name: string): boolean {
  return stored === name || stored.startsWith(`${name}\u0001`) || stored.startsWith(`${name}\u0002`);
}

/** Whether a variant may count under the plain name, if that holds nothing but this count, of the rule's own strategy. */
export function fitsPlainName(count: Count, rule: Rule, now: number): boolean {
  return count.expiresAt <= now
    ? !rule.variant!.nameTaken
    : STRATEGIES[rule.strategy].wrote(count, rule, now);
}

function mayUse(plain: RuleState | undefined, rule: Rule, now: number): boolean {
  const isFree = plain === undefined || ruleExpiry(plain) <= now;
  if (isFree || plain.expiresAt === NEVER)
    return !rule.variant!.nameTaken && (isFree || plain.strategy === rule.strategy);
  return plain.strategy === rule.strategy && STRATEGIES[rule.strategy].wrote(plain, rule, now);
}

/**
 * The name that a rule's count has on one key. A variant uses the plain name while no other rule's count is there, so
 * that a key with one rule of a name is stored just as release 049ffb4 stores it.
 */
export function storedName({ rules: states }: KeyState, rule: Rule, now: number): string {
  const { name, variant } = rule;
  if (variant === undefined) return name;
  const live = states.filter((state) => state.name.startsWith(`${name}\u0002`) && ruleExpiry(state) > now);
  if (live.some((state) => state.name === variant.name)) return variant.name;
  const plain = states.find((state) => state.name === name);
  return mayUse(plain, rule, now) || live.length >= MOST_VARIANTS ? name : variant.name;
}

/**
 * The name of a rule's count, if the record under its plain name has a live count of another strategy, or had one when
 * this count began. So processes that disagree on a strategy erase nothing. Bans and gaps stay in the plain record.
 */
export function apartName(
  { rules: states }: KeyState,
  plain: RuleState | undefined,
  { name, strategy, variant }: Rule,
  now: number,
): string | undefined {
  const isTaken = plain !== undefined && plain.strategy !== strategy && plain.expiresAt > now;
  if (!isTaken && (variant !== undefined || states.length === (plain === undefined ? 0 : 1)))
    return undefined;
  const apart = `${name}\u0002${strategy}`;
  return isTaken || states.some((state) => state.name === apart && state.expiresAt > now) ? apart : undefined;
}

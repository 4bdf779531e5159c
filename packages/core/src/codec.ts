import { KeyError } from './errors.js';
import { hasLog, STRATEGY_NAMES } from './rule.js';
import { emptyRuleState, type KeyState, type RuleState } from './state.js';

const FORMAT_VERSION = 1;

/** JSON has no `Infinity`, and no stored number is negative. */
const pack = (number: number): number => (number === Infinity ? -1 : number);

function unpack(value: unknown, unset?: number): number {
  if (value === undefined && unset !== undefined) return unset;
  if (typeof value !== 'number' || !(value >= -1)) throw new TypeError('a number is missing');
  return value === -1 ? Infinity : value;
}

function text(value: unknown): string {
  if (typeof value !== 'string') throw new TypeError('a name is missing');
  return value;
}

/** The live part of a log as pairs: milliseconds since the item before, and the amount. */
function encodeLog({ log, carry }: RuleState): number[] {
  const pairs: number[] = [];
  if (log === undefined) return pairs;
  for (let item = carry; item < log.times.length; item++) {
    pairs.push(
      log.times[item] - (item === carry ? 0 : log.times[item - 1]),
      log.totals[item] - (log.totals[item - 1] ?? 0),
    );
  }
  return pairs;
}

function encodeRule(rule: RuleState): unknown[] {
  const carry = rule.log === undefined ? rule.carry : 0;
  const fields: unknown[] = [
    rule.name,
    STRATEGY_NAMES.indexOf(rule.strategy),
    rule.time,
    rule.used,
    carry,
    pack(rule.expiresAt),
  ];
  const policy = [
    rule.gapUntil,
    rule.bannedUntil,
    rule.strikes,
    rule.forgivenAt,
    rule.memberUntil,
    rule.othersUntil,
  ];
  const hasPolicy = policy.some((number) => number !== 0);
  if (rule.log !== undefined || hasPolicy) fields.push(encodeLog(rule));
  if (hasPolicy) fields.push(...policy.map(pack), rule.member);
  return fields;
}

function decodeRule(fields: unknown[]): RuleState {
  const rule = emptyRuleState(
    text(fields[0]),
    text(STRATEGY_NAMES[unpack(fields[1])]) as RuleState['strategy'],
  );
  rule.time = unpack(fields[2]);
  rule.used = unpack(fields[3]);
  rule.carry = unpack(fields[4]);
  rule.expiresAt = unpack(fields[5]);
  const pairs = (fields[6] ?? []) as unknown[];
  if (hasLog(rule.strategy)) {
    const { times, totals } = (rule.log = { times: [] as number[], totals: [] as number[] });
    for (let at = 0, time = 0, total = 0; at < pairs.length; at += 2) {
      times.push((time += unpack(pairs[at])));
      totals.push((total += unpack(pairs[at + 1])));
    }
  }
  rule.gapUntil = unpack(fields[7], 0);
  rule.bannedUntil = unpack(fields[8], 0);
  rule.strikes = unpack(fields[9], 0);
  rule.forgivenAt = unpack(fields[10], 0);
  rule.memberUntil = unpack(fields[11], 0);
  rule.othersUntil = unpack(fields[12], 0);
  rule.member = text(fields[13] ?? '');
  return rule;
}

/** A key's state as versioned JSON text, for a store that keeps one value for each key. */
export function encodeState(state: KeyState): string {
  return JSON.stringify([
    FORMAT_VERSION,
    pack(state.blockedUntil),
    pack(state.exemptUntil),
    ...state.rules.map(encodeRule),
  ]);
}

/** Reads what `encodeState` wrote. Anything else is a `KeyError`, so that it is never overwritten. */
export function decodeState(encoded: string): KeyState {
  try {
    const [version, blockedUntil, exemptUntil, ...rules] = JSON.parse(encoded) as unknown[];
    if (version !== FORMAT_VERSION) throw new TypeError(`its format version is not ${FORMAT_VERSION}`);
    return {
      blockedUntil: unpack(blockedUntil),
      exemptUntil: unpack(exemptUntil),
      rules: (rules as unknown[][]).map(decodeRule),
    };
  } catch (error) {
    const cause = error instanceof SyntaxError ? 'it is not JSON' : (error as Error).message;
    throw new KeyError(
      `a stored value cannot be read: ${cause}. Another program or a later release wrote it.`,
    );
  }
}

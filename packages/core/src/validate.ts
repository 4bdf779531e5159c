import { OptionError } from './errors.js';

/** What to write in place of another limiter's option. */
const PEER_OPTIONS: ReadonlyMap<string, string> = new Map([
  ['max', '`limit`'],
  ['points', '`limit`'],
  ['windowMs', "`window` with a unit, such as '60s'"],
  ['timeWindow', "`window` with a unit, such as '60s'"],
  ['ttl', "`window` with a unit, such as '60s'"],
  ['duration', "`window` with a unit, such as '60s'"],
  ['blockDuration', "`blockFor` with a unit, such as '10m'"],
  ['ban', "`blockFor` with a unit, such as '10m'"],
  ['algorithm', '`strategy`'],
  ['throttlers', '`rules`'],
  ['keyGenerator', '`customKeyGenerator`'],
  ['getTracker', '`customKeyGenerator`'],
  ['keyPrefix', '`name`'],
  ['nameSpace', '`name`'],
  ['redis', '`store: new RedisStore({ client })`'],
  ['storeClient', '`store: new RedisStore({ client })`'],
  ['storage', '`store`'],
  ['skipIf', '`skip`'],
  ['standardHeaders', "`headers: 'draft-8'`"],
  ['legacyHeaders', "`headers: 'legacy'`"],
  ['skipSuccessfulRequests', "`count: 'failed'`"],
  ['skipFailedRequests', "`count: 'successful'`"],
  ['passOnStoreError', "`onStoreError: 'allow'`"],
  ['skipOnError', "`onStoreError: 'allow'`"],
  ['insuranceLimiter', '`fallback`'],
  ['errorResponseBuilder', '`message`'],
  ['errorMessage', '`message`'],
]);

/** A value as an error message shows it. */
function showValue(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (typeof value === 'function') return 'a function';
  if (Array.isArray(value)) return value.length === 0 ? 'an empty list' : 'a list';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

/** The error for an option whose value is not what it must be. */
export function wrongValue(option: string, expected: string, value: unknown): OptionError {
  return new OptionError(`\`${option}\` must be ${expected}, but is ${showValue(value)}.`);
}

function editDistance(from: string, to: string): number {
  let above = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let row = 0; row < from.length; row++) {
    const current = [row + 1];
    for (let column = 0; column < to.length; column++) {
      const replace = above[column] + (from[row] === to[column] ? 0 : 1);
      current.push(Math.min(replace, above[column + 1] + 1, current[column] + 1));
    }
    above = current;
  }
  return above[to.length];
}

function mendFor(option: string, known: readonly string[]): string {
  const ours = PEER_OPTIONS.get(option);
  if (ours !== undefined && known.some((name) => new RegExp(`^\`${name}\\b`).test(ours)))
    return `Use ${ours}.`;
  const distances = known.map((name) => editDistance(option.toLowerCase(), name.toLowerCase()));
  const least = Math.min(...distances);
  if (least <= 2) return `Did you mean \`${known[distances.indexOf(least)]}\`?`;
  return `The options are: ${known.join(', ')}.`;
}

/** Throws unless `options` is an object with only `known` fields. `owner` says whose options they are. */
export function checkOptionNames(options: unknown, known: readonly string[], owner: string): void {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new OptionError(`the options of ${owner} must be an object, but are ${showValue(options)}.`);
  }
  for (const option in options) {
    if (!known.includes(option)) {
      throw new OptionError(`\`${option}\` is not an option of ${owner}. ${mendFor(option, known)}`);
    }
  }
}

/** Reads a whole number, also from text such as an environment variable. */
export function readWholeNumber(
  value: unknown,
  option: string,
  least = 0,
  most = Number.MAX_SAFE_INTEGER,
): number {
  const number = typeof value === 'string' && /^\s*\d+\s*$/.test(value) ? Number(value) : value;
  if (typeof number === 'number' && Number.isInteger(number) && number >= least && number <= most) {
    return number + 0; // Turns -0 into 0.
  }
  throw wrongValue(option, `a whole number from ${least} to ${most}`, value);
}

/** Reads one of a fixed set of words. */
export function readChoice<Choice extends string>(
  value: unknown,
  option: string,
  choices: readonly Choice[],
): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  throw wrongValue(option, `one of ${choices.map((choice) => `'${choice}'`).join(', ')}`, value);
}

/** Reads a switch that is off unless given. */
export function readFlag(value: unknown, option: string): boolean {
  if (value === undefined || typeof value === 'boolean') return value === true;
  throw wrongValue(option, 'true or false', value);
}

/** Reads an optional callback. */
export function readFunction<Callback>(value: Callback | undefined, option: string): Callback | undefined {
  if (value === undefined || typeof value === 'function') return value;
  throw wrongValue(option, 'a function', value);
}

/** Reads the name of a limiter or a rule. */
export function readName(value: unknown, option: string): string {
  // Control characters are kept for names that the limiter makes itself.
  if (typeof value === 'string' && /^[^\p{Cc}\p{Cs}]{1,200}$/u.test(value)) return value;
  throw wrongValue(option, 'text of 1 to 200 characters, none of them a control character', value);
}

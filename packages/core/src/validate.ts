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
  ['key', '`customKeyGenerator`'],
  ['prefix', '`name`'],
  ['rate', '`cost`'],
  ['customDuration', "`window` with a unit, such as '60s'"],
  ['timeout', "`storeTimeout` with a unit, such as '250ms'"],
  ['ephemeralCache', "`cacheRefusals` with a unit, such as '1s'"],
  ['inMemoryBlockOnConsumed', "`cacheRefusals` with a unit, such as '1s'"],
  ['maxStoreSize', '`maxKeys`'],
  ['enablePerKeyStats', '`perKeyStats`'],
]);

/** A longer list of options would hide the one that was meant. */
const MOST_LISTED = 10;

/** The name of an object's class. Undefined for a plain object. */
export function classOf(value: object): string | undefined {
  const name: unknown = Object.getPrototypeOf(value)?.constructor?.name;
  return typeof name === 'string' && /^\w{1,60}$/.test(name) && name !== 'Object' ? name : undefined;
}

/** A value as an error message shows it. */
function showValue(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (typeof value === 'function') return 'a function';
  if (Array.isArray(value)) return value.length === 0 ? 'an empty list' : 'a list';
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value !== 'object' || value === null) return String(value);
  const kind = classOf(value);
  return kind === undefined ? 'an object' : `an instance of ${kind}`;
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

/** The known name that is most like `option`, and whether it is close enough to be a slip. `share` is how much of it differs. */
function nearest(
  option: string,
  known: readonly string[],
): { name: string; isClose: boolean; share: number } {
  const given = option.slice(0, 100).toLowerCase();
  const candidates = known.map((name) => {
    const lower = name.toLowerCase();
    const distance = editDistance(given, lower);
    const share = distance / Math.max(given.length, lower.length);
    const isSlip = distance <= 2 && share <= 0.5;
    // Such as `requestLimit` and `limit`.
    const contains = given.length > 2 && (given.includes(lower) || lower.includes(given));
    return { name, isClose: isSlip || contains, share, score: share - (isSlip ? 1 : contains ? 0.15 : 0) };
  });
  return (
    candidates.sort((one, other) => one.score - other.score)[0] ?? { name: '', isClose: false, share: 1 }
  );
}

/** What to write in place of `limiterConfig`, with the values that it holds. */
function fixForLimiterConfig(config: unknown): string {
  const fields = Object(config) as Record<string, unknown>;
  const { maxStoreSize, enablePerKeyStats, cleanupInterval, maxBatchCleanup } = fields;
  const fixes = [
    maxStoreSize !== undefined && `Replace \`maxStoreSize\` with \`maxKeys: ${showValue(maxStoreSize)}\`.`,
    enablePerKeyStats !== undefined &&
      `Replace \`enablePerKeyStats\` with \`perKeyStats: ${showValue(enablePerKeyStats)}\`.`,
    cleanupInterval !== undefined &&
      "`cleanupInterval` is a time and not a number of calls, such as `cleanupInterval: '5s'`.",
    maxBatchCleanup !== undefined &&
      'Remove `maxBatchCleanup`, since the clean-up always runs in small steps.',
  ].filter(Boolean);
  if (fixes.length === 0) return 'Use `maxKeys`, `perKeyStats` and `cleanupInterval` beside `limit`.';
  return `Put its settings beside \`limit\`. ${fixes.join(' ')}`;
}

function fixFor(option: string, value: unknown, known: readonly string[]): string {
  if (option === 'limiterConfig' && known.includes('perKeyStats')) return fixForLimiterConfig(value);
  const ours = PEER_OPTIONS.get(option);
  if (ours !== undefined && known.includes(/\w+/.exec(ours)![0])) return `Use ${ours}.`;
  const { name, isClose, share } = nearest(option, known);
  if (isClose) return `Did you mean \`${name}\`?`;
  if (known.length <= MOST_LISTED) return `The options are: ${known.join(', ')}.`;
  if (share <= 0.5) return `The nearest option is \`${name}\`.`;
  return 'No option has a similar name. Remove it, or see the list in docs/options.md.';
}

/** Throws unless `options` is an object with only `known` fields. `owner` says whose options they are. */
export function checkOptionNames(options: unknown, known: readonly string[], owner: string): void {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new OptionError(`the options of ${owner} must be an object, but are ${showValue(options)}.`);
  }
  for (const option in options) {
    if (!known.includes(option)) {
      const fix = fixFor(option, (options as Record<string, unknown>)[option], known);
      throw new OptionError(`\`${option}\` is not an option of ${owner}. ${fix}`);
    }
  }
}

/** Reads a whole number, also from text such as an environment variable, or from a database's bigint. */
export function readWholeNumber(
  value: unknown,
  option: string,
  least = 0,
  most = Number.MAX_SAFE_INTEGER,
): number {
  const isDigits = typeof value === 'string' && /^\s*\d+\s*$/.test(value);
  const number = isDigits || typeof value === 'bigint' ? Number(value) : value;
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

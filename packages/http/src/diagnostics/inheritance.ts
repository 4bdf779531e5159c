import { Log, findPort, portOf, type Limiter, type Logger } from '@spillway/limiter';
import { readEnabled } from '../options/settings.js';
import type { HttpOptions } from '../options/types.js';

/** The options that change what is refused, and that a ready limiter would lose in silence. */
const CHECKED_OPTIONS = ['store', 'dryRun', 'silent', 'onStoreError'] as const;

/** Warns if the ready `limiter` of the declaration `name` lacks what the declaration around it sets. */
export function checkInheritance<Req, Res>(
  limiter: Limiter,
  name: string,
  outer: HttpOptions<Req, Res>,
  logger: Logger | undefined,
): void {
  const around = { ...findPort(outer.limiter)?.givenOptions(), ...outer };
  const given = portOf(limiter).givenOptions();
  const lost = CHECKED_OPTIONS.filter(
    (option) => around[option] && given[option] === undefined && !(limiter.dryRun && around[option] === true),
  );
  if (lost.length === 0) return;
  new Log(logger).warnOnce(
    'SPILLWAY_OPTIONS_NOT_INHERITED',
    `${name} has a ready-made \`limiter\`, which does not inherit ${lost.map((option) => `\`${option}\``).join(' or ')}. Give them to \`new RateLimiter()\`. Or replace \`limiter\` with its options, and get the limiter with \`fastify.limiters.get(name)\` or \`@InjectLimiter(name)\`.`,
  );
}

function givesLimit<Req, Res>({ limit, rules, plans, limiter }: HttpOptions<Req, Res>): boolean {
  return (limit ?? rules ?? plans ?? limiter) !== undefined;
}

/** Warns if the declaration `name` has the default limit in place of the one around it. `options` include what it inherits. */
export function checkDefaultLimit<Req, Res>(
  options: HttpOptions<Req, Res>,
  name: string,
  outer: HttpOptions<Req, Res>,
): void {
  if (givesLimit(options) || !givesLimit(outer) || !readEnabled(options)) return;
  new Log(options.logger).warnOnce(
    'SPILLWAY_LIMIT_NOT_INHERITED',
    `${name} gives no limit, so it has the default of 100 in place of the limit around it. Give it a \`limit\`, \`rules\` or \`plans\`. To share the outer budget, repeat the outer \`name\` and limit.`,
  );
}

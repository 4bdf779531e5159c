import { passed, type Decision } from '../contract/decision.js';
import type { DecisionHook, RateLimiterOptions } from '../contract/options.js';
import type { Events } from './events.js';
import type { Log } from './log.js';

/** Attaches the hooks and the logging that the options ask for. */
export function attachHooks(
  options: RateLimiterOptions<never>,
  name: string,
  events: Events,
  log: Log,
): void {
  if (options.onPass) events.on('pass', options.onPass as DecisionHook);
  if (options.onLimitReached) events.on('limitReached', options.onLimitReached as DecisionHook);
  if (options.onThreshold) events.on('threshold', options.onThreshold);
  if (options.onReset) events.on('reset', options.onReset);
  if (options.onError) events.on('error', options.onError);
  // Keys come from strangers: quoted, they cannot forge a line or steer a terminal.
  const describe = ({ key, rule, reason, remaining, limit }: Decision): string =>
    `${JSON.stringify(key).replace(/[\p{Cc}\p{Cf}]/gu, '\ufffd')} in "${name}": ${reason}, ${remaining} of ${limit} left under "${rule}"`;
  if (options.debug)
    events.on('decision', (decision) => log.write('debug', `Spillway decided on ${describe(decision)}`));
  if (options.silent) {
    events.on(
      'decision',
      (decision) =>
        passed(decision) || log.write('warn', `Spillway would have refused ${describe(decision)}`),
    );
  }
}

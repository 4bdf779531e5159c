import { passed, type Decision } from './decision.js';
import type { Events } from './events.js';
import type { Stats } from './limiter.js';
import type { DecisionHook, RateLimiterOptions } from './options.js';
import type { Settings } from './settings.js';

const MOST_KEYS = 10_000;

/** Figures for the keys most recently seen. */
export class KeyStats {
  private readonly keys = new Map<string, { hits: number; rejections: number }>();
  /** One lasting iterator, since a new one would step over every deleted entry again. */
  private readonly oldest = this.keys.keys();

  record(decision: Decision): void {
    for (const key of new Set(decision.rules.map((rule) => rule.key))) {
      const figures = this.keys.get(key) ?? { hits: 0, rejections: 0 };
      figures[passed(decision) ? 'hits' : 'rejections']++;
      this.keys.delete(key);
      this.keys.set(key, figures);
      if (this.keys.size > MOST_KEYS) this.keys.delete(this.oldest.next().value!);
    }
  }

  get(key: string): Stats {
    const { hits, rejections } = this.keys.get(key) ?? { hits: 0, rejections: 0 };
    return { totalRequests: hits + rejections, hits, rejections, activeKeys: this.keys.has(key) ? 1 : 0 };
  }
}

/** Attaches the hooks and the logging that the options ask for. */
export function observe(
  events: Events,
  options: RateLimiterOptions<never>,
  { log, namespace }: Settings,
): void {
  if (options.onPass) events.on('pass', options.onPass as DecisionHook);
  if (options.onLimitReached) events.on('limitReached', options.onLimitReached as DecisionHook);
  if (options.onReset) events.on('reset', options.onReset);
  if (options.onError) events.on('error', options.onError);
  // Keys come from strangers: quoted, they cannot forge a line or steer a terminal.
  const describe = ({ key, rule, reason, remaining, limit }: Decision): string =>
    `${JSON.stringify(key).replace(/[\p{Cc}\p{Cf}]/gu, '\ufffd')} in "${namespace.name}": ${reason}, ${remaining} of ${limit} left under "${rule}"`;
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

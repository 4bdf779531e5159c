import { Log } from '@spillway/limiter';
import type { HttpOptions, HttpRuleOptions } from '../options/types.js';

/** A count by outcome rises with every request and then falls, so it can pass one mark again and again. */
export function warnOfRepeatedNotices<Req, Res>(options: HttpOptions<Req, Res>): void {
  const { rules, plans, logger } = options;
  const repeats = ({ notifyAt, count = options.count ?? 'all' }: HttpRuleOptions<Req, Res>): boolean =>
    notifyAt !== undefined && count !== 'all' && count !== 'manual';
  if ((plans ? Object.values(plans).flat() : Array.isArray(rules) ? rules : [options]).some(repeats))
    new Log(logger).warnOnce(
      'SPILLWAY_NOTICE_REPEATS',
      "`count` refunds requests, so notices come early and repeat. Move `notifyAt` to a rule with `count: 'manual'`, and `charge` it.",
    );
}

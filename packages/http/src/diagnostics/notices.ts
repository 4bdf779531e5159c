import { Log } from '@spillway/limiter';
import { declaredRules } from '../keys/key-type.js';
import type { HttpOptions, HttpRuleOptions } from '../options/types.js';

/** A count by outcome rises with every request and then falls, so it can pass one mark again and again. */
export function warnOfRepeatedNotices<Req, Res>(options: HttpOptions<Req, Res>): void {
  const rules = declaredRules(options);
  const repeats = ({ notifyAt, count = options.count ?? 'all' }: HttpRuleOptions<Req, Res>): boolean =>
    notifyAt !== undefined && count !== 'all' && count !== 'manual';
  if ((rules.length > 0 ? rules : [options]).some(repeats))
    new Log(options.logger).warnOnce(
      'SPILLWAY_NOTICE_REPEATS',
      "`count` refunds requests, so notices come early and repeat. Move `notifyAt` to a rule with `count: 'manual'`, and `charge` it.",
    );
}

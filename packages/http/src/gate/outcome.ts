import { holdsSlot, type Decision, type Limiter, type Log } from '@spillway/limiter';
import type { SetupObserver } from '../diagnostics/observer.js';
import { isByOutcome } from '../options/settings.js';
import { reportLate } from '../response/handler.js';
import type { Binding, Pass } from './binding.js';
import type { RequestContext } from './request-context.js';
import type { RuleSet } from './rule-set.js';
import type { CountOption, MaybePromise } from '../options/types.js';

function staysCounted<Req, Res>(
  count: CountOption<Req, Res>,
  status: number,
  request: Req,
  response: Res | undefined,
): MaybePromise<boolean> {
  if (typeof count === 'function') return response === undefined || count(request, response);
  return status >= 400 === (count === 'failed');
}

/**
 * Frees a finished request's slots, and refunds the rules that do not count its outcome. A request whose client
 * left has no status and stays counted, or hanging up would be a way round the count.
 */
async function finishRequest<Req, Res>(
  limiter: Limiter,
  decision: Decision,
  countOf: (rule: string) => CountOption<Req, Res> | undefined,
  status: number | undefined,
  request: Req,
  response: Res | undefined,
  observer: SetupObserver<Req, Res>,
): Promise<void> {
  const rulesByCount = new Map<CountOption<Req, Res>, Set<string>>();
  for (const { name } of decision.rules) {
    const count = countOf(name);
    if (isByOutcome(count)) rulesByCount.set(count, (rulesByCount.get(count) ?? new Set<string>()).add(name));
  }
  const refunds = [...rulesByCount].map(async ([count, rules]) => {
    if (status === undefined) return;
    const stays: boolean | undefined = await staysCounted(count, status, request, response);
    if (stays) return;
    // It still refunds, because a function such as `(req) => req.loginFailed` means that.
    if (stays === undefined) observer.countReturnedNothing();
    await Promise.all([...rules].map((rule) => limiter.refund(decision, { rule })));
  });
  await Promise.all([limiter.release(decision), ...refunds]);
}

/** Finishes each allowed request once its outcome is known. */
export class Outcomes<Req, Res> {
  private readonly unfinished = new Set<Promise<void>>();

  constructor(
    private readonly limiter: Limiter,
    private readonly count: CountOption<Req, Res> | undefined,
    private readonly binding: Binding<Req, Res>,
    private readonly observer: SetupObserver<Req, Res>,
    private readonly log: Log,
  ) {}

  /** The ruling for an allowed request. It has `finish` only if the adapter must say when the work is over. */
  pass(context: RequestContext<Req, Res>, rules: RuleSet<Req, Res>, decision: Decision): Pass<Res> {
    if (decision.reason !== 'ok' || !(rules.hasOwnCounts || isByOutcome(this.count) || holdsSlot(decision)))
      return { action: 'pass', decision };
    const { request, response } = context;
    const countOf = (rule: string): CountOption<Req, Res> | undefined =>
      rules.byName.get(rule)?.count ?? this.count;
    let finished: Promise<void> | undefined;
    const finish = (status: number | undefined, last = response): Promise<void> =>
      (finished ??= this.track(
        finishRequest(this.limiter, decision, countOf, status, request, last, this.observer),
      ));
    if (response === undefined || this.binding.onEnd === undefined)
      return { action: 'pass', decision, finish };
    if (!context.isCall) {
      this.binding.onEnd(request, response, (status) => void finish(status));
      return { action: 'pass', decision };
    }
    // The response's status says nothing about one of its calls. One that nobody reported on stays counted.
    this.binding.onEnd(request, response, () => void finish(undefined));
    return { action: 'pass', decision, finish };
  }

  /** Resolves when the requests that have ended are finished, or after `boundMs`. */
  async drain(boundMs: number): Promise<void> {
    if (this.unfinished.size === 0) return;
    let timer: ReturnType<typeof setTimeout> | undefined;
    await Promise.race([
      Promise.all(this.unfinished),
      new Promise((resolve) => (timer = setTimeout(resolve, boundMs))),
    ]);
    clearTimeout(timer);
  }

  private track(finishing: Promise<void>): Promise<void> {
    const done: Promise<void> = finishing
      .catch((error) => reportLate(this.log, 'count', error))
      .then(() => void this.unfinished.delete(done));
    this.unfinished.add(done);
    return done;
  }
}

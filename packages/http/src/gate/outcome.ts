import { holdsSlot, type Decision, type Limiter, type Log } from '@spillway/limiter';
import type { SetupObserver } from '../diagnostics/observer.js';
import { isByOutcome } from '../options/settings.js';
import { reportLate } from '../response/handler.js';
import type { Binding, Pass } from './binding.js';
import type { RequestContext } from './request-context.js';
import type { RuleSet } from './rule-set.js';
import type { CountOption } from '../options/types.js';

type CountFunction<Req, Res> = Exclude<CountOption<Req, Res>, string>;

const NOTHING_TO_DO = Promise.resolve();

/** Finishes each allowed request once its outcome is known. */
export class Outcomes<Req, Res> {
  /** How many requests have ended and are not yet finished. A set of them would cost more than their refunds. */
  private unfinished = 0;
  private readonly whenFinished: (() => void)[] = [];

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
    let finished: Promise<void> | undefined;
    const finish = (status: number | undefined, last = response): Promise<void> =>
      (finished ??= this.finish(rules, decision, status, request, last));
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
    if (this.unfinished === 0) return;
    let timer: ReturnType<typeof setTimeout> | undefined;
    await new Promise<void>((resolve) => {
      timer = setTimeout(resolve, boundMs);
      this.whenFinished.push(resolve);
    });
    clearTimeout(timer);
  }

  /**
   * Frees a finished request's slots, and refunds the rules that do not count its outcome. A request whose client
   * left has no status and stays counted, or hanging up would be a way round the count.
   */
  private finish(
    rules: RuleSet<Req, Res>,
    decision: Decision,
    status: number | undefined,
    request: Req,
    response: Res | undefined,
  ): Promise<void> {
    const { limiter } = this;
    let work: Promise<unknown> | undefined = holdsSlot(decision) ? limiter.release(decision) : undefined;
    if (status === undefined) return this.track(work);
    let answers: Map<CountFunction<Req, Res>, Promise<boolean>> | undefined;
    let previous: string | undefined;
    for (const { name: rule } of decision.rules) {
      // A rule is listed once for each of its keys.
      if (rule === previous) continue;
      previous = rule;
      const count = rules.byName.get(rule)?.count ?? this.count;
      let refund: Promise<void>;
      if (!isByOutcome(count)) continue;
      if (typeof count === 'function') {
        if (response === undefined) continue;
        answers ??= new Map();
        if (!answers.has(count)) answers.set(count, this.staysCounted(count, request, response));
        refund = answers
          .get(count)!
          .then((stays) => (stays ? undefined : limiter.refund(decision, { rule })));
      } else if (status >= 400 === (count === 'failed')) continue;
      else refund = limiter.refund(decision, { rule });
      work = work === undefined ? refund : Promise.all([work, refund]);
    }
    return this.track(work);
  }

  private async staysCounted(count: CountFunction<Req, Res>, request: Req, response: Res): Promise<boolean> {
    const stays: boolean | undefined = await count(request, response);
    // It still refunds, because a function such as `(req) => req.loginFailed` means that.
    if (stays === undefined) this.observer.countReturnedNothing();
    return stays;
  }

  private track(work: Promise<unknown> | undefined): Promise<void> {
    if (work === undefined) return NOTHING_TO_DO;
    this.unfinished++;
    return work.then(this.finished, this.failed);
  }

  private readonly finished = (): void => {
    if (--this.unfinished > 0) return;
    while (this.whenFinished.length > 0) this.whenFinished.pop()!();
  };

  private readonly failed = (error: unknown): void => {
    this.finished();
    reportLate(this.log, 'count', error);
  };
}

import { after, isPromise, mapAll, OptionError, wrongValue, type Call, type Entry } from '@spillway/core';
import type { Decision } from '../contract/decision.js';
import type { ConsumeOptions, Key, WaitOptions } from '../contract/options.js';
import type { AdapterCall, KeyUse } from '../contract/port.js';
import type { ListedRange } from '../contract/status.js';
import type { LiveSettings } from '../fleet/live-settings.js';
import type { RangeLists } from '../fleet/range-lists.js';
import type { Events } from '../observe/events.js';
import type { Recorder } from '../observe/recorder.js';
import { emitThresholds } from '../observe/thresholds.js';
import { checkMethodOptions } from '../options/method-options.js';
import { request, type Reader } from '../pipeline/stage.js';
import { readCost, type CallBuilder } from '../policy/calls.js';
import type { ChosenRules } from '../policy/chosen-rules.js';
import type { CurrentPolicy } from '../policy/current-policy.js';
import { findPlan } from '../policy/plan-finder.js';
import { planKeyOf, planOf, type Plan, type PlanRule } from '../policy/plans.js';
import { overridesRules } from '../policy/policy.js';
import type { Answers } from './answers.js';
import type { CurrentCounter } from './counter.js';
import { IssuedDecision } from './issued-decision.js';
import { hasKeyList, withoutExemptKeys } from './key-lists.js';
import { PlannedCall } from './planned-call.js';
import { WaitingPlans, type SharedPlan } from './waiting-plans.js';

const NO_OPTIONS = Object.freeze({});

export interface Waits {
  readonly queues: { rulesChanged(): void } | undefined;
  /** Holds a call until its turn comes. `build` makes its entries under the rules of the moment. */
  wait(build: () => readonly Entry[], options: WaitOptions): Promise<IssuedDecision>;
}

/** One call of a method, with its plan. `use` is undefined for the stored keys that an adapter gives. */
interface Asked {
  readonly key: Key | undefined;
  readonly options: AdapterCall & WaitOptions;
  readonly use: KeyUse | undefined;
  readonly range: ListedRange | undefined;
  plan: Plan | undefined;
}

/** The key whose plan a call is on. */
function holderOf({ key, options }: Asked): string {
  return planKeyOf(options.keys?.ownKey ?? key);
}

function inRange(call: Call, { range }: Asked): Call {
  return range === undefined ? call : Object.assign(call, { range });
}

/** Decides the calls that spend: `consume` and `wait`, in all their forms. */
export class Decider {
  /** A limiter cannot gain or lose its plans. */
  private readonly hasPlans: boolean;
  private readonly waitingPlans = new WaitingPlans();
  private readonly live: LiveSettings;

  constructor(
    private readonly current: CurrentPolicy,
    private readonly calls: CallBuilder,
    private readonly chosen: ChosenRules,
    private readonly counter: CurrentCounter,
    private readonly answers: Answers,
    private readonly recorder: Recorder,
    private readonly events: Events,
    private readonly waiting: Waits,
    private readonly ranges: RangeLists,
  ) {
    this.live = ranges.reach.live;
    this.hasPlans = current.policy.plans !== undefined;
  }

  /** For a key as users know it. An `immediate` call must be answered with no promise. */
  consume(
    key: Key | undefined,
    options: ConsumeOptions | undefined,
    immediate: boolean,
  ): Decision | Promise<Decision> {
    if (options !== undefined) checkMethodOptions(options, 'consume');
    if (this.needsFullPath(key, options, 'consume'))
      return this.consumeInFull(key, options ?? NO_OPTIONS, 'consume', immediate);
    const { counter } = this;
    let counted: IssuedDecision | undefined;
    if (!this.current.hasAdapter)
      counted =
        options === undefined
          ? counter.path?.consume(key, options)
          : counter.consume(key, options, undefined);
    return counted === undefined
      ? this.consumeInStore(key, options, immediate)
      : this.recorder.recordDecision(counted, options?.request);
  }

  consumeMany(keys: readonly Key[], options: ConsumeOptions): Decision[] | Promise<Decision[]> {
    if (!Array.isArray(keys)) throw wrongValue('keys', 'a list of keys', keys);
    checkMethodOptions(options, 'consumeMany');
    // All are checked before any is spent.
    return after(
      mapAll(keys, (key: Key) => this.withPlan(key, options, 'consume')),
      (all) => {
        const calls = all.map(({ key, plan }) => this.build('consume', key, options, 'consume', plan));
        return Promise.all(
          calls.map((call, index) =>
            this.finishLater(this.answers.to(inRange(call, all[index])), all[index]),
          ),
        );
      },
    );
  }

  async wait(key: Key | undefined, options: WaitOptions): Promise<Decision> {
    checkMethodOptions(options, 'wait');
    return after(this.withPlan(key, options, 'consume'), (asked) =>
      this.finishLater(this.waitFor(key, asked), asked),
    );
  }

  /** For the stored keys of a request. */
  decide(key: Key, options: AdapterCall): Decision | Promise<Decision> {
    if (hasKeyList(key))
      return this.decideList(key, options, (keys, asked) =>
        this.answers.to(inRange(this.build('consume', keys, options, undefined, asked.plan), asked)),
      );
    if (this.needsFullPath(key, options, undefined))
      return this.consumeInFull(key, options, undefined, false);
    const counted = this.countRequest(key, options, undefined);
    return counted === undefined
      ? this.send(this.build('consume', key, options, undefined, undefined), options.request)
      : this.recorder.recordDecision(counted, options.request);
  }

  async decideInTurn(key: Key, options: AdapterCall & WaitOptions): Promise<Decision> {
    return this.decideList(key, options, (keys, asked) => this.waitFor(keys, asked));
  }

  /** A client can often put any key in a list, so one exempt key must not free the others. */
  private decideList(
    key: Key,
    options: AdapterCall,
    decide: (key: Key, asked: Asked) => IssuedDecision | Promise<IssuedDecision>,
  ): Decision | Promise<Decision> {
    return after(this.withPlan(key, options, undefined), (asked) => {
      const decided = after(decide(key, asked), (first) => {
        if (first.reason !== 'exempt' || !hasKeyList(key) || asked.range !== undefined) return first;
        const rules = asked.plan?.rules ?? this.current.policy.rulesFor(options);
        const rest = withoutExemptKeys(this.calls, this.answers, key, rules);
        return after(rest, (keys) => (keys === undefined ? first : decide(keys, asked)));
      });
      return this.finishLater(decided, asked);
    });
  }

  /** A call whose plan is gone after `reconfigure` keeps the rules that it had. */
  private waitFor(key: Key | undefined, asked: Asked): IssuedDecision | Promise<IssuedDecision> {
    const { options, use } = asked;
    // A queue is shared by the calls of one key, which may come from other addresses.
    if (asked.range !== undefined)
      return this.answers.to(inRange(this.build('attempt', key, options, use, asked.plan), asked));
    const wait = (shared?: SharedPlan): Promise<IssuedDecision> =>
      this.waiting.wait(() => {
        asked.plan = shared && planOf(this.current.policy.plans!, shared.plan.choice, key, holderOf(asked));
        return this.build('attempt', key, options, use, asked.plan).entries;
      }, options);
    if (asked.plan === undefined) return wait();
    return this.waitingPlans.during(holderOf(asked), asked.plan, async (shared) => {
      const decision = await wait(shared);
      // A call that the store was deciding when its plan changed has passed under the old one.
      const { plan: name } = decision.ruleAt(0) as PlanRule;
      if (decision.allowed && name !== undefined && name !== asked.plan!.name)
        asked.plan = { ...asked.plan!, name };
      return decision;
    });
  }

  private withPlan(
    key: Key | undefined,
    options: AdapterCall,
    use: KeyUse | undefined,
  ): Asked | Promise<Asked> {
    const plan = findPlan(this.current, key, options);
    const range = this.ranges.ofCall(key, options, use);
    return isPromise(plan)
      ? plan.then((found) => this.noted({ key, options, use, range, plan: found }))
      : this.noted({ key, options, use, range, plan });
  }

  private noted(asked: Asked): Asked {
    const { waitingPlans } = this;
    if (!waitingPlans.isEmpty && asked.plan !== undefined && waitingPlans.update(holderOf(asked), asked.plan))
      this.waiting.queues?.rulesChanged();
    return asked;
  }

  private needsFullPath(
    key: Key | undefined,
    options: AdapterCall | undefined,
    use: KeyUse | undefined,
  ): boolean {
    const { ranges, limits } = this.live;
    if (this.hasPlans || this.events.watchesThresholds || limits !== undefined) return true;
    return ranges !== undefined && this.ranges.ofCall(key, options ?? NO_OPTIONS, use) !== undefined;
  }

  /** `consume` with plans, a listener for thresholds or a limit for everyone, or from a listed range. */
  private consumeInFull(
    key: Key | undefined,
    options: AdapterCall,
    use: KeyUse | undefined,
    immediate: boolean,
  ): Decision | Promise<Decision> {
    const asked = this.withPlan(key, options, use);
    if (!isPromise(asked)) return this.consumeAsked(asked, immediate);
    if (!immediate) return asked.then((found) => this.consumeAsked(found, false));
    asked.catch(() => undefined);
    throw new OptionError(
      '`consumeSync` needs a `plan` that returns no promise. Use `await consume()` with this one.',
    );
  }

  private consumeAsked(asked: Asked, immediate: boolean): Decision | Promise<Decision> {
    const { key, options, use, plan } = asked;
    let counted: IssuedDecision | undefined;
    // A counter knows nothing of the live settings.
    if (asked.range === undefined && this.live.limits === undefined) {
      if (use === undefined) counted = this.countRequest(key, options, plan);
      else if (!this.current.hasAdapter) counted = this.counter.consume(key, options, plan);
    }
    if (counted !== undefined) return this.finish(counted, asked);
    const call = inRange(this.build('consume', key, options, use, plan), asked);
    return this.finishLater(this.answers.to(immediate ? Object.assign(call, { immediate }) : call), asked);
  }

  private consumeInStore(
    key: Key | undefined,
    options: ConsumeOptions | undefined,
    immediate: boolean,
  ): Decision | Promise<Decision> {
    const call = this.build('consume', key, options ?? NO_OPTIONS, 'consume', undefined);
    return this.send(immediate ? Object.assign(call, { immediate }) : call, options?.request);
  }

  private countRequest(
    key: Key | undefined,
    options: AdapterCall,
    plan: Plan | undefined,
  ): IssuedDecision | undefined {
    const { current } = this;
    const { resolver } = current;
    // A counter reads only the key's own state, so it would miss a block that is listed apart.
    if (resolver.listsApart && (typeof key !== 'string' || resolver.listedAs(key) !== key)) return undefined;
    const counted = this.counter.consume(key, options, plan);
    if (counted !== undefined && overridesRules(options))
      this.chosen.note(current.policy.rulesFor(options), counted.rules);
    return counted;
  }

  private build(
    action: 'consume' | 'attempt',
    key: Key | undefined,
    options: AdapterCall,
    use: KeyUse | undefined,
    plan: Plan | undefined,
  ): Call {
    const { policy } = this.current;
    const overrides = overridesRules(options);
    const rules = plan?.rules ?? (overrides ? policy.rulesFor(options) : policy.rules);
    const call = this.calls.decision(action, key, rules, options, use);
    if (overrides && use === undefined) this.chosen.note(rules, call.entries);
    return call;
  }

  /** Records the decision as it is made, which takes one promise less than recording it afterwards. */
  private readonly readAndRecord: Reader<Decision> = (call, outcome, degraded) =>
    this.recorder.recordDecision(this.answers.read(call, outcome, degraded), undefined);

  /** Listeners run in the caller's async context, which a store's answer to a whole batch does not have. */
  private send(call: Call, forListeners: unknown): Decision | Promise<Decision> {
    const { answers, recorder } = this;
    if (!this.events.watchesDecisions) return request(answers.pipeline, call, this.readAndRecord);
    return after(answers.to(call), (made) => recorder.recordDecision(made, forListeners));
  }

  private finishLater(
    decision: IssuedDecision | Promise<IssuedDecision>,
    asked: Asked,
  ): Decision | Promise<Decision> {
    return isPromise(decision)
      ? decision.then((made) => this.finish(made, asked))
      : this.finish(decision, asked);
  }

  private finish(decision: IssuedDecision, asked: Asked): Decision {
    if (asked.plan !== undefined) {
      decision.plan = asked.plan.name;
      if (decision.allowed) PlannedCall.note(decision, asked);
    }
    this.recorder.recordDecision(decision, asked.options.request);
    if (this.events.watchesThresholds && decision.reason === 'ok') this.watchThresholds(decision, asked);
    return decision;
  }

  private watchThresholds(decision: IssuedDecision, { key, options, use }: Asked): void {
    const nameKey = this.calls.keyNamer(key, use, options.keys);
    const cost = readCost(options.cost);
    emitThresholds(this.events, decision, (rule) => (rule.manual ? 0 : (rule.cost ?? cost)), nameKey);
    if (decision.key !== key || (options.keys?.asKnown(key) ?? key) !== key)
      IssuedDecision.spendingOf(decision)!.nameKey = nameKey;
  }
}

import { after, isPromise, wrongValue, type Call, type Entry } from '@spillway/core';
import type { Decision } from '../contract/decision.js';
import type { ConsumeOptions, Key, WaitOptions } from '../contract/options.js';
import type { AdapterCall, KeyUse } from '../contract/port.js';
import type { Recorder } from '../observe/recorder.js';
import { checkMethodOptions } from '../options/method-options.js';
import { request, type Reader } from '../pipeline/stage.js';
import type { CallBuilder } from '../policy/calls.js';
import type { ChosenRules } from '../policy/chosen-rules.js';
import type { CurrentPolicy } from '../policy/current-policy.js';
import { overridesRules } from '../policy/policy.js';
import type { Answers } from './answers.js';
import type { CurrentCounter } from './counter.js';
import type { IssuedDecision } from './issued-decision.js';
import { hasKeyList, withoutExemptKeys } from './key-lists.js';

const NO_OPTIONS = Object.freeze({});

export interface Waits {
  /** Holds a call until its turn comes. `build` makes its entries under the rules of the moment. */
  wait(build: () => readonly Entry[], options: WaitOptions): Promise<IssuedDecision>;
}

/** Decides the calls that spend: `consume` and `wait`, in all their forms. */
export class Decider {
  constructor(
    private readonly current: CurrentPolicy,
    private readonly calls: CallBuilder,
    private readonly chosen: ChosenRules,
    private readonly counter: CurrentCounter,
    private readonly answers: Answers,
    private readonly recorder: Recorder,
    private readonly waiting: Waits,
  ) {}

  /** For a key as users know it. An `immediate` call must be answered with no promise. */
  consume(
    key: Key | undefined,
    options: ConsumeOptions | undefined,
    immediate: boolean,
  ): Decision | Promise<Decision> {
    if (options !== undefined) checkMethodOptions(options, 'consume');
    const counted = this.current.hasAdapter ? undefined : this.counter.path?.consume(key, options);
    return counted === undefined
      ? this.consumeInStore(key, options, immediate)
      : this.recorder.recordDecision(counted, options?.request);
  }

  consumeMany(keys: readonly Key[], options: ConsumeOptions): Promise<Decision[]> {
    if (!Array.isArray(keys)) throw wrongValue('keys', 'a list of keys', keys);
    checkMethodOptions(options, 'consumeMany');
    // All are checked before any is spent.
    const calls = keys.map((key: Key) => this.build('consume', key, options, 'consume'));
    return Promise.all(calls.map((call) => this.send(call, options.request)));
  }

  async wait(key: Key | undefined, options: WaitOptions): Promise<Decision> {
    checkMethodOptions(options, 'wait');
    const build = (): readonly Entry[] => this.build('attempt', key, options, 'consume').entries;
    return this.recorder.recordDecision(await this.waiting.wait(build, options), options.request);
  }

  /** For the stored keys of a request. */
  decide(key: Key, options: AdapterCall): Decision | Promise<Decision> {
    if (hasKeyList(key))
      return this.decideList(key, options, (keys) =>
        this.answers.to(this.build('consume', keys, options, undefined)),
      );
    const { current, chosen, recorder } = this;
    // A counter reads only the key's own state, so it would miss a block that is listed apart.
    const counted = current.resolver.listsApart ? undefined : this.counter.path?.consume(key, options);
    if (counted === undefined)
      return this.send(this.build('consume', key, options, undefined), options.request);
    if (overridesRules(options)) chosen.note(current.policy.rulesFor(options), counted.rules);
    return recorder.recordDecision(counted, options.request);
  }

  async decideInTurn(key: Key, options: AdapterCall & WaitOptions): Promise<Decision> {
    return this.decideList(key, options, (keys) =>
      this.waiting.wait(() => this.build('attempt', keys, options, undefined).entries, options),
    );
  }

  /** A client can often put any key in a list, so one exempt key must not free the others. */
  private decideList(
    key: Key,
    options: AdapterCall,
    decide: (key: Key) => IssuedDecision | Promise<IssuedDecision>,
  ): Decision | Promise<Decision> {
    const decided = after(decide(key), (first) => {
      if (first.reason !== 'exempt' || !hasKeyList(key)) return first;
      const rest = withoutExemptKeys(this.calls, this.answers, key, this.current.policy.rulesFor(options));
      return after(rest, (keys) => (keys === undefined ? first : decide(keys)));
    });
    return after(decided, (decision) => this.recorder.recordDecision(decision, options.request));
  }

  private consumeInStore(
    key: Key | undefined,
    options: ConsumeOptions | undefined,
    immediate: boolean,
  ): Decision | Promise<Decision> {
    const call = this.build('consume', key, options ?? NO_OPTIONS, 'consume');
    return this.send(immediate ? Object.assign(call, { immediate }) : call, options?.request);
  }

  private build(
    action: 'consume' | 'attempt',
    key: Key | undefined,
    options: AdapterCall,
    use: KeyUse | undefined,
  ): Call {
    const { calls, chosen, current } = this;
    const overrides = overridesRules(options);
    const rules = overrides ? current.policy.rulesFor(options) : current.policy.rules;
    const call = calls.decision(action, key, rules, options, use);
    if (overrides && use === undefined) chosen.note(rules, call.entries);
    return call;
  }

  /** Records the decision as it is made, which takes one promise less than recording it afterwards. */
  private readonly readAndRecord: Reader<Decision> = (call, outcome, degraded) =>
    this.recorder.recordDecision(this.answers.read(call, outcome, degraded), undefined);

  private send(call: Call, forListeners: unknown): Decision | Promise<Decision> {
    const { answers, recorder } = this;
    if (!recorder.hasListeners) return request(answers.pipeline, call, this.readAndRecord);
    const decision = answers.to(call);
    return isPromise(decision)
      ? this.recordLater(decision, forListeners)
      : recorder.recordDecision(decision, forListeners);
  }

  /** Listeners run in the caller's async context, which a store's answer to a whole batch does not have. */
  private recordLater(decision: Promise<IssuedDecision>, forListeners: unknown): Promise<Decision> {
    return decision.then((made) => this.recorder.recordDecision(made, forListeners));
  }
}

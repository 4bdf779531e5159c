import { compileRule, type Action, type Entry } from '@spillway/core';
import type { Key, RuleChoice } from '../contract/options.js';
import type { RangeLists } from '../fleet/range-lists.js';
import type { Events } from '../observe/events.js';
import { checkMethodOptions } from '../options/method-options.js';
import { requestFromStore, type Stage } from '../pipeline/stage.js';
import { checkKeyFields, isKeyPerRule, keysOfRule, LIST_RULE, type CallBuilder } from '../policy/calls.js';
import { chooseRules } from './counts.js';
import type { KnownRules } from './known-rules.js';

/** Blocks, exemptions and resets. They reject when the store is down, since the caller must know that they were not stored. */
export class Lists {
  constructor(
    private readonly calls: CallBuilder,
    private readonly rules: KnownRules,
    private readonly pipeline: Stage,
    private readonly events: Events,
    private readonly ranges: RangeLists,
  ) {}

  /** Blocks or exempts a key or a range for `durationMs`, or with 0 ends that. */
  async put(action: 'block' | 'exempt', key: unknown, durationMs: number): Promise<void> {
    await this.ranges.put(action, key, durationMs, (text) => this.putKey(action, text, durationMs));
  }

  private async putKey(action: 'block' | 'exempt', key: unknown, durationMs: number): Promise<void> {
    const { keys, current } = this.calls;
    const [rule] = current.policy.rules;
    const stored = keys.clientKeys(key, durationMs === 0 ? 'erase' : action);
    await this.edit(
      action,
      stored.map((one) => ({ key: one, rule, cost: durationMs })),
    );
  }

  async unblock(key: string | number): Promise<void> {
    await this.put('block', key, 0);
    const { calls } = this;
    const banning = this.rules.grouped().filter((rule) => rule.blockForMs.length > 0);
    // A group's ban is lifted too. That would also lift a block of the whole group, so a blocked group is left alone.
    for (const group of calls.groupKeys(key, banning)) {
      const entries = calls.listEntries([group], 0);
      const { reason } = await requestFromStore(this.pipeline, calls.call('peek', entries));
      if (reason !== 'blocked') await this.edit('block', entries);
    }
  }

  async reset(key: Key | undefined, options: RuleChoice): Promise<void> {
    checkMethodOptions(options, 'reset');
    const isWhole = options.rule === undefined && !isKeyPerRule(key);
    const announced = await (isWhole ? this.resetKey(key) : this.resetRules(key, options.rule));
    for (const stored of new Set(announced)) this.events.emit('reset', stored);
  }

  /** Returns the keys to announce. */
  private async resetKey(key: Key | undefined): Promise<string[]> {
    const { keys, current } = this.calls;
    const { rules } = current.policy;
    const forms = keysOfRule(key, LIST_RULE).map((one) => keys.clientKeys(one, 'erase'));
    const groups = this.calls.groupKeys(key, this.rules.grouped());
    // Each rule has an entry, so that a store which keeps logs apart from the key can delete them.
    const entries = [...new Set([...forms.flat(), ...groups])].flatMap((one) =>
      rules.map((rule) => ({ key: one, rule, cost: 0 })),
    );
    await this.edit('resetKey', entries);
    const hasOwnCount = rules.some((rule) => rule.groupBy === undefined);
    return [...(hasOwnCount ? forms.map(([likeliest]) => likeliest) : []), ...groups];
  }

  /** Returns the keys to announce. */
  private async resetRules(key: Key | undefined, name: string | undefined): Promise<string[]> {
    const { calls } = this;
    const rules = this.rules.all();
    // A reset needs only a rule's name, so it can reach a rule that only other processes have met.
    if (calls.current.resolver.rulesVary) {
      const asked = name !== undefined ? [name] : Object.keys(key as object);
      for (const one of asked)
        if (!rules.some((rule) => rule.name === one)) rules.push(compileRule({ name: one }));
    }
    checkKeyFields(key, rules);
    const entries = calls
      .entries(key, chooseRules(rules, key, name), () => 0, 'erase')
      .filter(({ rule }) => rule !== LIST_RULE);
    await this.edit('reset', entries);
    return entries.filter((entry) => !entry.alternative).map((entry) => entry.key);
  }

  private edit(action: Action, entries: readonly Entry[]): Promise<unknown> {
    return requestFromStore(this.pipeline, this.calls.call(action, entries));
  }
}

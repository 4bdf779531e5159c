import {
  OptionError,
  parseDuration,
  readFlag,
  readLimit,
  readName,
  type Control,
  type Duration,
  type Rule,
} from '@spillway/core';
import type { OverrideOptions, RuleChoice } from '../contract/options.js';
import { checkMethodOptions, quoted, unknownRule } from '../options/method-options.js';
import { requestFromStore, type Stage } from '../pipeline/stage.js';
import { LIST_RULE, type CallBuilder } from '../policy/calls.js';
import { keyText } from '../policy/key-text.js';
import { storable } from '../policy/stored-keys.js';
import type { KnownRules } from './known-rules.js';
import { unsupported, type Statuses } from './status.js';

/** Overrides and pauses. Like blocks, they reject when the store is down. */
export class Controls {
  constructor(
    private readonly calls: CallBuilder,
    private readonly rules: KnownRules,
    private readonly statuses: Statuses,
    private readonly pipeline: Stage,
  ) {}

  async override(key: unknown, options: OverrideOptions): Promise<void> {
    checkMethodOptions(options, 'override');
    const limit = readLimit(options.limit);
    const durationMs = parseDuration(options.for ?? 'forever', 'for');
    const rule = this.ruleToOverride(options);
    const isGroup = readFlag(options.group, 'group');
    if (isGroup && rule.groupBy === undefined)
      throw new OptionError(
        `the rule "${rule.name}" has no \`groupBy\`. Remove \`group\`, or name another \`rule\`.`,
      );
    const { keys } = this.calls;
    // As with an exemption, no other client may gain it by choosing what to send as its key.
    const stored = isGroup
      ? [storable(keyText(key))]
      : keys.formsOf(key, rule, 'exempt').map((form) => keys.countKey(form, rule));
    await this.change('override', stored, { type: 'override', rule: rule.name, limit, durationMs });
  }

  async clearOverride(key: string | number, options: RuleChoice): Promise<void> {
    checkMethodOptions(options, 'clearOverride');
    const name = options.rule === undefined ? undefined : readName(options.rule, 'rule');
    const rules = this.rules.inUse();
    const held = async (keys: string[]): Promise<{ key: string; rule: string }[]> => {
      const statuses = keys.length === 0 ? [] : await this.statuses.inspect(keys, 'clearOverride');
      return statuses
        .flatMap(({ overrides }, index) => overrides.map(({ rule }) => ({ key: keys[index], rule })))
        .filter(({ rule }) => name === undefined || rule === name);
    };
    const found = await held(this.calls.keys.clientKeys(key, 'erase'));
    const chosen = rules.filter((rule) => name === undefined || rule.name === name);
    if (found.length === 0 && chosen.length === 0 && !this.calls.current.resolver.rulesVary)
      throw unknownRule(name, rules);
    const grouped = chosen.filter((rule) => rule.groupBy !== undefined);
    // A key that holds a grouped rule's override is the group itself, as `list` returns it.
    if (!grouped.some((rule) => found.some((one) => one.rule === rule.name))) {
      for (const rule of grouped)
        found.push(
          ...(await held(this.calls.groupKeys(key, [rule]))).filter((one) => one.rule === rule.name),
        );
    }
    await Promise.all(
      found.map((one) =>
        this.change('clearOverride', [one.key], {
          type: 'override',
          rule: one.rule,
          limit: 0,
          durationMs: 0,
        }),
      ),
    );
  }

  async pause(key: unknown, duration: Duration): Promise<void> {
    const durationMs = parseDuration(duration, 'duration', 0);
    if (durationMs === Infinity)
      throw new OptionError(
        "the `duration` of a pause cannot be 'forever'. To refuse a key permanently, use `block`.",
      );
    const { keys } = this.calls;
    const stored = keys.clientKeys(key, 'block');
    if (durationMs > 0) await this.change('pause', stored, { type: 'pause', durationMs });
  }

  async resume(key: unknown): Promise<void> {
    await this.change('resume', this.calls.keys.clientKeys(key, 'erase'), { type: 'pause', durationMs: 0 });
  }

  private ruleToOverride({ rule: name, rules: list }: OverrideOptions): Rule {
    const rules = list == null ? this.rules.inUse() : this.calls.current.policy.rulesFor({ rules: list });
    const found = rules.filter((rule) => name === undefined || rule.name === name);
    if (found.length === 1) return found[0];
    const names = quoted(rules.map((rule) => rule.name));
    if (found.length > 1)
      throw new OptionError(`\`override\` cannot tell which rule you mean. Set \`rule\` to one of ${names}.`);
    if (list != null || !this.calls.current.resolver.rulesVary) throw unknownRule(name, rules);
    throw new OptionError(
      `rules are chosen for each request, and so far this process has used ${names === '' ? 'none' : `only ${names}`}. Check \`rule\`, or pass this key's rules as \`rules\`.`,
    );
  }

  private async change(method: string, keys: readonly string[], control: Control): Promise<void> {
    const entries = Array.from(new Set(keys), (key) => ({ key, rule: LIST_RULE, cost: 0, control }));
    const { verdicts } = await requestFromStore(this.pipeline, this.calls.call('charge', entries));
    if (verdicts.length > 0) throw unsupported(method);
  }
}

import { OptionError, parseDuration, readLimit, readName, shownLimit, wrongValue } from '@spillway/core';
import type { SharedLimit } from '../contract/fleet.js';
import type { ClearLimitOptions, SetLimitOptions } from '../contract/options.js';
import type { KnownRules } from '../operations/known-rules.js';
import { checkMethodOptions, quoted } from '../options/method-options.js';
import type { CurrentPolicy } from '../policy/current-policy.js';
import { notAppsRule } from './key-check.js';
import type { Reach } from './reach.js';

const MOST_LIMITS = 50;

type Target = Pick<SharedLimit, 'rule' | 'plan'>;

/** `setLimit` and `clearLimit`. */
export class Limits {
  constructor(
    private readonly reach: Reach,
    private readonly current: CurrentPolicy,
    private readonly rules: KnownRules,
    private readonly changed: () => void,
  ) {}

  /** Those that hold, as users see them. */
  all(): SharedLimit[] {
    return this.held().map((one) => ({ ...one, limit: shownLimit(one.limit) }));
  }

  settable(): Target[] {
    const { plans } = this.current.policy;
    if (plans === undefined) return this.rules.inUse().map(({ name }) => ({ rule: name, plan: undefined }));
    return [...plans].flatMap(([plan, rules]) => rules.map(({ name }) => ({ rule: name, plan })));
  }

  async set(options: SetLimitOptions): Promise<void> {
    checkMethodOptions(options, 'setLimit');
    const limit = readLimit(options.limit);
    const durationMs = parseDuration(options.for ?? 'forever', 'for');
    const names = this.ruleNames(options);
    if (names.length !== 1)
      throw new OptionError(
        names.length === 0
          ? 'rules are chosen for each request, and so far this process has used none. Declare them as `plans`, or try again after a request.'
          : `\`setLimit\` cannot tell which rule you mean. Set \`rule\` to one of ${quoted(names)}.`,
      );
    if (options.rule === undefined && this.current.resolver.rulesVary)
      throw new OptionError(
        `rules are chosen for each request, so \`setLimit\` needs a \`rule\`. So far this process has used only ${quoted(names)}.`,
      );
    const set = { rule: names[0], plan: options.plan, limit };
    const others = (): SharedLimit[] =>
      this.held().filter(({ rule, plan }) => rule !== set.rule || plan !== set.plan);
    await this.reach.change('`setLimit`', true, {
      check: () => {
        const appRules = this.reach.fleet?.refresher.appRules ?? [];
        const error = !this.current.hasAdapter && notAppsRule(set.rule, appRules);
        if (error) throw error;
        if (others().length >= MOST_LIMITS)
          throw new OptionError(
            `a limiter can have at most ${MOST_LIMITS} limits for everyone. Remove one with \`clearLimit\`.`,
          );
      },
      store: (shared) => shared.writeLimits([set], durationMs),
      apply: () => this.replace([...others(), { ...set, until: this.reach.now() + durationMs }]),
    });
  }

  async clear(options: ClearLimitOptions): Promise<void> {
    checkMethodOptions(options, 'clearLimit');
    const isChosen = ({ rule, plan }: Target): boolean =>
      (options.rule ?? rule) === rule && (options.plan ?? plan) === plan;
    let ended: SharedLimit[] = [];
    await this.reach.change('`clearLimit`', true, {
      check: () => {
        ended = this.held().filter(isChosen);
        // A limit may outlive its rule, so the names are checked only if they match nothing.
        if (ended.length === 0) this.ruleNames(options);
      },
      store: async (shared) => (ended.length > 0 ? shared.writeLimits(ended, 0) : undefined),
      apply: () => this.replace(this.held().filter((one) => !isChosen(one))),
    });
  }

  private held(): SharedLimit[] {
    const now = this.reach.now();
    return (this.reach.live.limits ?? []).filter(({ until }) => until > now);
  }

  private replace(limits: readonly SharedLimit[]): void {
    if (this.reach.live.replaceLimits(limits)) this.changed();
  }

  /** The rules that the options can mean. Throws if they name an unknown plan or rule. */
  private ruleNames({ rule, plan }: ClearLimitOptions): string[] {
    const { plans } = this.current.policy;
    if (plan !== undefined && plans === undefined)
      throw new OptionError('this limiter has no `plans`. Remove `plan`.');
    if (plan !== undefined && !plans!.has(plan))
      throw wrongValue('plan', `the name of a plan (${quoted(plans!.keys())})`, plan);
    const names = this.settable()
      .filter((one) => plan === undefined || one.plan === plan)
      .map((one) => one.rule);
    if (rule === undefined) return [...new Set(names)];
    if (names.includes(readName(rule, 'rule'))) return [rule];
    const known = this.current.resolver.rulesVary ? ' that this process has used' : '';
    throw wrongValue('rule', `the name of a rule${known} (${quoted(names) || 'none yet'})`, rule);
  }
}

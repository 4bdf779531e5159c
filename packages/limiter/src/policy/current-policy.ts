import type { Rule } from '@spillway/core';
import type { ReconfigureOptions } from '../contract/options.js';
import type { KeyResolver } from '../contract/port.js';
import { checkLeasable } from '../options/lease.js';
import { reconfigured } from '../options/reconfigure.js';
import { Policy } from './policy.js';

/** For a limiter with no adapter in front of it. */
const KEYS_AS_GIVEN: KeyResolver = {
  storedForms: (key) => [key],
  listedAs: (stored) => stored,
  listsApart: false,
  rulesVary: false,
};

/** The only things about a limiter's policy that change: its rules, and how an adapter stores its keys. */
export class CurrentPolicy {
  resolver = KEYS_AS_GIVEN;
  hasAdapter = false;
  /** Whether a decision may have been made under other rules than the present ones. */
  hasChanged = false;
  /** The rules that `reconfigure` has replaced. A rule that a call chose is not one. */
  readonly replaced = new WeakSet<Rule>();

  constructor(
    public policy: Policy,
    private readonly isLeased: boolean,
  ) {
    this.check(policy.everyRule());
  }

  resolveKeysWith(resolver: KeyResolver): void {
    this.resolver = resolver;
    this.hasAdapter = true;
  }

  /** Swaps the policy, once all of the new one has been checked. */
  reconfigure(given: ReconfigureOptions): void {
    const { options, rules } = this.policy;
    const policy = new Policy(reconfigured(options, rules, given));
    this.check(policy.everyRule());
    this.resolver.checkChange?.({ before: rules, after: policy.rules, given });
    for (const rule of [...rules, ...(this.policy.fallback ?? [])]) this.replaced.add(rule);
    this.policy = policy;
    this.hasChanged = true;
  }

  private check(rules: readonly Rule[]): void {
    if (this.isLeased) checkLeasable(rules);
  }
}

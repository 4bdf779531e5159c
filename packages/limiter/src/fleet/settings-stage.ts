import {
  withLimit,
  type Call,
  type Entry,
  type Outcome,
  type Override,
  type Rule,
  type Verdict,
} from '@spillway/core';
import type { SharedLimit } from '../contract/fleet.js';
import type { ListedRange } from '../contract/status.js';
import { uncounted } from '../pipeline/local-outcomes.js';
import type { Receiver, Stage } from '../pipeline/stage.js';
import type { LimitedEntry } from '../policy/calls.js';
import type { PlanRule } from '../policy/plans.js';
import type { Fleet } from './fleet.js';
import type { LiveSettings } from './live-settings.js';

/** A deciding call, with the range that holds its client. */
interface RangedCall extends Call {
  range?: ListedRange | undefined;
}

/** A rule under a limit for everyone. */
interface Limited {
  readonly rule: Rule;
  readonly override: Override;
}

/**
 * A wait ends with the limit that caused it, if the usual limit has room already. Otherwise, a call that only this limit
 * can never admit passes once its count has ended too.
 */
function waitUnder(
  { rule, cost }: Entry,
  verdict: Verdict,
  limited: Limited,
  { now, reason }: Outcome,
): number {
  const { retryAfterMs, used, resetAt, pausedUntil = now } = verdict;
  const capacity = rule.capacity + (rule.extra?.capacity ?? 0);
  // A verdict does not show how much of a gap is left, so all of it is allowed for.
  const endMs = Math.max(1, limited.override.until - now, pausedUntil - now, rule.minGapMs);
  if (reason === 'limit' && used + cost <= capacity && limited.rule.blockForMs.length === 0)
    return Math.min(retryAfterMs, endMs);
  return retryAfterMs === Infinity && cost <= capacity ? Math.max(endMs, resetAt - now) : retryAfterMs;
}

/** Holds an answer back until `work` has ended. In an outage it would only wait for a timeout, so it does not. */
function answerAfter(work: Promise<unknown>, receiver: Receiver): Receiver {
  const reject = (error: Error): void => receiver.reject(error);
  return {
    resolve(outcome, degraded) {
      if (degraded !== undefined) receiver.resolve(outcome, degraded);
      else work.then(() => receiver.resolve(outcome)).catch(reject);
    },
    reject,
  };
}

/** The stage that applies ranges and limits for everyone. To the stages around it, such a limit is an override that every key has. */
export class SettingsStage implements Stage {
  private known: readonly SharedLimit[] | undefined;
  /** Stores cache their work by the rule, so each rule is limited once. */
  private limited = new WeakMap<Rule, Limited | null>();
  /** When a limit ends, or stops banning. */
  private nextEnd = Infinity;

  /** `now` is on the store's clock. */
  constructor(
    private readonly next: Stage,
    private readonly live: LiveSettings,
    private readonly fleet: Fleet | undefined,
    private readonly now: () => number,
    private readonly limitsChanged: () => void,
  ) {}

  send(call: RangedCall, receiver: Receiver): void {
    const work = this.fleet?.called();
    if (work !== undefined && !call.immediate) receiver = answerAfter(work, receiver);
    if (call.range === undefined) this.sendLimited(call, receiver);
    else if (call.range.state === 'exempt') this.sendExempt(call, receiver);
    else this.sendBlocked(call, call.range.until, receiver);
  }

  /** Only a look-up asks the store, for the key's counts. */
  private sendBlocked(call: Call, until: number, receiver: Receiver): void {
    const at = call.at ?? this.now();
    if (until <= at) return this.sendLimited(call, receiver);
    const blocked = ({ now, verdicts }: Outcome): Outcome => ({
      now,
      reason: 'blocked',
      verdicts: verdicts.map((verdict) => ({
        ...verdict,
        remaining: 0,
        resetAt: Math.max(verdict.resetAt, until),
        retryAfterMs: Math.max(verdict.retryAfterMs, until - now, 1),
      })),
    });
    const unasked: Stage = { send: ({ entries }, inner) => inner.resolve(uncounted({ entries, at }, true)) };
    this.sendLimited(
      call,
      {
        resolve: (outcome, degraded) =>
          receiver.resolve(blocked(outcome), degraded && { ...degraded, isLocal: true }),
        reject: (error) => receiver.reject(error),
      },
      call.action === 'peek' ? this.next : unasked,
    );
  }

  /** The store is still asked, since a key's block wins over an exemption. */
  private sendExempt(call: Call, receiver: Receiver): void {
    const entries = call.entries.map((entry) => ({ ...entry, inspect: true }));
    const isBlocked = ({ reason, verdicts, now }: Outcome): boolean =>
      reason === 'blocked' &&
      verdicts.some(({ listed }) => listed === undefined || listed.blockedUntil > now);
    this.sendLimited(
      { ...call, action: 'peek', entries },
      {
        resolve(outcome, degraded) {
          if (isBlocked(outcome)) return receiver.resolve(outcome, degraded);
          const verdicts =
            degraded === undefined
              ? outcome.verdicts.map((verdict) => ({ ...verdict, retryAfterMs: 0 }))
              : uncounted(call, true).verdicts;
          receiver.resolve(
            { now: outcome.now, reason: 'exempt', verdicts },
            degraded && { ...degraded, call, isLocal: true },
          );
        },
        reject: (error) => receiver.reject(error),
      },
    );
  }

  private sendLimited(call: Call, receiver: Receiver, next = this.next): void {
    if (this.live.limits === undefined) return next.send(call, receiver);
    this.follow();
    const found = call.entries.map(({ rule }) => this.limitOf(rule));
    if (found.every((one) => one === null)) return next.send(call, receiver);
    const entries = call.entries.map((entry, index): LimitedEntry => {
      const rule = found[index]?.rule;
      return rule === undefined ? entry : { ...entry, rule, usualLimit: entry.rule.limit };
    });
    // In an outage, an entry may have been decided under a `fallback` rule or its key's own limit.
    const shown = (outcome: Outcome, decided: readonly Entry[] = entries): Verdict[] =>
      outcome.verdicts.map((verdict, index) => {
        const override = found[index]?.override;
        if (override === undefined || verdict.override !== undefined || decided[index] !== entries[index])
          return verdict;
        const retryAfterMs = waitUnder(call.entries[index], verdict, found[index]!, outcome);
        return { ...verdict, override, retryAfterMs };
      });
    next.send(
      { ...call, entries },
      {
        resolve: (outcome, degraded) =>
          receiver.resolve(
            degraded?.isLocal === false
              ? outcome
              : { ...outcome, verdicts: shown(outcome, degraded?.call.entries) },
            degraded,
          ),
        reject: (error) => receiver.reject(error),
      },
    );
  }

  /** Drops the limits that have ended, and what was worked out from an earlier list. */
  private follow(): void {
    const { live } = this;
    if (live.limits !== this.known) {
      this.known = live.limits;
      this.limited = new WeakMap();
      this.nextEnd = Math.min(...(live.limits ?? []).map(({ until }) => until));
    }
    if (this.nextEnd === Infinity) return;
    const now = this.now();
    if (now < this.nextEnd) return;
    live.replaceLimits(live.limits!.filter(({ until }) => until > now));
    this.known = undefined;
    this.limited = new WeakMap();
    this.nextEnd = Infinity;
    this.follow();
    // Later, since whatever is sending this call may be one of those that are told.
    void Promise.resolve().then(this.limitsChanged);
  }

  private limitOf(rule: PlanRule): Limited | null {
    if (rule.origin !== undefined) {
      const lasting = this.limitOf(rule.origin);
      const { calendar, extra } = rule;
      return lasting && { ...lasting, rule: { ...lasting.rule, calendar, extra, origin: lasting.rule } };
    }
    let found = this.limited.get(rule);
    if (found !== undefined) return found;
    const named = this.known?.filter((one) => one.rule === rule.name) ?? [];
    const set = named.find(({ plan }) => plan === rule.plan) ?? named.find(({ plan }) => plan === undefined);
    found =
      set === undefined
        ? null
        : {
            rule: this.under(rule, set),
            override: { rule: rule.name, limit: set.limit, until: set.until },
          };
    this.limited.set(rule, found);
    return found;
  }

  /** A ban lasts until the rule has room, which can take two windows. So a lowered limit starts none that near its end. */
  private under(rule: Rule, { limit, until }: SharedLimit): Rule {
    const limited = withLimit(rule, limit);
    if (rule.blockForMs.length === 0 || limit >= rule.limit || until === Infinity) return limited;
    const lastBanAt = until - 2 * rule.windowMs;
    if (this.now() >= lastBanAt) return { ...limited, blockForMs: [] };
    this.nextEnd = Math.min(this.nextEnd, lastBanAt);
    return limited;
  }
}

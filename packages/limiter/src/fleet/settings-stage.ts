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
import { heldUntil, underTemporaryLimit } from '../pipeline/temporary-limit.js';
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
  /**
   * Set if the rule bans, and the limit is lower for a time. A store's ban lasts at least the rule's wait, which can be far
   * beyond the limit's end. So `consume` is decided under this rule, which has no `blockFor`, and `banEntry` starts the ban.
   */
  readonly banless: Rule | undefined;
}

function limitedBy(usual: Rule, { limit, until }: SharedLimit): Limited {
  const rule = withLimit(usual, limit);
  const bansApart = usual.blockForMs.length > 0 && limit < usual.limit && until !== Infinity;
  return {
    rule,
    override: { rule: usual.name, limit, until },
    banless: bansApart ? { ...rule, blockForMs: [] } : undefined,
  };
}

function limitedEntry({ action }: Call, entry: Entry, { rule, banless }: Limited): LimitedEntry {
  const limited = { ...entry, rule, usualLimit: entry.rule.limit };
  if (banless === undefined) return limited;
  return { ...limited, rule: action === 'consume' ? banless : rule, bansApart: true, inspect: true };
}

/** An entry that spends nothing and can never fit, for which a store bans for just `blockFor`. */
function banEntry(entry: LimitedEntry, usual: Rule): LimitedEntry {
  const rule = { ...withLimit(usual, 0), extra: undefined, manual: true };
  return { ...entry, rule, cost: Math.max(1, entry.cost) };
}

function heldTo(verdict: Verdict, until: number, now: number): Verdict {
  return {
    ...verdict,
    remaining: 0,
    resetAt: Math.max(verdict.resetAt, until),
    retryAfterMs: Math.max(verdict.retryAfterMs, until - now, 1),
  };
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
  /** When the first limit ends. */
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
      verdicts: verdicts.map((verdict) => heldTo(verdict, until, now)),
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
      const limited = found[index];
      return limited === null ? entry : limitedEntry(call, entry, limited);
    });
    const reject = (error: Error): void => receiver.reject(error);
    const resolve: Receiver['resolve'] = (outcome, degraded) => {
      if (degraded?.isLocal === false) return receiver.resolve(outcome, degraded);
      const { now, reason } = outcome;
      const bans = new Map<number, LimitedEntry>();
      const verdicts = outcome.verdicts.map((verdict, place): Verdict => {
        // In an outage, the entries may be those of the `fallback` rules.
        const { key, rule } = (degraded?.call.entries ?? entries)[place];
        const index = degraded
          ? entries.findIndex((one) => one.key === key && one.rule.name === rule.name)
          : place;
        const limited = found[index];
        if (!limited) return verdict;
        const usual = call.entries[index];
        const { retryAfterMs, pausedUntil, override: own } = verdict;
        const isOver = reason === 'limit' && retryAfterMs > 0 && pausedUntil === undefined;
        if (isOver && entries[index].rule === limited.banless)
          bans.set(place, banEntry(entries[index], usual.rule));
        if (own === undefined) {
          const override = degraded ? { ...limited.override, limit: rule.limit } : limited.override;
          return underTemporaryLimit(call, usual, override, verdict, outcome);
        }
        if (retryAfterMs !== Infinity) return verdict;
        // The store took this limit for the one that follows the key's own.
        const both = { ...limited.override, until: Math.max(own.until, limited.override.until) };
        return { ...underTemporaryLimit(call, usual, both, verdict, outcome), override: own };
      });
      const answer = (): void => receiver.resolve({ ...outcome, verdicts }, degraded);
      if (bans.size === 0) return answer();
      const banned: Receiver['resolve'] = (started) => {
        for (const [index, [place, { rule }]] of [...bans].entries()) {
          const listed = started.verdicts[index]?.listed;
          if (listed !== undefined)
            verdicts[place] = heldTo(verdicts[place], heldUntil(listed, rule.name), now);
        }
        answer();
      };
      next.send({ ...call, entries: [...bans.values()] }, { resolve: banned, reject: answer });
    };
    next.send({ ...call, entries }, { resolve, reject });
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
      const own = (origin: Rule): Rule => ({ ...origin, calendar, extra, origin });
      return (
        lasting && { ...lasting, rule: own(lasting.rule), banless: lasting.banless && own(lasting.banless) }
      );
    }
    let found = this.limited.get(rule);
    if (found !== undefined) return found;
    const named = this.known?.filter((one) => one.rule === rule.name) ?? [];
    const set = named.find(({ plan }) => plan === rule.plan) ?? named.find(({ plan }) => plan === undefined);
    found = set === undefined ? null : limitedBy(rule, set);
    this.limited.set(rule, found);
    return found;
  }
}

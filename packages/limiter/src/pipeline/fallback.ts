import { changesControls, type Call, type Entry, type Outcome, type Rule } from '@spillway/core';
import type { MemoryStore } from '@spillway/memory';
import type { Log } from '../observe/log.js';
import type { Settings } from '../options/settings.js';
import { LIST_RULE, type LimitedEntry } from '../policy/calls.js';
import type { CurrentPolicy } from '../policy/current-policy.js';
import { ListEnds } from './list-ends.js';
import { refusedUntil, uncounted } from './local-outcomes.js';
import type { SeenBlocks } from './seen-blocks.js';
import { SeenControls, withShare } from './seen-controls.js';
import { isDeciding, isEdit, NO_FIGURES, type Receiver, type Stage } from './stage.js';

/** A fallback rule under the limit for everyone that its namesake has. */
function scaled(
  rule: Rule,
  { rule: { name, limit, blockForMs }, usualLimit, bansApart }: LimitedEntry,
): Rule {
  if (usualLimit === undefined || name !== rule.name) return rule;
  const share = withShare(rule, limit, usualLimit);
  return bansApart && blockForMs.length === 0 ? { ...share, blockForMs } : share;
}

/** A cost that is not the call's goes on the rule too, or `settle` would take it for the estimate. */
function withCostOf(rule: Rule, { rule: usual, cost }: Entry): Rule {
  const isOwn = usual.cost !== undefined || (usual.manual && !rule.manual);
  return isOwn && usual.name === rule.name && rule.cost === undefined ? { ...rule, cost } : rule;
}

/** Each fallback rule counts the keys of the rule with its name, or else those of the call's first rule. */
function withRules(call: Call, rules: readonly Rule[]): Call {
  const deciding = isDeciding(call);
  const [first] = call.entries;
  const callCost = (
    call.entries.find(({ rule }) => rule.cost === undefined && !rule.manual && rule !== LIST_RULE) ?? first
  ).cost;
  const entries = rules.flatMap((rule): Entry[] => {
    const named = call.entries.filter((entry) => entry.rule.name === rule.name);
    if (!deciding) return named.map((entry) => ({ ...entry, rule: scaled(rule, entry) }));
    const models =
      named.length > 0 ? named : call.entries.filter((entry) => entry.rule.name === first.rule.name);
    return models.map((entry) => ({
      ...entry,
      rule: withCostOf(scaled(rule, entry), entry),
      cost: rule.cost ?? (named.length > 0 ? entry.cost : callCost),
    }));
  });
  if (entries.length === 0) return call;
  return { ...call, entries: [...entries, ...call.entries.filter(({ rule }) => rule === LIST_RULE)] };
}

/** The stage that answers without the store when that fails, as `onStoreError` says. An edit is still rejected. */
export class Fallback implements Stage {
  private readonly controls = new SeenControls();
  /** The blocks and exemptions that hold in this process alone, because the store missed them. */
  private readonly missed = { block: new ListEnds(), exempt: new ListEnds() };

  /** `local` has the counts of an outage. If it is also the limiter's store, `isOnlyStore` is true. */
  constructor(
    private readonly next: Stage,
    private readonly local: MemoryStore,
    private readonly isOnlyStore: boolean,
    private readonly onStoreError: Settings['onStoreError'],
    private readonly current: CurrentPolicy,
    private readonly seen: SeenBlocks,
    private readonly log: Log,
  ) {}

  send(call: Call, receiver: Receiver): void {
    if (isEdit(call)) this.edit(call, receiver);
    else this.next.send(call, new CoveredCall(this, call, receiver));
  }

  answered(call: Call, outcome: Outcome): void {
    if (this.isOnlyStore || outcome === NO_FIGURES) return;
    this.controls.answered(call, outcome);
    this.seen.answered(call, outcome);
    // A failure that opened no breaker has no recovery to end these.
    this.missed.block.answered(call, outcome);
    this.missed.exempt.answered(call, outcome);
  }

  failed(call: Call, error: Error, receiver: Receiver): void {
    const listed = isDeciding(call) ? this.listedOutcome(call) : undefined;
    if (listed !== undefined) return receiver.resolve(listed, { call, isLocal: true, error });
    if (this.onStoreError === 'fallback') {
      const rules = this.current.policy.fallback;
      const usual = rules === undefined ? call : withRules(call, rules);
      const local = this.controls.withOverrides(usual, call);
      const outcome = this.applyLocally(local);
      if (outcome !== undefined)
        return receiver.resolve(this.controls.showOverrides(outcome, local, usual), {
          call: local,
          isLocal: true,
          error,
        });
    }
    receiver.resolve(uncounted(call, this.onStoreError !== 'refuse'), { call, isLocal: false, error });
  }

  /** Ends the changes that the store missed, or they would come back in the next outage. */
  storeIsBack(): void {
    this.controls.forgetMissed();
    this.missed.block.clear();
    this.missed.exempt.clear();
  }

  /** Forgets what it has seen of every key. */
  clear(): void {
    this.controls.forget();
    this.seen.clear();
    this.storeIsBack();
  }

  private edit(call: Call, receiver: Receiver): void {
    const isControl = changesControls(call);
    // First, so that the change holds in this process if the store is down.
    if (isControl) this.controls.changed(call, false);
    this.next.send(call, {
      resolve: (outcome) => {
        // A store that answers a control with figures does not know it, and has changed nothing.
        if (isControl && outcome.verdicts.length > 0) this.controls.forget(call.entries);
        else if (isControl) this.controls.changed(call, true);
        else this.edited(call, outcome);
        receiver.resolve(outcome);
      },
      reject: (error) => {
        if (!isControl) this.edited(call, undefined);
        receiver.reject(error);
      },
    });
  }

  /** Follows a block, an exemption or a reset. One that the store missed holds in this process while the store is down. */
  private edited(call: Call, stored: Outcome | undefined): void {
    if (this.isOnlyStore) return;
    const { action, entries } = call;
    this.seen.edited(call, stored);
    if (action === 'block' || action === 'exempt') {
      if (stored) for (const { key } of entries) this.missed[action].delete(key);
      else this.missed[action].apply(call);
    }
    // The counts of an outage have bans too, which a reset or an unblock lifts.
    if (entries[0].cost === 0) this.applyLocally(call);
  }

  /** The outcome that a block, an exemption, a ban or a pause gives, in the store's order. Undefined if none holds. */
  private listedOutcome(call: Call): Outcome | undefined {
    const { missed, seen, controls } = this;
    for (const { key } of call.entries) seen.dropIfOld(key);
    const blocked = refusedUntil(call, 'block', (key) => Math.max(missed.block.of(key), seen.endOf(key)));
    if (blocked !== undefined) return blocked;
    if (call.entries.some(({ key }) => missed.exempt.of(key) > (call.at ?? Date.now())))
      return { ...uncounted(call, true), reason: 'exempt' };
    return (
      refusedUntil(call, 'block', (key, rule) => seen.endOf(key, rule)) ??
      refusedUntil(call, 'pause', (key) => controls.pauseEnd(key))
    );
  }

  /** Changes the counts of an outage. Undefined if they have no room for the call. */
  applyLocally(call: Call): Outcome | undefined {
    try {
      return this.local.execute(call);
    } catch (error) {
      this.log.warnAtIntervals('SPILLWAY_KEY_FAILED', (error as Error).message);
      return undefined;
    }
  }
}

/** A call that the fallback answers if the store does not. */
class CoveredCall implements Receiver {
  constructor(
    private readonly fallback: Fallback,
    private readonly call: Call,
    private readonly outer: Receiver,
  ) {}

  resolve(outcome: Outcome): void {
    this.fallback.answered(this.call, outcome);
    this.outer.resolve(outcome);
  }

  reject(error: Error): void {
    try {
      this.fallback.failed(this.call, error, this.outer);
    } catch (thrown) {
      this.outer.reject(thrown as Error);
    }
  }
}

// The only wiring: what a limiter is made of, and in which order a call meets it.
import { isShared, type Namespace, type Store, type StoreUsage } from '@spillway/core';
import { MemoryStore } from '@spillway/memory';
import type { RateLimiterOptions, ReconfigureOptions } from './contract/options.js';
import type { LimiterPort } from './contract/port.js';
import { Answers } from './decision/answers.js';
import { CurrentCounter } from './decision/counter.js';
import { Decider } from './decision/decider.js';
import { decisionFromOutcome } from './decision/issued-decision.js';
import { Jobs } from './jobs/jobs.js';
import { Fleet, FLEET_TIMEOUT_MS } from './fleet/fleet.js';
import { keepingKeyErrors, KeyCheck } from './fleet/key-check.js';
import { Limits } from './fleet/limits.js';
import { LiveSettings } from './fleet/live-settings.js';
import { fleetPort, OWN_KEYS } from './fleet/port.js';
import { RangeLists } from './fleet/range-lists.js';
import { Reach } from './fleet/reach.js';
import { SettingsStage } from './fleet/settings-stage.js';
import { Events } from './observe/events.js';
import { Health } from './observe/health.js';
import { attachHooks } from './observe/hooks.js';
import { Log } from './observe/log.js';
import { Recorder } from './observe/recorder.js';
import { Controls } from './operations/controls.js';
import { Counts } from './operations/counts.js';
import { inTime } from './operations/in-time.js';
import { KnownRules } from './operations/known-rules.js';
import { KeyLister } from './operations/list-keys.js';
import { Lists } from './operations/lists.js';
import { Refunds } from './operations/refunds.js';
import { Settlements } from './operations/settlements.js';
import { countsWithoutPlan, nextRequest, Statuses } from './operations/status.js';
import { readSettings, type Settings } from './options/settings.js';
import { Breakers } from './pipeline/breakers.js';
import { CachedRefusals } from './pipeline/cached-refusals.js';
import { Announcer, Changes } from './pipeline/changes.js';
import { Fallback } from './pipeline/fallback.js';
import { Leases } from './pipeline/lease/leases.js';
import { Releases } from './pipeline/releases.js';
import { siblingsOf, type Siblings } from './pipeline/siblings.js';
import { Timeout } from './pipeline/timeout.js';
import { CallBuilder } from './policy/calls.js';
import { ChosenRules } from './policy/chosen-rules.js';
import { CurrentPolicy } from './policy/current-policy.js';
import { warnOfClash } from './policy/named-rules.js';
import { claimName, derivedName } from './policy/names.js';
import { Policy } from './policy/policy.js';
import { Waiting } from './waiting/waiting.js';

const READY_LIMIT_MS = 60_000;
const CLEAR_LIMIT_MS = 300_000;

/** What `RateLimiter` delegates to. */
export interface Assembly {
  readonly name: string;
  readonly settings: Settings;
  /** Held here, since nothing else keeps it alive. */
  readonly siblings: Siblings;
  readonly store: Store;
  readonly calls: CallBuilder;
  readonly decider: Decider;
  readonly jobs: Jobs;
  readonly counts: Counts;
  readonly refunds: Refunds;
  readonly settlements: Settlements;
  readonly lists: Lists;
  readonly controls: Controls;
  readonly limits: Limits;
  readonly statuses: Statuses;
  readonly lister: KeyLister;
  readonly recorder: Recorder;
  readonly events: Events;
  readonly health: Health;
  readonly port: LimiterPort;
  usage(): StoreUsage;
  reconfigure(given: ReconfigureOptions): void;
  resetAll(): Promise<void>;
  ready(): Promise<void>;
  close(): Promise<void>;
}

/** `owner` is the limiter, which its decisions point back to. */
export function assemble(owner: object, options: RateLimiterOptions<never>): Assembly {
  const settings = readSettings(options);
  const { clock, onStoreError, storeTimeoutMs, cacheRefusalsMs, dryRun } = settings;
  const current = new CurrentPolicy(new Policy(settings.options), settings.lease !== undefined);
  const local = new MemoryStore({ maxKeys: options.maxKeys, cleanupInterval: options.cleanupInterval });
  const store: Store = options.store ?? local;
  const name = settings.name ?? derivedName(current.policy);
  const log = new Log(options.logger);
  // After every check, so that a wrong option leaves no claim behind.
  const freeName = settings.name === undefined ? claimName(store, name) : undefined;

  const events = new Events(log);
  attachHooks(options, name, events, log);
  const health = new Health(name, onStoreError, log, events);
  // The function is not enumerable, so that a store can clone its calls, as `postMessage` does.
  const namespace: Namespace = Object.defineProperty({ name, clock }, 'reportError', {
    value: (error: Error) => health.problem(error),
    writable: true,
  });
  const siblings = siblingsOf(store, name);
  const clash = siblings.rules.findClash(current.policy.rules);
  if (clash !== undefined) warnOfClash(log, name, clash);
  let freeRules = siblings.rules.add(current.policy.rules);
  // A queue on a shared store looks for others' changes by itself.
  const changes = isShared(store) ? new Changes() : siblings.changes;
  // A store in this process has no round trip to save.
  const lease = isShared(store) ? settings.lease : undefined;
  const live = isShared(store) ? new LiveSettings() : LiveSettings.of(siblings);
  const fleet =
    isShared(store) && settings.fleetIntervalMs !== undefined
      ? new Fleet(
          new Timeout(store, Math.max(storeTimeoutMs, FLEET_TIMEOUT_MS), false, {
            timesStore: false,
            emit: () => undefined,
          }),
          namespace,
          live,
          settings.fleetIntervalMs,
          log,
          {
            keyStorage: () => current.resolver.storage?.(),
            ruleNames: (): string[] =>
              current.resolver.rulesVary ? [] : limits.settable().map(({ rule }) => rule),
            limitsChanged,
          },
        )
      : undefined;
  const reach = new Reach(live, fleet, isShared(store), namespace);
  const recorder = new Recorder(events, dryRun, options.perKeyStats === true, fleet);

  // The pipeline, from the store outwards. Each stage wraps the one before it, so a call meets them from the bottom up.
  const timeout = new Timeout(store, storeTimeoutMs, onStoreError !== 'refuse', events);
  const breakers = new Breakers(timeout, store, namespace, health, recovered);
  const releases = new Releases(breakers, timeout, changes);
  const leases = lease && new Leases(releases, lease, namespace, log);
  const keyCheck =
    isShared(store) && settings.name !== undefined
      ? new KeyCheck(leases ?? releases, namespace, current)
      : undefined;
  const fallback = new Fallback(
    keyCheck ?? leases ?? releases,
    local,
    store === local,
    onStoreError,
    current,
    siblings.blocks,
    log,
  );
  const cache = cacheRefusalsMs > 0 ? new CachedRefusals(fallback, cacheRefusalsMs, changes) : undefined;
  const settingsStage = new SettingsStage(cache ?? fallback, live, fleet, () => reach.now(), limitsChanged);
  const pipeline = new Announcer(settingsStage, changes);

  function limitsChanged(): void {
    leases?.rulesChanged();
    changes.announce(undefined);
  }

  function recovered(all: boolean): void {
    if (all) fallback.storeIsBack();
    releases.sendOwed();
    waiting.queues?.storeIsBack();
  }

  const calls = new CallBuilder(namespace, current);
  const chosen = ChosenRules.of(current.policy.budget);
  const counter = new CurrentCounter(owner, store, namespace, current.policy);
  const answers = new Answers(owner, pipeline, log);
  const rules = new KnownRules(current, chosen, calls, answers, log);
  const ranges = new RangeLists(reach, current, log);
  const limits = new Limits(reach, current, rules, limitsChanged);
  const statuses = new Statuses(calls, rules, pipeline, ranges);
  const refunds = new Refunds(
    calls,
    counter,
    live,
    answers,
    changes,
    (call) => fallback.applyLocally(call),
    releases.underWay,
    storeTimeoutMs,
  );
  const checked = keyCheck ? new Answers(owner, keepingKeyErrors(pipeline), log) : answers;
  const counts = new Counts(calls, rules, checked, recorder, events, ranges);

  const waiting = new Waiting({
    clock,
    shared: isShared(store),
    leaseMaxAgeMs: lease?.maxAgeMs,
    dryRun,
    storeTimeoutMs,
    changes,
    ask: async (action, entries) => answers.inFull(calls.call(action, entries)),
    refund: (decision) => refunds.giveBack(decision, () => true),
    refusal: (entries, outcome, source) =>
      decisionFromOutcome(owner, calls.call('peek', entries), outcome, source),
  });
  const decider = new Decider(current, calls, chosen, counter, answers, recorder, events, waiting, ranges);
  const jobs = new Jobs(decider, refunds, breakers, settings);

  /** Outermost first, since each part may leave work to those within it. The counts stay, as calls may still come. */
  async function close(): Promise<void> {
    freeName?.();
    freeRules();
    local.stopCleanup();
    await Promise.all([waiting.close(), leases?.close(), fleet?.close(storeTimeoutMs)]);
    await releases.close();
    breakers.close();
    timeout.close();
  }

  return {
    name,
    settings,
    siblings,
    store,
    calls,
    decider,
    jobs,
    counts,
    refunds,
    settlements: new Settlements(refunds, answers, events, current, log),
    lists: new Lists(calls, rules, pipeline, events, ranges),
    limits,
    controls: new Controls(calls, rules, statuses, pipeline),
    statuses,
    lister: new KeyLister(store, namespace, statuses, ranges),
    recorder,
    events,
    health,
    port: {
      decide: (key, call) => decider.decide(key, call),
      decideInTurn: (key, call) => decider.decideInTurn(key, call),
      async apply(action, key, amounts) {
        const entries = calls.entries(key, [...amounts.keys()], (rule) => amounts.get(rule)!, 'adjust');
        return answers.to(calls.call(action, entries));
      },
      resolveKeysWith: (resolver) => current.resolveKeysWith(resolver),
      hasChosenRules: () => rules.areChosen(),
      limitIsKnown: (decision) => !counts.assumed.has(decision),
      lookUp: (key) => nextRequest(counts, key, current.resolver.fit?.(key).cost),
      countsWithoutPlan: (key) => countsWithoutPlan(counts, calls, answers, key),
      fit: (key) => current.resolver.fit?.(key) ?? OWN_KEYS,
      plans: () => current.policy.plans,
      fleet: fleetPort(ranges, limits, fleet),
      ruleNames: () => rules.inUse().map((rule) => rule.name),
      givenOptions: () => settings.options,
    },
    usage: () => store.usage?.(namespace) ?? local.usage(namespace),
    reconfigure(given) {
      current.reconfigure(given);
      freeRules();
      freeRules = siblings.rules.add(current.policy.rules);
      counter.follow(current.policy);
      leases?.rulesChanged();
      cache?.clear();
      jobs.rulesChanged();
      waiting.queues?.rulesChanged();
    },
    async resetAll() {
      local.clear(namespace);
      fallback.clear();
      if (fleet === undefined) live.clear();
      await inTime('resetAll', CLEAR_LIMIT_MS, store.clear(namespace));
      if (fleet !== undefined) await inTime('resetAll', CLEAR_LIMIT_MS, fleet.clear(store));
      leases?.storeCleared();
      changes.announce(undefined);
    },
    async ready() {
      await inTime('ready', READY_LIMIT_MS, store.ready?.());
      await reach.refresh();
    },
    close,
  };
}

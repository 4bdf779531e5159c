import { hostname } from 'node:os';
import { isShared } from '@spillway/core';
import type { Monitor } from './monitor.js';
import type { LimiterSummary, StoreSummary } from './protocol.js';
import { ruleText } from './rule-text.js';

/** All of a limiter's summary that is no figure of its traffic. */
export type LimiterSetup = Pick<
  LimiterSummary,
  'id' | 'name' | 'dryRun' | 'rules' | 'reach' | 'limits' | 'settable' | 'store' | 'sharesKeys'
>;

/** The process that is answering, for a change that reaches no other. */
export function thisProcess(): string {
  return `${hostname()}, pid ${process.pid}`;
}

export function hasSharedStore({ port }: Monitor): boolean {
  const store = port?.givenOptions().store;
  return store !== undefined && isShared(store);
}

function describeStore(monitor: Monitor, earlier: readonly Monitor[]): StoreSummary {
  const { limiter, port } = monitor;
  const { store, onStoreError = 'fallback' } = port?.givenOptions() ?? {};
  const { up, errors, evictions, lastError } = limiter.getHealth();
  const className = store === undefined ? 'MemoryStore' : store.constructor?.name;
  const first = earlier.findIndex(
    (other) => store !== undefined && other.port?.givenOptions().store === store,
  );
  return {
    id: first < 0 ? earlier.length : first,
    name: className && className !== 'Object' ? className : 'Custom store',
    shared: hasSharedStore(monitor),
    up,
    downSince: up ? undefined : monitor.downSince,
    lastError: lastError?.message,
    errors,
    evictions,
    activeKeys: limiter.getStats().activeKeys,
    onStoreError,
  };
}

function describeRules({ limiter, port }: Monitor): LimiterSummary['rules'] {
  const plans = port?.plans();
  if (plans !== undefined)
    return [...plans].flatMap(([plan, rules]) =>
      rules.map((rule) => ({ name: rule.name, text: ruleText(rule), plan })),
    );
  return port?.hasChosenRules()
    ? []
    : limiter.rules.map((rule) => ({ name: rule.name, text: ruleText(rule) }));
}

/** `all` are the dashboard's limiters, in order. */
export function describeLimiter(monitor: Monitor, all: readonly Monitor[]): LimiterSetup {
  const { id, limiter, port } = monitor;
  const earlier = all.slice(0, all.indexOf(monitor));
  return {
    id,
    name: limiter.name,
    dryRun: limiter.dryRun,
    rules: describeRules(monitor),
    reach: port?.fleet.reach ?? 'nobody',
    limits: port?.fleet.limits() ?? [],
    settable: port?.fleet.settable() ?? [],
    store: describeStore(monitor, earlier),
    sharesKeys: earlier.some((other) => other.sharesKeysWith(monitor)),
  };
}

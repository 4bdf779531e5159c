// What Spillway's other packages and a limiter tell each other. None of it is public.
import type { Action, Duration, Rule } from '@spillway/core';
import type { Decision } from './decision.js';
import type { FleetPort, KeyFit, KeyStorage, RangeAsKey } from './fleet.js';
import type { ConsumeOptions, Key, RateLimiterOptions, ReconfigureOptions, WaitOptions } from './options.js';

/**
 * Why a method looks for a key's stored forms.
 *
 * - `consume` needs exactly one.
 * - `read`, `adjust`, `block` and `erase` reach every form that the key's requests may be counted under.
 * - `exempt` leaves out the forms that another client could choose to be counted under.
 */
export type KeyUse = 'consume' | 'read' | 'adjust' | 'block' | 'exempt' | 'erase';

/** Knows how an adapter stores the keys of requests. */
export interface KeyResolver {
  /** The stored forms of a key as users know it, the likeliest first. With no `rule`, those under every rule. */
  storedForms(key: string, rule: string | undefined, use: KeyUse): readonly string[];
  /** The key under which `block` and `exempt` list a stored key. */
  listedAs(stored: string): string;
  /** Whether `listedAs` can return anything but its argument. */
  readonly listsApart: boolean;
  /** Whether requests choose their rules, so that a name may belong to a rule that this process has not met. */
  readonly rulesVary: boolean;
  /** Whether it has let a request through uncounted. */
  readonly hasSkipped?: boolean;
  /** Throws if `reconfigure` asks for rules that the adapter's requests would not follow. */
  checkChange?(change: RuleChange): void;
  fit?(key: string): KeyFit;
  /** `ipv6Bits` is the range's prefix length, if it is an IPv6 one. */
  rangeAsKey?(ipv6Bits: number | undefined): RangeAsKey;
  storage?(): KeyStorage;
}

/** What `reconfigure` is about to do. */
export interface RuleChange {
  readonly before: readonly Rule[];
  readonly after: readonly Rule[];
  readonly given: ReconfigureOptions;
}

/** What a request chose for one rule. */
export interface Quota {
  readonly limit?: number | string;
  readonly window?: Duration;
  readonly cost?: number | string;
}

/** What an adapter knows of one request's keys. */
export interface RequestKeys {
  /** The stored key that `plan` is asked about, if the rules have other keys. */
  readonly ownKey: Key | undefined;
  /** One of the request's stored keys as the app knows it. */
  asKnown(stored: string): string;
}

/** A request's decision. */
export interface Stacked extends Decision {
  /** The decisions that have let the request through, oldest first. They share the list. */
  ofRequest?: { readonly decision: Decision }[] | undefined;
}

/** A request's call. */
export interface AdapterCall extends Omit<ConsumeOptions, 'at'> {
  /** One for each rule, in order. */
  quotas?: readonly Quota[];
  /** The client's whole address. It is given while the limiter has ranges. */
  address?: string | undefined;
  keys?: RequestKeys;
}

/** All that adapters and tools may ask of a limiter beyond its public API. */
export interface LimiterPort {
  /** `consume` on stored keys, with no promise where the store needs none. */
  decide(key: Key, call: AdapterCall): Decision | Promise<Decision>;
  /** `wait` on stored keys. */
  decideInTurn(key: Key, call: AdapterCall & WaitOptions): Promise<Decision>;
  /** One atomic call, with an amount for each rule, under the rules' names as they are. */
  apply(action: Action, key: string, amounts: ReadonlyMap<Rule, number>): Promise<Decision>;
  /** Sets how the public methods find the stored keys of a key as users know it. */
  resolveKeysWith(resolver: KeyResolver): void;
  /** Whether requests choose their rules, so that `rules` may apply to none. */
  hasChosenRules(): boolean;
  /** False if `getState` had to assume the rules of this decision, so that only its counts are true. */
  limitIsKnown(decision: Decision): boolean;
  /** `getState` at the cost of a request, for a tool that asks `limitIsKnown`, and so needs no warning. */
  lookUp(key: string): Promise<Decision>;
  /** A look-up that does not ask `plan`, so that only its counts are true. */
  countsWithoutPlan(key: string): Promise<Decision>;
  fit(key: string): KeyFit;
  /** Each plan's rules. Undefined if the limiter has no plans. */
  plans(): ReadonlyMap<string, readonly Rule[]> | undefined;
  readonly fleet: FleetPort;
  /** The names that `override` takes as its `rule`. */
  ruleNames(): string[];
  /** The options that the limiter was made with, for the declarations under it to inherit. */
  givenOptions(): RateLimiterOptions<never>;
}

/** The key of a limiter's port. It is a global symbol, since the ESM and CommonJS builds may meet. */
export const PORT = Symbol.for('spillway.limiterPort');

/** Undefined for anything that Spillway did not make, such as a `Limiter` written by hand. */
export function findPort(limiter: unknown): LimiterPort | undefined {
  return (limiter as { [PORT]?: LimiterPort } | null | undefined)?.[PORT];
}

/** For a limiter that is known to have a port. */
export function portOf(limiter: object): LimiterPort {
  return findPort(limiter)!;
}

/** The key of `AdapterHints` among a limiter's options. */
export const HINTS = Symbol.for('spillway.adapterHints');

/** What an adapter knows about the rules of a limiter that it makes. */
export interface AdapterHints {
  /** Whether the rules only stand in for those that requests choose. */
  readonly placeholder?: boolean;
  /** For each rule, whether requests choose its window. */
  readonly windowVaries?: readonly boolean[];
  /** The rules of earlier limiters with the same name and store. */
  readonly sharedWith?: readonly Rule[];
  /** The same object for all the limiters with that name and store, so that each knows what the others' requests chose. */
  readonly budget?: object;
}

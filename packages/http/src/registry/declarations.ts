import { checkOptionNames, type Store } from '@spillway/core';
import { hashKey, findPort } from '@spillway/limiter';
import { MemoryStore } from '@spillway/memory';
import { checkDefaultLimit, checkInheritance } from '../diagnostics/inheritance.js';
import type { Binding } from '../gate/binding.js';
import { HttpGate } from '../gate/gate.js';
import { inheritOptions } from '../options/inherit.js';
import { HTTP_OPTIONS } from '../options/settings.js';
import type { HttpOptions } from '../options/types.js';
import { LimiterRegistry } from './limiter-registry.js';

const LONGEST_NAME = 200;

/** One limit that an app has declared: on the whole app, a scope, a class or a route. */
export interface Declaration<Req, Res> {
  /** Its own, with those that it inherits. */
  readonly options: HttpOptions<Req, Res>;
  readonly gate: HttpGate<Req, Res>;
}

/** Where a declaration stands. */
interface Place<Req, Res> {
  /** The options of the declaration around it. */
  readonly outer: HttpOptions<Req, Res>;
  /** Its budget's name, unless it has a `name`. It must be the same in every process. */
  readonly name: string;
  /** Other names that the registry finds it by. */
  readonly aliases: readonly string[];
  /** Whether it only holds options for the declarations under it. */
  readonly limitsNothing?: boolean;
}

function shortened(name: string): string {
  const printable = name.replace(/[\p{Cc}\p{Cs}]/gu, '?');
  return printable === name && name.length <= LONGEST_NAME
    ? name
    : `${[...printable].slice(0, 80).join('')} ${hashKey(name)}`;
}

/** The side of a `LimiterRegistry` that adapters use. They say what was declared where, and this makes the limiters. */
export class Declarations<Req, Res> {
  readonly registry = new LimiterRegistry();
  private readonly gates: { gate: HttpGate<Req, Res>; store: Store | undefined; budget: object }[] = [];
  private readonly timesNamed = new Map<string, number>();
  private readonly storeBySize = new Map<string, MemoryStore>();
  private readonly storeByName = new Map<string | undefined, MemoryStore>();

  constructor(private readonly binding: Binding<Req, Res>) {}

  /** The name that the declarations inside one put before their own, so that two apps on one store stay apart. */
  static prefixOf<Req, Res>(outer: HttpOptions<Req, Res>, inner: HttpOptions<Req, Res>): string | undefined {
    // A declaration with a store of its own has its stored counts under the name without the ready limiter's.
    return (
      outer.name ?? (inner.store === undefined ? findPort(outer.limiter)?.givenOptions().name : undefined)
    );
  }

  /** How many times `name` has been asked for, this time included. */
  countName(name: string): number {
    const times = (this.timesNamed.get(name) ?? 0) + 1;
    this.timesNamed.set(name, times);
    return times;
  }

  /** With no `place`, it is an outermost declaration. */
  declare(own: HttpOptions<Req, Res>, place?: Place<Req, Res>): Declaration<Req, Res> {
    checkOptionNames(own, HTTP_OPTIONS, 'a rate limit');
    const options = place === undefined ? own : inheritOptions(place.outer, own, shortened(place.name));
    const complete = this.withStore(options);
    const { store, name } = complete;
    const peers = this.gates.filter(
      (other) => store !== undefined && other.store === store && other.gate.limiter.name === name,
    );
    const budget = peers[0]?.budget ?? {};
    const sharedWith = peers.flatMap((peer) => peer.gate.limiter.rules);
    const gate = new HttpGate(complete, this.binding, { sharedWith, budget });
    for (const peer of peers) {
      peer.gate.space.peers.push(gate.space);
      gate.space.peers.push(peer.gate.space);
    }
    if (place !== undefined && own.limiter !== undefined)
      checkInheritance(own.limiter, place.name, place.outer, options.logger);
    if (place !== undefined && !place.limitsNothing) checkDefaultLimit(options, place.name, place.outer);
    this.gates.push({ gate, store, budget });
    this.registry.add(gate.limiter, place && [place.name, ...place.aliases]);
    return { options, gate };
  }

  /** Closes the limiters that were made here. Their stores keep their counts, since requests may still be on their way. */
  async close(): Promise<void> {
    await Promise.all(this.gates.splice(0).map(({ gate }) => gate.close()));
    for (const store of this.storeBySize.values()) store.stopCleanup();
  }

  /** With no store configured, an app counts in one memory store, so that the same `name` is one budget. */
  private withStore(options: HttpOptions<Req, Res>): HttpOptions<Req, Res> {
    const { maxKeys, cleanupInterval, ...rest } = options;
    const { name } = options;
    // A second unnamed limiter may have the rules of the first, and so its name.
    if (
      (options.store ?? options.limiter) !== undefined ||
      (name === undefined && this.storeByName.has(name))
    )
      return { ...options };
    const size = JSON.stringify([maxKeys, cleanupInterval]);
    if (!this.storeBySize.has(size))
      this.storeBySize.set(size, new MemoryStore({ maxKeys, cleanupInterval }));
    if (!this.storeByName.has(name)) this.storeByName.set(name, this.storeBySize.get(size)!);
    return { ...rest, store: this.storeByName.get(name) };
  }
}

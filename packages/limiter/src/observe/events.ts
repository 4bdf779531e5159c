import { readChoice, wrongValue } from '@spillway/core';
import { passed, type Decision } from '../contract/decision.js';
import type { LimiterEvents } from '../contract/limiter.js';
import type { Log } from './log.js';

type EventName = keyof LimiterEvents;
type Listener = (...details: never) => unknown;

const EVENT_NAMES: readonly EventName[] = [
  'decision',
  'pass',
  'limitReached',
  'threshold',
  'reset',
  'error',
  'storeDown',
  'storeUp',
  'storeLatency',
];

export function toError(thrown: unknown): Error {
  return typeof (thrown as Error | undefined)?.message === 'string'
    ? (thrown as Error)
    : new Error(String(thrown));
}

/** Listeners and hooks. One that throws or rejects is reported, and breaks nothing. */
export class Events {
  /** Kept up to date, so that the request path can skip work that nobody would see. */
  watchesDecisions = false;
  watchesThresholds = false;
  timesStore = false;
  private readonly listeners = new Map<EventName, readonly Listener[]>();

  constructor(private readonly log: Log) {}

  on<Event extends EventName>(
    event: Event,
    listener: (...details: LimiterEvents[Event]) => unknown,
  ): () => void {
    readChoice(event, 'event', EVENT_NAMES);
    if (typeof listener !== 'function') throw wrongValue('listener', 'a function', listener);
    this.replace(event, [...(this.listeners.get(event) ?? []), listener]);
    return () =>
      this.replace(
        event,
        (this.listeners.get(event) ?? []).filter((other) => other !== listener),
      );
  }

  emit<Event extends EventName>(event: Event, ...details: LimiterEvents[Event]): void {
    const listeners = this.listeners.get(event);
    if (listeners === undefined) return;
    for (const listener of listeners) {
      try {
        const result = listener(...(details as never)) as Partial<PromiseLike<unknown>> | undefined;
        if (typeof result?.then === 'function') result.then(undefined, (error) => this.report(event, error));
      } catch (error) {
        this.report(event, error);
      }
    }
  }

  decided(decision: Decision, request: unknown): void {
    const { reason, key } = decision;
    this.emit('decision', decision, request);
    if (reason !== 'storeDown') this.emit(passed(decision) ? 'pass' : 'limitReached', key, request, decision);
  }

  private replace(event: EventName, listeners: readonly Listener[]): void {
    if (listeners.length > 0) this.listeners.set(event, listeners);
    else this.listeners.delete(event);
    this.watchesDecisions = (['decision', 'pass', 'limitReached'] as const).some((name) =>
      this.listeners.has(name),
    );
    this.watchesThresholds = this.listeners.has('threshold');
    this.timesStore = this.listeners.has('storeLatency');
  }

  private report(event: EventName, thrown: unknown): void {
    const error = toError(thrown);
    if (event !== 'error' && this.listeners.has('error')) this.emit('error', error);
    else this.log.warnOnce('SPILLWAY_HOOK_FAILED', `A hook for '${event}' failed: ${error.message}`);
  }
}

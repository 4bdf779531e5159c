import { isPromise } from '@spillway/core';
import type { KeySource } from '../keys/key-source.js';
import type { MaybePromise } from '../options/types.js';
import type { RequestContext } from './request-context.js';

/** What a key generator threw for a request whose plan was not yet known. */
export class UnreadKey {
  constructor(private readonly error: unknown) {}

  /** Makes it the key of one rule. Only a plan that has the rule reads that field, and so fails. */
  putIn(key: object, rule: string): void {
    Object.defineProperty(key, rule, {
      enumerable: false,
      get: () => {
        throw this.error;
      },
    });
  }
}

const unread = (error: unknown): UnreadKey => new UnreadKey(error);

/** Reads the key of a plan's rule. Its generator need not expect the requests of other plans. */
export function readForPlan<Req, Res>(
  source: KeySource<Req, Res>,
  context: RequestContext<Req, Res>,
  ruleCount: number,
): MaybePromise<string | string[] | UnreadKey> {
  try {
    const key = source.read(context, ruleCount);
    return isPromise(key) && source.form.parts.includes('custom') ? key.catch(unread) : key;
  } catch (error) {
    if (source.form.parts.includes('custom')) return unread(error);
    throw error;
  }
}

import type { MaybePromise } from './options.js';

/** Whether a result is still to come. Any thenable counts, such as an ORM's query. */
export function isPromise<Value>(value: MaybePromise<Value>): value is Promise<Value> {
  return typeof (value as Promise<Value> | undefined)?.then === 'function';
}

/** Goes on with a value: at once if it is there. */
export function after<Value, Result>(
  value: MaybePromise<Value>,
  next: (value: Value) => MaybePromise<Result>,
): MaybePromise<Result> {
  return isPromise(value) ? Promise.resolve(value).then(next) : next(value);
}

/** Maps a list, with a promise only if some result is one. */
export function mapAll<Item, Value>(
  items: readonly Item[],
  map: (item: Item) => MaybePromise<Value>,
): MaybePromise<Value[]> {
  const values: MaybePromise<Value>[] = [];
  try {
    for (const item of items) values.push(map(item));
  } catch (error) {
    // Those already started may still reject.
    void Promise.allSettled(values);
    throw error;
  }
  return values.some(isPromise) ? Promise.all(values) : (values as Value[]);
}

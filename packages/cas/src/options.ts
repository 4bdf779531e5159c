import { checkOptionNames, OptionError, readDelay, wrongValue, type Duration } from '@spillway/core';

/** What every compare-and-set store takes. */
export interface TimeoutOption {
  /** When to give up a key's unanswered calls and send its next. Callers wait only for `storeTimeout`. Default `'5s'`. */
  timeout?: Duration | undefined;
}

/** Whether `value` has a function under each of these names. */
export function hasMethods(value: unknown, ...names: string[]): boolean {
  return names.every((name) => typeof (value as Record<string, unknown> | undefined)?.[name] === 'function');
}

/** Checks the names of a store's options, of which `main` is required, and returns its `timeout` in milliseconds. */
export function readStoreOptions(
  options: TimeoutOption,
  owner: string,
  main: string,
  others: string[] = [],
): number {
  if (typeof options === 'object' && options !== null && !(main in options))
    throw new OptionError(`${owner} takes an options object. Write \`new ${owner}({ ${main} })\`.`);
  checkOptionNames(options, [main, ...others, 'timeout'], owner);
  return readDelay(options.timeout ?? '5s', 'timeout');
}

/** Reads the `prefix` option. */
export function readPrefix(prefix: unknown = 'spillway:'): string {
  if (typeof prefix === 'string' && /^[!#-~]{0,64}$/.test(prefix)) return prefix;
  throw wrongValue('prefix', 'at most 64 ASCII characters, with no space or double quote', prefix);
}

/** How the ids of a namespace begin. A quoted name cannot be the start of another, so no key reaches a second. */
export function idPrefix(prefix: string, namespace: string): string {
  return prefix + JSON.stringify(namespace);
}

import { OptionError } from '@spillway/core';
import type { SqlDialect } from '../driver.js';

const STORES = { postgres: 'PostgresStore', mysql: 'MySqlStore', sqlite: 'SqliteStore' };

/** Makes a library roll back a transaction that it runs in a callback. */
export const ROLL_BACK = new Error('Spillway: rolled back.');

/** Any method, in a type that only has to tell one library's client from other objects. */
export type Method = (...values: never[]) => unknown;

/** Whether a client has every one of these methods. Libraries are told apart by shape, so none need be installed. */
export function hasMethods(client: unknown, ...names: string[]): boolean {
  return names.every((name) => typeof (client as Record<string, unknown> | undefined)?.[name] === 'function');
}

/** The error for a client that is recognised, but cannot be used. */
export function refuse(what: string, fix: string): OptionError {
  return new OptionError(`\`client\` must be one that the store can use, but is ${what}. ${fix}`);
}

/** The error for a transaction that was passed as the client. */
export function refuseTransaction(library: string, instead: string): OptionError {
  return refuse(`a ${library} transaction, which could undo the counts`, `Pass ${instead} itself.`);
}

/** Throws unless a library is set up for the store's database. `dialects` maps the library's names to ours. */
export function checkDialect(
  library: string,
  name: string,
  dialects: Record<string, SqlDialect>,
  wanted: SqlDialect,
): void {
  const dialect = dialects[name];
  if (dialect === wanted) return;
  throw refuse(
    `${library} on ${name}`,
    dialect === undefined
      ? `With ${library} the SQL stores work on: ${Object.keys(dialects).join(', ')}.`
      : `Use \`${STORES[dialect]}\`.`,
  );
}

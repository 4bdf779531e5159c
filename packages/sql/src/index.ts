export { MySqlStore, type MySqlPool } from './mysql.js';
export type { SqlStoreOptions } from './options.js';
export type { PooledStoreOptions } from './pooled-store.js';
export { PostgresStore, type PostgresPool } from './postgres.js';
export { SqliteStore, type SqliteDatabase, type SqliteStoreOptions } from './sqlite.js';

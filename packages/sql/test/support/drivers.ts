import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import type Sqlite from 'better-sqlite3';
import type MySql from 'mysql2/promise';
import type Pg from 'pg';

// Drivers are found from the repository's root, so that a bundled child process finds them too.
const load = createRequire(resolve('packages/sql/package.json'));
const SQLITE_PREFIX = resolve('.cache/better-sqlite3');
const SQLITE = join(SQLITE_PREFIX, 'node_modules/better-sqlite3');

/** better-sqlite3 may compile for minutes, so it is no part of the ordinary install. */
export function installSqlite(): void {
  if (existsSync(join(SQLITE, 'build/Release/better_sqlite3.node'))) return;
  mkdirSync(SQLITE_PREFIX, { recursive: true });
  const nodeFolder = dirname(dirname(process.execPath));
  const localHeaders = existsSync(join(nodeFolder, 'include/node/node.h')) ? [`--nodedir=${nodeFolder}`] : [];
  execFileSync('npm', [
    'install',
    '--prefix',
    SQLITE_PREFIX,
    '--no-audit',
    '--no-fund',
    ...localHeaders,
    'better-sqlite3@12',
  ]);
}

export function openSqlite(file: string, options: Sqlite.Options = {}): Sqlite.Database {
  return new (load(SQLITE) as typeof Sqlite)(file, options);
}

export function postgresPool(port: number, user = 'admin'): Pg.Pool {
  return new (load('pg') as typeof Pg).Pool({ host: '127.0.0.1', port, user, database: 'postgres' });
}

export function mySqlPool(port: number, user = 'root', database = 'app'): MySql.Pool {
  return (load('mysql2/promise') as typeof MySql).createPool({ host: '127.0.0.1', port, user, database });
}

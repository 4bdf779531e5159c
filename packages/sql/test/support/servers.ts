import { execFile, execFileSync, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { freePort } from '../../../../test/support/redis.js';

/** A database server with a data directory of its own, on a free loopback port. */
export interface Server {
  readonly port: number;
  /** Ends the server, cutting off its clients. Its data stays. */
  stop(): Promise<void>;
  start(): Promise<void>;
  remove(): Promise<void>;
}

const run = promisify(execFile);

function locate(program: string, folders: string[], debianPackage: string): string {
  const found = [...folders, ...process.env.PATH!.split(':')]
    .map((folder) => join(folder, program))
    .find(existsSync);
  if (found === undefined) throw new Error(`${program} is not installed: apt-get install ${debianPackage}`);
  return found;
}

async function supervise(
  port: number,
  folder: string,
  launch: () => ChildProcess,
  readyText: string,
  stopSignal: NodeJS.Signals,
): Promise<Server> {
  let child: ChildProcess;
  const server: Server = {
    port,
    start: () =>
      new Promise((resolve, reject) => {
        let log = '';
        child = launch()
          .on('error', reject)
          .on('exit', () => reject(new Error(`The server ended:\n${log}`)));
        child.stderr!.on('data', (text) => (log += text).includes(readyText) && resolve());
      }),
    async stop() {
      if (child.kill(stopSignal)) await once(child, 'exit');
    },
    async remove() {
      await server.stop();
      rmSync(folder, { recursive: true });
    },
  };
  await server.start();
  return server;
}

/** A new folder, and how to run a program in it. PostgreSQL and PgBouncer will not run as root. */
function unprivilegedFolder(name: string) {
  const folder = mkdtempSync(join(tmpdir(), `spillway-${name}-`));
  const idOf = (flag: string): number => Number(execFileSync('id', [flag, 'postgres']));
  const owner = userInfo().uid === 0 ? { uid: idOf('-u'), gid: idOf('-g') } : undefined;
  if (owner) chownSync(folder, owner.uid, owner.gid);
  return { folder, options: { ...owner, cwd: folder } };
}

export async function startPostgres(): Promise<Server> {
  const root = '/usr/lib/postgresql';
  const folders = existsSync(root) ? readdirSync(root).map((version) => join(root, version, 'bin')) : [];
  const { folder, options } = unprivilegedFolder('postgres');
  await run(
    locate('initdb', folders, 'postgresql'),
    ['-D', folder, '-U', 'admin', '-A', 'trust', '--no-sync', '--no-locale'],
    options,
  );
  const port = await freePort();
  const args = ['-D', folder, '-h', '127.0.0.1', '-p', `${port}`, '-k', ''];
  return supervise(
    port,
    folder,
    () => spawn(locate('postgres', folders, 'postgresql'), args, options),
    'ready to accept connections',
    'SIGINT',
  );
}

/** PgBouncer in transaction mode. Its database `postgres` has two server connections, and `single` has one. */
export async function startPgBouncer(postgresPort: number): Promise<Server> {
  const { folder, options } = unprivilegedFolder('pgbouncer');
  const port = await freePort();
  const target = `host=127.0.0.1 port=${postgresPort} dbname=postgres user=admin`;
  const lines = [
    '[databases]',
    `postgres = ${target} pool_size=2`,
    `single = ${target} pool_size=1`,
    '[pgbouncer]',
    'listen_addr = 127.0.0.1',
    `listen_port = ${port}`,
    'unix_socket_dir =',
    'auth_type = any',
    'pool_mode = transaction',
    // Each transaction then meets another server connection than the last.
    'server_round_robin = 1',
  ];
  writeFileSync(join(folder, 'pgbouncer.ini'), `${lines.join('\n')}\n`);
  return supervise(
    port,
    folder,
    () => spawn(locate('pgbouncer', ['/usr/sbin'], 'pgbouncer'), ['pgbouncer.ini'], options),
    'process up',
    'SIGTERM',
  );
}

export async function startMariaDb(flags: string[] = []): Promise<Server> {
  const folder = mkdtempSync(join(tmpdir(), 'spillway-mariadb-'));
  const common = [
    '--no-defaults',
    `--datadir=${folder}`,
    `--user=${userInfo().username}`,
    '--innodb-log-file-size=16M',
  ];
  await run(locate('mariadb-install-db', [], 'mariadb-server'), [
    ...common,
    '--auth-root-authentication-method=normal',
    '--skip-test-db',
  ]);
  const port = await freePort();
  const args = [
    ...common,
    '--bind-address=127.0.0.1',
    `--port=${port}`,
    `--socket=${folder}/socket`,
    `--pid-file=${folder}/pid`,
    ...flags,
  ];
  return supervise(
    port,
    folder,
    () => spawn(locate('mariadbd', ['/usr/sbin'], 'mariadb-server'), args),
    'ready for connections',
    'SIGTERM',
  );
}

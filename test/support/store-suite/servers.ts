import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { connect } from 'node:net';
import { installOnDemand } from '../on-demand.js';
import { freePort } from '../redis.js';
import { until } from '../until.js';

/** A database server on a free loopback port. */
export interface Server {
  readonly port: number;
  /** Ends the server, cutting off its clients. What it keeps on disk stays. */
  stop(): Promise<void>;
  start(): Promise<void>;
  remove(): Promise<void>;
}

async function isListening(port: number): Promise<boolean> {
  const socket = connect(port, '127.0.0.1');
  return once(socket, 'connect')
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

async function supervise(
  program: string,
  argsFor: (port: number, folder: string) => string[],
  isReady = isListening,
): Promise<Server> {
  const port = await freePort();
  const folder = mkdtempSync(join(tmpdir(), 'spillway-server-'));
  let child: ChildProcess;
  const server: Server = {
    port,
    async start() {
      let log = '';
      child = spawn(program, argsFor(port, folder), { stdio: ['ignore', 'ignore', 'pipe'] });
      child.stderr!.on('data', (text) => (log = (log + text).slice(-2000)));
      await once(child, 'spawn').catch(() => {
        throw new Error(
          `${program} is not installed. docs/internals/contributing.md lists the Debian packages.`,
        );
      });
      await until(() => {
        if (child.exitCode !== null) throw new Error(`${program} stopped:\n${log}`);
        return isReady(port);
      }, program);
    },
    async stop() {
      if (child.kill('SIGKILL')) await once(child, 'exit');
    },
    async remove() {
      await server.stop();
      rmSync(folder, { recursive: true });
    },
  };
  await server.start();
  return server;
}

export function startMemcached(...args: string[]): Promise<Server> {
  return supervise('memcached', (port) => [
    '-u',
    userInfo().username,
    '-l',
    '127.0.0.1',
    '-p',
    `${port}`,
    ...args,
  ]);
}

export async function startEtcd(): Promise<Server> {
  const peer = `http://127.0.0.1:${await freePort()}`;
  return supervise(
    'etcd',
    (port, folder) => [
      `--data-dir=${folder}`,
      `--listen-client-urls=http://127.0.0.1:${port}`,
      `--advertise-client-urls=http://127.0.0.1:${port}`,
      `--listen-peer-urls=${peer}`,
      `--initial-advertise-peer-urls=${peer}`,
      `--initial-cluster=default=${peer}`,
    ],
    (port) =>
      fetch(`http://127.0.0.1:${port}/health`).then(
        ({ ok }) => ok,
        () => false,
      ),
  );
}

/** An emulator of DynamoDB, with no Time to Live and no throttling. */
export function startDynalite(): Promise<Server> {
  const cli = join(installOnDemand('dynalite@4.0.0').folder, 'node_modules/dynalite/cli.js');
  return supervise(process.execPath, (port, folder) => [
    cli,
    '--host=127.0.0.1',
    `--port=${port}`,
    `--path=${folder}`,
    '--createTableMs=0',
  ]);
}

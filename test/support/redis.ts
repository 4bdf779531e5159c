import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { redisBinary } from './redis-binary.js';
import { until } from './until.js';

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** One command on a connection of its own. */
export async function command(port, ...words) {
  const client = new Redis({ host: '127.0.0.1', port, retryStrategy: null, protocol: 2 }).on(
    'error',
    () => {},
  );
  try {
    return await client.call(...words);
  } finally {
    client.disconnect();
  }
}

export async function startRedis(args = [], { port = 0, config = '' } = {}) {
  port ||= await freePort();
  const folder = mkdtempSync(join(tmpdir(), 'spillway-redis-'));
  writeFileSync(join(folder, 'redis.conf'), `port ${port}\nbind 127.0.0.1\n${config}`);
  const binary = redisBinary();
  const server = spawn(binary.command, [join(folder, 'redis.conf'), ...args], {
    cwd: folder,
    env: binary.env,
  });
  const exited = once(server, 'exit');
  let log = '';
  for (const stream of [server.stdout, server.stderr])
    stream.on('data', (text) => (log = (log + text).slice(-2000)));
  await until(() => {
    if (server.exitCode !== null) throw new Error(`redis-server stopped:\n${log}`);
    return command(port, 'PING').catch(() => false);
  }, 'redis-server');
  return {
    port,
    url: `redis://127.0.0.1:${port}`,
    pid: server.pid,
    async stop() {
      server.kill('SIGKILL');
      await exited;
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

/** Three masters. */
export async function startCluster() {
  const nodes = [];
  for (const [first, last] of [
    [0, 5460],
    [5461, 10_922],
    [10_923, 16_383],
  ]) {
    const busPort = await freePort();
    const node = await startRedis(['--cluster-enabled', 'yes', '--cluster-port', `${busPort}`]);
    await command(node.port, 'CLUSTER', 'ADDSLOTSRANGE', first, last);
    await command(node.port, 'CLUSTER', 'SET-CONFIG-EPOCH', nodes.length + 1);
    for (const other of nodes) await command(other.port, 'CLUSTER', 'MEET', '127.0.0.1', node.port, busPort);
    nodes.push(node);
  }
  const ports = nodes.map(({ port }) => port);
  for (const port of ports)
    await until(async () => /cluster_state:ok/.test(await command(port, 'CLUSTER', 'INFO')), 'the cluster');
  return {
    ports,
    pids: nodes.map(({ pid }) => pid),
    stop: async () => void (await Promise.all(nodes.map((node) => node.stop()))),
  };
}

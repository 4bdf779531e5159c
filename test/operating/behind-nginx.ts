import { execFile, fork, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { bundle } from '../support/bundle.js';
import { send } from '../support/http-client.js';
import { freePort, startRedis } from '../support/redis.js';
import { until } from '../support/until.js';

const stop = (child) => (child.exitCode === null && child.kill() ? once(child, 'exit') : undefined);

/** As in most apps, nginx replaces `Host`. A test names its client's address in `X-Client`. Other sites are blank. */
function nginxConfig(folder, port, ports) {
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (kind) => `${kind}_temp_path ${folder};`,
  );
  return `daemon off; master_process off; pid ${folder}/pid; events {}
http {
  ${temporary.join(' ')}
  access_log ${folder}/access.log;
  upstream app { ${ports.map((one) => `server 127.0.0.1:${one} max_fails=0;`).join(' ')} }
  server { listen 127.0.0.1:${port} default_server; default_type text/html; return 200 ''; }
  server {
    server_name app.test 127.0.0.1;
    listen 127.0.0.1:${port};
    location / { proxy_pass http://app; proxy_set_header X-Forwarded-For $http_x_client; }
  }
}`;
}

/** Three processes of fleet-app.ts on one Redis, behind nginx. */
export async function startFleet() {
  const folder = mkdtempSync(join(tmpdir(), 'spillway-fleet-'));
  const [redis, script, command] = await Promise.all([
    startRedis(),
    bundle('test/operating/fleet-app.ts'),
    bundle('test/operating/command.ts'),
  ]);
  const [port, ...ports] = await Promise.all([0, 1, 2, 3].map(freePort));
  const url = `http://127.0.0.1:${port}`;
  const warnings = [];
  let children = [];
  async function startApps() {
    let ready = 0;
    children = ports.map((one) =>
      fork(script, [redis.url, `${one}`], { execArgv: [] }).on('message', ({ warning }) =>
        warning ? warnings.push(warning) : ready++,
      ),
    );
    await until(() => ready === ports.length, 'the apps', 90_000);
  }
  writeFileSync(join(folder, 'nginx.conf'), nginxConfig(folder, port, ports));
  const nginx = spawn('nginx', ['-e', join(folder, 'error.log'), '-c', join(folder, 'nginx.conf')]);
  await startApps();
  await until(() => send(url, { headers: { host: 'other.test' } }).catch(() => false), 'nginx');
  return {
    url,
    redis,
    warnings,
    accessLog: join(folder, 'access.log'),
    /** Each process's own address, past nginx. */
    direct: ports.map((one) => `http://127.0.0.1:${one}`),
    pids: () => children.map(({ pid }) => pid),
    /** Runs `spillway`, and resolves with its exit code and all that it printed. */
    spillway: (...words) =>
      new Promise((resolve) => {
        const env = { SPILLWAY_URL: `${url}/limits`, SPILLWAY_AUTHORIZATION: 'Bearer operator' };
        execFile(process.execPath, [command, ...words], { env }, (error, stdout, stderr) =>
          resolve({ code: error?.code ?? 0, text: stdout + stderr }),
        );
      }),
    async deploy() {
      await Promise.all(children.map(stop));
      await startApps();
    },
    async stop() {
      await Promise.all([nginx, ...children].map(stop));
      await redis.stop();
      for (const path of [folder, script, command]) rmSync(path, { recursive: true, force: true });
    },
  };
}

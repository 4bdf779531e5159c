// Usage: npm run soak -- [duration, such as 90s or 10m]
// Four apps share one Redis under load while it suffers each fault in turn, at least once however short the run.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { loadHelper } from '../support/load.js';
import { FAULTS } from './faults.js';
import { Ledger, mebibytes, memoryTrend } from './ledger.js';
import { startLoad } from './load.js';
import { STORE_TIMEOUT_MS } from './rules.js';

const OUTAGE_MS = 1500;
const HEALTHY_MS = 3000;
const here = (path) => fileURLToPath(new URL(path, import.meta.url));

const [, amount, unit] = /^(\d+)([smh])$/.exec(process.argv[2] ?? '10m') ?? [];
if (unit === undefined) throw new Error('The duration needs a unit, such as 90s or 10m.');
const durationMs = amount * { s: 1000, m: 60_000, h: 3_600_000 }[unit];

const { command, startRedis } = await loadHelper('test/support/redis.ts');
const { until } = await loadHelper('test/support/until.ts');

const ledger = new Ledger();
let server = await startRedis(['--save', '']);
const redis = {
  get pid() {
    return server.pid;
  },
  command: (...words) => command(server.port, ...words),
  stop: () => server.stop(),
  async restart() {
    ledger.emptied(Date.now());
    server = await startRedis(['--save', ''], { port: server.port });
  },
};

/** The apps end with this process; Redis must be stopped, even when frozen. */
async function exit(code) {
  await redis.stop();
  process.exit(code);
}
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => exit(1));

async function startApp([framework, connection]) {
  const name = `${framework} with a ${connection}`;
  const child = fork(here('app.js'), [framework, connection, server.url], { execArgv: ['--expose-gc'] });
  child.on('exit', (code, signal) => {
    console.log(`FAILED: ${name} ended with ${signal ?? code}`);
    void exit(1);
  });
  const [port] = await once(child, 'message');
  return { name, port, child, samples: [] };
}

function sampleMemory(apps) {
  return Promise.all(
    apps.map(async ({ child, samples }) => {
      child.send('memory');
      samples.push((await once(child, 'message', { signal: AbortSignal.timeout(30_000) }))[0]);
    }),
  );
}

/** Waits until every route counts in Redis, and no call made before can still time out. Says how long that took. */
async function recover(apps) {
  const mendedAt = Date.now();
  const since = () => Math.max(mendedAt, ledger.lastDegradedAt);
  await until(
    () => apps.every(({ name }) => ledger.hasAnswered(name, false, since() + STORE_TIMEOUT_MS)),
    'the apps to recover',
  );
  ledger.healthySince = Math.min(ledger.healthySince, Date.now());
  return since() - mendedAt;
}

async function suffer(apps, { name, effect, begin }) {
  if (effect !== 'nothing') ledger.healthySince = Infinity;
  const beganAt = Date.now();
  const mend = await begin(redis);
  if (effect === 'outage') {
    await until(
      () => apps.every((app) => ledger.hasAnswered(app.name, true, beganAt)),
      `the apps to stop waiting while Redis is ${name}`,
    );
    await sleep(OUTAGE_MS);
  }
  await mend();
  const recoveryMs = await recover(apps);
  for (let half = 0; half < 2; half++) {
    await sleep(HEALTHY_MS / 2);
    await sampleMemory(apps);
  }
  const memory = apps.map(({ samples }) => mebibytes(samples.at(-1))).join(', ');
  console.log(`Redis ${name}: recovered in ${recoveryMs} ms; memory ${memory}`);
}

async function soak(apps) {
  const stopLoad = startLoad(apps, (answer) => ledger.record(answer));
  try {
    await recover(apps);
    const end = Date.now() + durationMs;
    for (let turn = 0; turn < FAULTS.length || Date.now() < end; turn++)
      await suffer(apps, FAULTS[turn % FAULTS.length]);
  } catch (error) {
    ledger.fail('The soak stopped early', error.message);
  }
  await stopLoad();
}

const kinds = ['express', 'fastify'].flatMap((framework) => [
  [framework, 'url'],
  [framework, 'client'],
]);
const apps = await Promise.all(kinds.map(startApp));
await soak(apps);
console.table(ledger.counts);
for (const { name, samples } of apps)
  if (samples.length >= 4)
    console.log(`Memory of ${name}: ${memoryTrend(samples).map(mebibytes).join(', then ')}`);
const problems = ledger.close(apps);
console.log(problems.map((problem) => `FAILED: ${problem}`).join('\n') || 'Passed.');
await exit(problems.length === 0 ? 0 : 1);

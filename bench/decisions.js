// One subject's decisions per second, in a process of its own.
import { address, connect, limiters } from './limiters.js';
import { workloads } from './workloads.js';

const job = JSON.parse(process.argv[2]);
const subject = await limiters[job.subject](job);
const keys = Array.from({ length: job.keys }, (_, index) => address(index));
const workload = await workloads[job.policy]?.(subject, keys);
const { decide } = workload ?? subject;
const picks = Uint32Array.from({ length: 2 ** 16 }, () => Math.random() * job.keys);
const servers = (job.ports ?? []).map((port) => connect({ ports: [port] }));
let made = 0;
// Each answer is kept for a moment, so that the compiler cannot skip building it.
const answers = new Array(16);

function runSync(end) {
  for (let call = made; call < end; call++) answers[call & 15] = decide(keys[picks[call & 0xffff]]);
  made = end;
}

async function runAsync(end) {
  const caller = async () => {
    while (made < end) answers[made & 15] = await decide(keys[picks[made++ & 0xffff]]);
  };
  await Promise.all(Array.from({ length: job.inFlight ?? 1 }, caller));
}

async function runFor(ms) {
  const [startedAt, before] = [performance.now(), made];
  while (performance.now() - startedAt < ms)
    await (job.sync ? runSync : runAsync)(made + (job.step ?? (job.inFlight > 64 ? 20_000 : 1000)));
  return { calls: made - before, seconds: (performance.now() - startedAt) / 1000 };
}

/** The CPU time that this process and Redis have used, and how often Redis has read from a socket. */
async function readMeters() {
  const info = (await Promise.all(servers.map((server) => server.info('cpu', 'stats')))).join('\n');
  const total = (pattern) => [...info.matchAll(pattern)].reduce((sum, [, value]) => sum + Number(value), 0);
  const { user, system } = process.cpuUsage();
  return {
    appMicroseconds: user + system,
    redisMicroseconds: 1e6 * total(/^used_cpu_(?:sys|user):([\d.]+)/gm),
    roundTrips: total(/^total_reads_processed:(\d+)/gm),
  };
}

async function checkCount() {
  const key = keys[picks[0]];
  let expected = 1;
  for (let call = 0; call < made; call++) if (picks[call & 0xffff] === picks[0]) expected++;
  const counted = subject.lastCount ? await subject.lastCount(key) : subject.used(await decide(key));
  // A rule that refills during the run can only be held to an upper bound.
  if (job.refills ? counted > expected || counted < 1 : counted !== expected)
    throw new Error(`counted ${counted} of ${expected}`);
}

await runFor(job.warmUpMs ?? 500 * job.seconds);
const before = await readMeters();
const { calls, seconds } = await runFor(1000 * job.seconds);
const after = await readMeters();
const result = { value: calls / seconds };
for (const meter of Object.keys(after)) result[meter] = (after[meter] - before[meter]) / calls;
if (!job.latency) result.roundTrips = undefined;

await (workload?.check ?? checkCount)();
subject.check?.();
console.log(JSON.stringify(result));
process.exit(0);

// One subject's bytes per key at a million keys. In the process, that leaves out the text of the keys. In Redis, it is all
// that the server uses.
import { bytesInUse } from './bytes-in-use.js';
import { address, connect, limiters } from './limiters.js';
import { forEachKey } from './workloads.js';

const job = JSON.parse(process.argv[2]);
const keys = Array.from({ length: 1_000_000 }, (_, index) => address(index));
// A name is part of each key in Redis.
const { decide, used } = await limiters[job.subject]({ ...job, options: { name: 'api', ...job.options } });
const server = job.ports && connect(job);

const bytes = async () =>
  server ? Number(/^used_memory:(\d+)/m.exec(await server.info('memory'))[1]) : bytesInUse();

const before = await bytes();
await forEachKey(keys, (key) => decide(key));
const value = ((await bytes()) - before) / keys.length;
if (used(await decide(keys[0])) !== 2) throw new Error('the first key was lost');
console.log(JSON.stringify({ value }));
process.exit(0);

// One subject's bytes per key at a million keys, the text of the keys apart.
import { bytesInUse } from './bytes-in-use.js';
import { address, limiters } from './limiters.js';

const job = JSON.parse(process.argv[2]);
const keys = Array.from({ length: 1_000_000 }, (_, index) => address(index));
const { decide, used } = await limiters[job.subject](job);

const before = bytesInUse();
for (const key of keys) await decide(key);
const value = (bytesInUse() - before) / keys.length;
if (used(await decide(keys[0])) !== 2) throw new Error('the first key was lost');
console.log(JSON.stringify({ value }));
process.exit(0);

// One subject's bytes per key, or calls per second of CPU time, under two rules that it may have been given by `reconfigure`.
import { bytesInUse } from './bytes-in-use.js';
import { address, LIMIT, spillway } from './limiters.js';

const job = JSON.parse(process.argv[2]);
const { RateLimiter } = await spillway(job);
const rule = (name, window) => ({ name, limit: LIMIT, window });
const [short, long, other] = [rule('short', '1h'), rule('long', '2h'), rule('other', '10m')];
const rules = [short, long];
const BEFORE = { fewer: [long], reordered: [long, short], more: [other, short, long] };

const keys = Array.from({ length: job.keys }, (_, index) => address(index));
let skippedMs = 0;
const limiter = new RateLimiter({
  clock: () => Date.now() + skippedMs,
  ...(job.asPlan
    ? { plans: { paid: BEFORE.more, free: rules }, plan: () => 'free' }
    : { rules: BEFORE[job.before] ?? rules }),
});
let firstKeyCalls = 0;

function callEachKey() {
  for (const key of keys) limiter.consumeSync(key);
  firstKeyCalls++;
}

/** Returns the microseconds of CPU time for each call. */
function runFor(seconds) {
  const start = process.cpuUsage();
  for (let calls = keys.length; ; calls += keys.length) {
    callEachKey();
    const { user, system } = process.cpuUsage(start);
    if (user + system >= 1e6 * seconds) return (user + system) / calls;
  }
}

const bytesBefore = bytesInUse();
if (!job.newKeys) callEachKey();
if (job.before) limiter.reconfigure({ rules });
if (!job.isSoon) skippedMs = 11 * 60_000;
// The first call drops a count that has ended, and the second gives back its room.
callEachKey();
callEachKey();

let result;
if (job.bytes) result = { value: (bytesInUse() - bytesBefore) / keys.length };
else {
  runFor(job.seconds / 2);
  const appMicroseconds = runFor(job.seconds);
  result = { value: 1e6 / appMicroseconds, appMicroseconds };
}
const { used } = limiter.consumeSync(keys[0]).rules[1];
if (used !== firstKeyCalls + 1) throw new Error(`counted ${used} of ${firstKeyCalls + 1}`);
console.log(JSON.stringify(result));
process.exit(0);

// One app's requests per second under wrk, in a process of its own.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { apps } from './apps.js';
import { LIMIT } from './limiters.js';

const CONNECTIONS = 64;
const job = JSON.parse(process.argv[2]);
const url = `http://127.0.0.1:${(await apps[job.app](job)).address().port}/`;

async function load(seconds) {
  const { stdout } = await promisify(execFile)('wrk', [
    '-t1',
    `-c${CONNECTIONS}`,
    `-d${seconds}s`,
    url,
  ]).catch((error) => {
    throw error.code === 'ENOENT' ? new Error('The HTTP rows need wrk: apt-get install wrk') : error;
  });
  if (/Non-2xx|Socket errors/.test(stdout)) throw new Error(stdout);
  return {
    served: Number(/(\d+) requests in/.exec(stdout)[1]),
    value: Number(/Requests\/sec:\s*([\d.]+)/.exec(stdout)[1]),
  };
}

const warmUp = await load(1);
const { served, value } = await load(2);
if (job.subject !== 'bare') {
  // wrk leaves out the requests in flight when it stops. Local counting during an outage would leave a gap.
  const over =
    LIMIT - Number((await fetch(url)).headers.get('x-ratelimit-remaining')) - warmUp.served - served;
  if (!(over >= 1 && over <= 2 * CONNECTIONS + 1)) throw new Error(`the count is off by ${over}`);
}
console.log(JSON.stringify({ value }));
process.exit(0);

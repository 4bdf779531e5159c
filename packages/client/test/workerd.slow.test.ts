import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, it } from '@jest/globals';
import { startWorker } from '../../../test/support/workerd.js';

it('waits out a 429 on workerd, with no Node API', async () => {
  const times = [];
  const api = createServer((req, res) => {
    if (times.push(Date.now()) === 1) res.writeHead(429, { 'retry-after': '1' });
    req.pipe(res);
  }).listen(0, '127.0.0.1');
  await once(api, 'listening');
  const worker = await startWorker(`
    import { RateLimiter } from 'spillway';
    import { pacedFetch } from 'spillway/client';
    const paced = pacedFetch(new RateLimiter({ strategy: 'concurrency', limit: 1, window: '30s' }));
    export default { fetch: () => paced('http://127.0.0.1:${api.address().port}/', { method: 'POST', body: 'hello' }) };`);
  try {
    const response = await fetch(worker.url);
    expect([response.status, await response.text(), worker.log()]).toEqual([200, 'hello', '']);
    expect(times[1] - times[0]).toBeGreaterThan(900);
  } finally {
    await worker.stop();
    api.close().closeAllConnections();
  }
}, 300_000);

import { once } from 'node:events';
import { connect, constants, createServer } from 'node:http2';
import { expect, it } from '@jest/globals';
import { httpLimiter } from '../src/index.js';

it.each([
  ['cancels it', (stream) => stream.close(constants.NGHTTP2_CANCEL), 1],
  ['destroys it', (stream) => stream.destroy(), 1],
  ['drops the connection', (stream) => stream.session.destroy(), 1],
  ['waits for its success', (_stream, response) => response.end(), 0],
])('counts an HTTP/2 request by its outcome if the client %s', async (_, end, failures) => {
  const guard = httpLimiter({
    keyType: 'global',
    rules: [
      { name: 'failures', limit: 3, count: 'failed' },
      { name: 'running', limit: 3, strategy: 'concurrency' },
    ],
  });
  const server = createServer(guard.wrap(() => undefined));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const client = connect(`http://127.0.0.1:${server.address().port}`);
  try {
    const stream = client
      .request({ ':path': '/' })
      .on('error', () => undefined)
      .resume();
    const [, response] = await once(server, 'request');
    end(stream, response);
    await once(response, 'close');
    await new Promise((resolve) => setImmediate(resolve));
    expect((await guard.limiter.getState('')).rules.map(({ used }) => used)).toEqual([failures, 0]);
  } finally {
    client.destroy();
    await once(server.close(), 'close');
  }
});

import { honoLimiter } from '@spillway/hono';
import { Hono } from 'hono';
import { earlierHeaders } from '../../../test/support/http-suite/index.js';

/** The application of the HTTP suite, for any runtime. */
export function suiteApp(options, handler) {
  const limit = honoLimiter(options);
  const app = new Hono().onError((_error, c) => c.text('failed', 500));
  app.use((c, next) => {
    for (const [name, value] of Object.entries(earlierHeaders(c.req.url))) c.header(name, value);
    return next();
  }, limit);
  app.all('*', async (c) => {
    const { status, body } = await handler(c.get('rateLimit'), c.req.url);
    return c.json(body, status);
  });
  return { app, limiter: limit.limiter };
}

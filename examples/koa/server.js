import Koa from 'koa';
import { httpLimiter } from 'spillway/http';
import { address, announce, store } from '../shared.js';

// The guard sees Node's own request, so behind a proxy give it `trustProxy`: it does not read `app.proxy`.
const guard = httpLimiter({ name: 'api', limit: 5, window: '1m', store });

const app = new Koa();
app.use(async (ctx, next) => {
  if (await guard(ctx.req, ctx.res)) await next();
  else ctx.respond = false;
});
app.use((ctx) => {
  ctx.body = { remaining: ctx.req.rateLimit.remaining };
});

const server = app.listen(address, () => announce(server));

import { initTRPC, TRPCError } from '@trpc/server';
import { RateLimiter } from 'spillway';

export const t = initTRPC.context<{ userId: string }>().create();
const limiter = new RateLimiter({ name: 'procedures', limit: 10, window: '1m' });

export const limitedProcedure = t.procedure.use(async ({ ctx, next }) => {
  if (await limiter.isAllowed(ctx.userId)) return next();
  throw new TRPCError({ code: 'TOO_MANY_REQUESTS' });
});

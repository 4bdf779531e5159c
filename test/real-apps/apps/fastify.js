import compress from '@fastify/compress';
import cookie from '@fastify/cookie';
import cors from '@fastify/cors';
import helmet from '@fastify/helmet';
import jwt from '@fastify/jwt';
import multipart from '@fastify/multipart';
import { FastifyOtelInstrumentation } from '@fastify/otel';
import session from '@fastify/session';
import Fastify from 'fastify';
import { fastifyRateLimit } from 'spillway/fastify';
import { findUser, LIMITS, ORIGIN, SECRET, serveTest } from './shared.js';

const ok = async () => ({ ok: true });
const limited = (rateLimit, others) => ({ config: { rateLimit }, ...others });

async function authenticate(request) {
  const { token } = request.session;
  if (token !== undefined) request.user = request.server.jwt.verify(token);
}

async function projects(scope) {
  await scope.register(fastifyRateLimit, LIMITS.items);
  scope.get('/items/:id', ok);
}

async function start() {
  const app = Fastify({ logger: { level: 'warn' } });
  await app.register(new FastifyOtelInstrumentation().plugin());
  await app.register(helmet).register(cors, { origin: ORIGIN }).register(compress, { threshold: 0 });
  await app
    .register(cookie)
    .register(session, { secret: SECRET, cookie: { secure: false }, saveUninitialized: false });
  await app.register(jwt, { secret: SECRET }).register(multipart);
  app.addHook('preValidation', authenticate);
  await app.register(fastifyRateLimit, { ...LIMITS.app, hook: 'preHandler' });

  app.post('/login', limited(LIMITS.login), async (request, reply) => {
    const user = findUser(request.body.email, request.body.password);
    if (user === undefined) return reply.code(401).send();
    request.session.token = app.jwt.sign(user);
    return ok();
  });
  app.register(async (orgs) => void orgs.register(projects, { prefix: '/:org' }), { prefix: '/orgs' });
  app.get('/reports', limited({ ...LIMITS.reports, hook: 'preHandler' }), ok).get('/home', ok);
  app.post('/uploads', limited(LIMITS.uploads), async (request) => ({
    size: (await (await request.file()).toBuffer()).length,
  }));
  await app.listen({ port: 0, host: '127.0.0.1' });
  serveTest(app.server, app.limiters);
}

start();

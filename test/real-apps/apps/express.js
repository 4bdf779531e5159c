import express from 'express';
import multer from 'multer';
import passport from 'passport';
import { Server } from 'socket.io';
import { expressLimiter, LimiterRegistry } from 'spillway/express';
import { usualMiddleware } from './express-middleware.js';
import { LIMITS, serveTest } from './shared.js';

const limits = Object.fromEntries(
  Object.entries(LIMITS).map(([name, options]) => [name, expressLimiter(options)]),
);
const ok = (_request, response) => response.json({ ok: true });

const app = express().use(usualMiddleware(passport), express.json());
const projects = express().get('/items/:id', limits.items, ok);

// Each request meets the app's limit once for every router that it tries.
app.use(limits.app, express.Router().post('/login', limits.login, passport.authenticate('local'), ok));
app.use(limits.app, express.Router().use('/orgs/:org', express.Router().use(projects)));
app.use(limits.app, express.Router().get('/reports', limits.reports, ok).get('/home', ok));
app.use('/uploads', limits.uploads);
app.post('/uploads', limits.uploads, multer().single('file'), (request, response) =>
  response.json({ size: request.file.size }),
);

const server = app.listen(0, '127.0.0.1', () =>
  serveTest(server, new LimiterRegistry(Object.values(limits).map(({ limiter }) => limiter))),
);
new Server(server).engine.use(limits.sockets);

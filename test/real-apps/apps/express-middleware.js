import compression from 'compression';
import cors from 'cors';
import session from 'express-session';
import helmet from 'helmet';
import { Strategy } from 'passport-local';
import { findUser, ORIGIN, SECRET } from './shared.js';

/** Sets Passport up, and returns the middleware that comes before any limit. */
export function usualMiddleware(passport) {
  passport.use(
    new Strategy({ usernameField: 'email' }, (email, password, done) =>
      done(null, findUser(email, password)),
    ),
  );
  passport.serializeUser((user, done) => done(null, user.id));
  passport.deserializeUser((id, done) => setImmediate(done, null, { id }));
  return [
    helmet(),
    cors({ origin: ORIGIN }),
    compression({ threshold: 0 }),
    session({ secret: SECRET, resave: false, saveUninitialized: false }),
    passport.session(),
  ];
}

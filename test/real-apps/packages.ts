// What the realistic apps are built from. Each list is installed into a folder of its own, the first time that it is needed.

/** The last releases that run on Node 20. */
const OPENTELEMETRY = [
  '@opentelemetry/api@1.9',
  '@opentelemetry/sdk-trace-node@2',
  '@opentelemetry/instrumentation@0.222',
  '@opentelemetry/instrumentation-http@0.222',
  '@opentelemetry/instrumentation-express@0.70',
  '@opentelemetry/instrumentation-nestjs-core@0.68',
];
const SENTRY = ['@sentry/node@11'];
export const EXPRESS_MIDDLEWARE = [
  'passport@0.7',
  'passport-local@1',
  'express-session@1',
  'cors@2',
  'helmet@8',
  'compression@1',
  'multer@2',
  'socket.io@4',
  'socket.io-client@4',
];
const FASTIFY_PLUGINS = [
  '@fastify/otel@0.21',
  '@opentelemetry/api@1.9',
  '@fastify/cors@11',
  '@fastify/helmet@13',
  '@fastify/compress@9',
  '@fastify/multipart@10',
  '@fastify/cookie@11',
  '@fastify/session@11',
  '@fastify/jwt@10',
];

/** `traced` and `tracedInBundle` name the instrumentation that must have made spans. */
const usual = {
  format: 'cjs',
  tracer: '@sentry/node',
  traced: [],
  tracedInBundle: ['auto.http.http_server'],
};

const express = (version) => ({
  ...usual,
  name: 'express',
  version,
  entry: 'express.js',
  lists: [[`express@${version}`], EXPRESS_MIDDLEWARE, OPENTELEMETRY, SENTRY],
  traced: ['@opentelemetry/instrumentation-express', 'auto.http.express'],
});

const fastify = (version) => ({
  ...usual,
  name: 'fastify',
  version,
  entry: 'fastify.js',
  lists: [[`fastify@${version}`], FASTIFY_PLUGINS, OPENTELEMETRY, SENTRY],
  tracedInBundle: [...usual.tracedInBundle, '@fastify/otel'],
});

const hono = (version) => ({
  ...usual,
  name: 'hono',
  version,
  entry: 'hono.js',
  format: 'esm',
  lists: [
    [
      `hono@${version}`,
      '@hono/node-server@1',
      '@hono/otel@0.2',
      '@opentelemetry/api@1.9',
      'hono-sessions@0.8',
    ],
    OPENTELEMETRY,
    SENTRY,
  ],
  tracedInBundle: [...usual.tracedInBundle, '@hono/otel'],
});

const nest = (version, format, traced) => ({
  ...usual,
  name: 'nestjs',
  version,
  entry: 'nestjs.ts',
  format,
  tracer: '@sentry/nestjs',
  lists: [
    [
      ...['common', 'core', 'platform-express', 'websockets', 'platform-socket.io'].map(
        (name) => `@nestjs/${name}@${version}`,
      ),
      `@nestjs/passport@${version.split('.')[0]}`,
      '@sentry/nestjs@11',
    ],
    EXPRESS_MIDDLEWARE,
    OPENTELEMETRY,
  ],
  traced,
});

/** Each on the lowest version of its framework that package.json allows, and on the highest. */
export const APPS = [
  express('4.18.0'),
  express('5'),
  fastify('5.0.0'),
  fastify('5'),
  hono('4.0.0'),
  hono('4'),
  nest('11.0.0', 'cjs', ['@opentelemetry/instrumentation-nestjs-core', 'auto.http.nestjs']),
  // That release of OpenTelemetry's instrumentation knows Nest only up to 11.
  nest('12', 'esm', ['auto.http.nestjs']),
];

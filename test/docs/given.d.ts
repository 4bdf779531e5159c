// What the docs' code takes the reader to have already. A block imports everything else.

declare const app: import('express').Express;
declare const fastify: import('fastify').FastifyInstance;
declare const server: import('node:http').Server;
declare const wss: import('ws').WebSocketServer;
declare const client: import('ioredis').Redis;
declare const registry: import('prom-client').Registry;
declare const meter: import('@opentelemetry/api').Meter;

declare const limiter: import('spillway').RateLimiter;
declare const store: import('spillway').Store;
declare const MyStore: new () => import('spillway').Store;

declare const routeHandler: import('fastify').RouteHandlerMethod;
declare const authenticate: import('fastify').preHandlerAsyncHookHandler;
declare function isAdmin(request: import('node:http').IncomingMessage): boolean;
declare function runExport(): Promise<void>;
declare const accounts: { find(id: string): Promise<{ plan: string; subscribedAt: Date }> };
declare function sendEmail(to: string, fraction: number): Promise<void>;
declare function streamAnswer(request: unknown, response: unknown): Promise<{ tokens: number } | undefined>;

declare module 'cloudflare:workers' {
  export const env: { LIMITS: object };
}

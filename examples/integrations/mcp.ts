import { McpServer } from '@modelcontextprotocol/sdk/server/mcp.js';
import { RateLimiter } from 'spillway';
import { z } from 'zod';

// Outside `createServer`, which may run for each session or request.
const limiter = new RateLimiter({ name: 'search-tool', limit: 5, window: '1m' });

export function createServer(search: (query: string) => Promise<string>) {
  const server = new McpServer({ name: 'search', version: '1.0.0' });
  server.registerTool('search', { inputSchema: { query: z.string() } }, async ({ query }, { authInfo }) => {
    const { allowed, retryAfterMs } = await limiter.consume(authInfo?.clientId ?? 'anonymous');
    if (allowed) return { content: [{ type: 'text', text: await search(query) }] };
    const text = `Too many searches. Try again in ${Math.ceil(retryAfterMs / 1000)} seconds.`;
    return { isError: true, content: [{ type: 'text', text }] };
  });
  return server;
}

import { EXPOSE_HEADERS, joinNames } from '@spillway/http';

/** What callbacks see of a response. Before there is one, its headers are those that will be added. */
export type ResponseHead = Pick<Response, 'headers' | 'status'>;

function setAll(response: Response, headers: Headers): Response {
  const exposed = response.headers.get(EXPOSE_HEADERS);
  headers.forEach((value, name) => response.headers.set(name, value));
  if (exposed !== null && headers.has(EXPOSE_HEADERS))
    response.headers.set(EXPOSE_HEADERS, joinNames(exposed, headers.get(EXPOSE_HEADERS)!));
  return response;
}

/** Adds headers, to a copy if the response's own are immutable, as they are after `fetch` or `Response.redirect`. */
export function withHeaders(response: Response, headers: Headers): Response {
  try {
    return setAll(response, headers);
  } catch {
    // An upgrade or a network error cannot be copied.
    return response.status < 200 ? response : setAll(new Response(response.body, response), headers);
  }
}

/** Other middleware may have sent the response already, as Hono's `timeout` does. On @hono/node-server, `body` then throws. */
export function hasUnreadBody(response: Response | undefined): boolean {
  try {
    return Boolean(response?.body && !response.body.locked && !response.bodyUsed);
  } catch {
    return false;
  }
}

/** A copy that calls `onEnd` when its body is over: with the status, or undefined if it broke or was cancelled. */
export function watchBody(
  response: Response,
  onEnd: (status: number | undefined) => Promise<void>,
): Response {
  const reader = (response.body as ReadableStream<Uint8Array>).getReader();
  const body = new ReadableStream<Uint8Array>(
    {
      async pull(controller) {
        const chunk = await reader.read().catch(async (error: unknown) => {
          await onEnd(undefined);
          throw error;
        });
        if (!chunk.done) return controller.enqueue(chunk.value);
        await onEnd(response.status);
        controller.close();
      },
      async cancel(reason) {
        await onEnd(undefined);
        await reader.cancel(reason);
      },
    },
    // Reading ahead finds the end of a one-piece body even if nobody reads it.
    { highWaterMark: 2 },
  );
  return new Response(body, response);
}

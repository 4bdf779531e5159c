import {
  nodeBinding,
  onResponseEnd,
  type Binding,
  type NodeRequest,
  type NodeResponse,
} from '@spillway/http';

/** Express's request, Fastify's, or a message shaped like them. */
export interface PlatformRequest extends NodeRequest {
  readonly raw?: NodeRequest;
  readonly ip?: string;
  readonly route?: { readonly path?: unknown };
  readonly routeOptions?: { readonly url?: string };
}

/** Express's response, or Fastify's reply. */
export type PlatformResponse =
  | (NodeResponse & { readonly raw?: undefined })
  | {
      readonly raw: NodeResponse;
      header(name: string, value: string): unknown;
      getHeader(name: string): unknown;
      removeHeader(name: string): unknown;
    };

export const binding: Binding<PlatformRequest, PlatformResponse> = {
  ...nodeBinding,
  header: (request, name) => nodeBinding.header(request.raw ?? request, name),
  address: (request) => request.ip ?? request.socket?.remoteAddress,
  // A gateway's message has only its handshake, which the platform never sees.
  bypassesFramework: (request) => !('ip' in request),
  identify: (response) => nodeBinding.identify!(response.raw ?? (response as NodeResponse)),
  route: (request) => request.routeOptions?.url ?? request.route?.path?.toString(),
  setHeader(response, name, value) {
    if (response.raw === undefined) nodeBinding.setHeader(response, name, value);
    else response.header(name, value);
  },
  responseHeader: (response, name) => response.getHeader?.(name),
  removeHeader: (response, name) =>
    void ((response.raw ?? response).headersSent || response.removeHeader?.(name)),
  onEnd: (request, response, listener) =>
    onResponseEnd(request.raw ?? request, response.raw === undefined ? response : response.raw, listener),
};

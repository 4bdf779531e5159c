import type { Binding } from './binding.js';

/** Whether a request is the one that a browser sends before a cross-origin call. */
export function isPreflight<Req, Res>(binding: Binding<Req, Res>, request: Req): boolean {
  return (
    (binding.method?.(request) ?? (request as { method?: unknown }).method) === 'OPTIONS' &&
    binding.header(request, 'access-control-request-method') != null &&
    binding.header(request, 'origin') != null
  );
}

import type { Binding } from '../gate/binding.js';

/** CDNs obey these before `Cache-Control`. */
const CDN_HEADERS = [
  'Surrogate-Control',
  'CDN-Cache-Control',
  'Cloudflare-CDN-Cache-Control',
  'Vercel-CDN-Cache-Control',
];

/** Keeps caches from storing a refusal, which they would serve to other clients. */
export function preventCaching<Req, Res>(binding: Binding<Req, Res>, response: Res): void {
  if (binding.responseHeader === undefined) return;
  binding.setHeader(response, 'Cache-Control', 'no-store');
  for (const name of CDN_HEADERS)
    if (binding.responseHeader(response, name) != null) binding.setHeader(response, name, 'no-store');
}

/** Returns the function that undoes a later `preventCaching`, for a refusal that a `handler` lets through after all. */
export function saveCaching<Req, Res>(binding: Binding<Req, Res>, response: Res): () => void {
  const names = ['Cache-Control', ...CDN_HEADERS];
  const earlier = names.map((name) => binding.responseHeader?.(response, name));
  return () => {
    for (const [index, name] of names.entries()) {
      const value = earlier[index];
      if (binding.responseHeader?.(response, name) !== 'no-store') continue;
      if (value != null) binding.setHeader(response, name, String(value));
      else if (name === 'Cache-Control') binding.removeHeader?.(response, name);
    }
  };
}

// Stands in for node:http inside the Worker, which cannot listen. A request goes straight to the app of that URL.
import { EventEmitter } from 'node:events';

export const apps = new Map<string, (request: Request) => Promise<Response>>();

export function request(url, { path, method, headers = {}, signal }, onResponse) {
  const outgoing = new EventEmitter();
  signal?.addEventListener('abort', () => outgoing.emit('error', signal.reason));
  async function send(body) {
    const lines = Object.entries(headers).flatMap(([name, value]) =>
      [value].flat().map((one) => [name, one]),
    );
    const response = await apps.get(url)(new Request(url + path, { method, headers: lines, body, signal }));
    const text = await response.text();
    const incoming = Object.assign(new EventEmitter(), {
      statusCode: response.status,
      headers: Object.fromEntries(response.headers),
      setEncoding: () => incoming,
    });
    onResponse(incoming);
    incoming.emit('data', text);
    incoming.emit('end');
  }
  return Object.assign(outgoing, {
    end: (body) => send(body).catch((error) => outgoing.emit('error', error)),
  });
}

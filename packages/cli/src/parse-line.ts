import { readTime } from './times.js';

/** The texts that a log gives of a request. One that it lacks is empty. */
export const TEXT_FIELDS = ['address', 'method', 'url', 'agent', 'user', 'forwardedFor'] as const;

export type Hit = Record<(typeof TEXT_FIELDS)[number], string> & { time: number; status: number };

const QUOTED = '"([^"\\\\]*(?:\\\\.[^"\\\\]*)*)"';
/** From the time on: the request, status and size, then perhaps referrer, user agent and forwarded addresses. */
const TAIL = new RegExp(
  `\\[([^\\]]{1,40})\\]\\s+${QUOTED}\\s+(\\d{3})\\s+(?:\\d+|-)(?:\\s+${QUOTED}\\s+${QUOTED}(?:\\s+${QUOTED})?)?`,
  'y',
);
const ADDRESS = /^(?:\d{1,3}(?:\.\d{1,3}){3}|\[?[\da-f]*:[\da-f]*:[\da-f:.]*(?:%\w+)?\]?),?$/i;

const given = (value: unknown): string => {
  const first: unknown = Array.isArray(value) ? value[0] : value;
  return (typeof first === 'string' && first !== '-') || typeof first === 'number' ? String(first) : '';
};

function parseText(line: string): Hit | string {
  const start = line.search(/\s\[\d\d?\/|\s\[\d{4}-/);
  TAIL.lastIndex = start + 1;
  const tail = start < 0 ? null : TAIL.exec(line);
  const head = line.slice(0, start).trim().split(/\s+/);
  if (tail === null || head.length < 3) return 'not a whole line in the common, combined or JSON format';
  const time = readTime(tail[1]);
  if (time === undefined) return 'its time is no date with a time zone';
  // A virtual host may stand before the client, which is otherwise first.
  const client =
    head.length > 3 &&
    head[1] !== '-' &&
    (ADDRESS.test(head[1]) || !ADDRESS.test(head[0])) &&
    !head[0].endsWith(',')
      ? 1
      : 0;
  const [method, url = ''] = tail[2].split(' ', 2);
  return {
    time,
    address: head[client].replace(/,$/, ''),
    method,
    url,
    status: Number(tail[3]),
    agent: given(tail[5]),
    user: given(head[head.length - 1]),
    forwardedFor: given(tail[6]),
  };
}

type Fields = Record<string, unknown>;
const fieldsOf = (value: unknown): Fields =>
  typeof value === 'object' && value !== null ? (value as Fields) : {};

/** nginx's variables stand at the top, Caddy's under `request`, and pino-http's under `req`. */
function parseJson(line: string): Hit | string {
  let top: Fields;
  try {
    top = JSON.parse(line) as Fields;
  } catch {
    return 'not whole JSON';
  }
  const request = fieldsOf(top.req ?? top.request);
  const headers = fieldsOf(request.headers);
  const logged = readTime(
    top.msec ??
      top.ts ??
      top.time ??
      top.time_iso8601 ??
      top.time_local ??
      top.timestamp ??
      top['@timestamp'],
  );
  const address = given(
    request.client_ip ??
      request.remote_ip ??
      request.remoteAddress ??
      request.remote_addr ??
      top.remote_addr ??
      top.remote_ip ??
      top.client_ip ??
      top.ip,
  );
  if (address === '') return 'it has no client address, such as `remote_addr`';
  if (logged === undefined) return 'it has no time with a zone, such as `time_iso8601`';
  const [lineMethod, lineUrl] = given(top.request).split(' ', 2);
  return {
    time: logged,
    address,
    method: given(request.method ?? top.request_method ?? top.method ?? lineMethod),
    url: given(request.uri ?? request.url ?? top.request_uri ?? lineUrl ?? top.uri ?? top.url ?? top.path),
    status: Number(given(top.status ?? fieldsOf(top.res).statusCode)) || 0,
    agent: given(headers['user-agent'] ?? headers['User-Agent'] ?? top.http_user_agent ?? top.user_agent),
    user: given(top.remote_user ?? top.user_id),
    forwardedFor: given(headers['x-forwarded-for'] ?? headers['X-Forwarded-For'] ?? top.http_x_forwarded_for),
  };
}

/** The request on a line, or why it cannot be read. */
export function parseLine(line: string): Hit | string {
  return line.startsWith('{') ? parseJson(line) : parseText(line);
}

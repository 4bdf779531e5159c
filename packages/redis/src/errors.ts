/** Redis repeats the arguments of a command that it does not know, and Upstash's client those of any that failed. */
const ECHO = /,? (with args beginning with|command was):.*/s;

const ADVICE: readonly (readonly [RegExp, string])[] = [
  [/^(WRONGPASS|NOAUTH)/, 'Check the user name and the password.'],
  [/DB index is out of range|SELECT is not allowed/, 'Check the database number.'],
  [/certificate/i, 'To trust a private authority, set NODE_EXTRA_CA_CERTS or pass a `client` with its `ca`.'],
  [/^The client is closed/, 'Await `client.connect()` first, and close the client after the store.'],
  [/subscriber mode/, 'Give the store a client that subscribes to nothing.'],
  [/\bMOVED:? \d/i, "This is a cluster with several masters: pass your library's cluster client."],
  [/CROSSSLOT/i, "Remove the unmatched or empty braces from the client's `keyPrefix`."],
];

/** What went wrong, in the words of the client or the server, without the passwords and keys that those may hold. */
export function messageOf(thrown: unknown): string {
  const { message, errors, cause, lastNodeError } = Object(thrown) as Record<string, unknown>;
  // Node's error for a host with several addresses has no message, and `fetch` says only that it failed.
  const inner = lastNodeError ?? (Array.isArray(errors) ? errors[0] : cause);
  const own = String(message ?? thrown)
    .replace(ECHO, '')
    .replace(/\/\/\S*@/g, '//***@')
    .replace(/Bearer [^"]*/g, 'Bearer ***');
  const detail = inner && inner !== thrown ? messageOf(inner) : '';
  return own.includes(detail) ? own : own === '' ? detail : `${own} (${detail})`;
}

/** Whether a replica refused a write. After a failover, the same name may lead to the new master. */
export const isReadOnly = (thrown: unknown): boolean => messageOf(thrown).includes('READONLY');

function explain(what: string, thrown: unknown): Error {
  const message = messageOf(thrown);
  if (message.startsWith('Spillway:')) return thrown as Error;
  const advice = ADVICE.find(([pattern]) => pattern.test(message))?.[1];
  const error = new Error(`Spillway: ${what}: ${message.replace(/\.?$/, '.')}${advice ? ` ${advice}` : ''}`);
  // The client's error is not kept as the `cause`, since it holds the command's arguments, even those of AUTH.
  const { code } = Object(thrown) as { code?: unknown };
  return typeof code === 'string' ? Object.assign(error, { code }) : error;
}

/** The error to report for a command that failed. */
export const commandError = (thrown: unknown): Error => explain('a call to Redis failed', thrown);

/** The error to report for a connection that failed. */
export const connectionError = (thrown: unknown): Error => explain('the connection to Redis failed', thrown);

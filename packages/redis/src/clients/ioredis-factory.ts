import { OptionError } from '@spillway/core';
import { isReadOnly } from '../errors.js';
import type { IoRedis } from './ioredis.js';
import { loadIoredis } from './load-ioredis.cjs';

interface IoRedisClass {
  new (url: string, options: object): IoRedis;
  Cluster: new (nodes: object[], options: object) => IoRedis;
}

/** A client is used for one connection. `OwnConnection` makes a new one when that fails. */
const SETTINGS = {
  lazyConnect: true,
  retryStrategy: null,
  // What was in flight when a connection broke has been decided locally, and must not be sent again.
  autoResendUnfulfilledCommands: false,
  connectTimeout: 3000,
  disconnectTimeout: 0,
};

const CLUSTER_SETTINGS = {
  lazyConnect: true,
  clusterRetryStrategy: null,
  // A command for a dead master fails at once, and is not sent again.
  retryDelayOnFailover: 0,
  retryDelayOnClusterDown: 0,
  // A certificate names the host, so the name must not be replaced by its address.
  dnsLookup: (host: string, done: (error: null, host: string) => void): void => done(null, host),
};

const isAddress = (host: string): boolean => /^[\d.]+$|:/.test(host);

type IdentityCheck = (host: string, certificate: object) => Error | undefined;

/** Nodes often announce addresses, while their certificate names the cluster. Before Node 20.16, only the address is checked. */
function clusterTls(clusterName: string): object {
  const { process } = globalThis as {
    process?: { getBuiltinModule?(name: string): { checkServerIdentity: IdentityCheck } };
  };
  const check = process?.getBuiltinModule?.('node:tls').checkServerIdentity;
  if (check === undefined) return {};
  const checkServerIdentity: IdentityCheck = (host, certificate) => {
    const error = check(host, certificate);
    return error && isAddress(host) ? check(clusterName, certificate) : error;
  };
  return { tls: { checkServerIdentity } };
}

const ENCODE = 'Percent-encode the user name and the password with encodeURIComponent().';

/** No message shows the value, since it may hold a password. */
function parseUrl(url: unknown): URL {
  const parsed = typeof url === 'string' && /^rediss?:\/\//.test(url) && URL.canParse(url) && new URL(url);
  if (!parsed || parsed.hostname === '' || parsed.hash.includes('@') || !/^(\/\d*)*$/.test(parsed.pathname)) {
    throw new OptionError(
      `\`url\` must be an address such as redis://host:6379 or rediss://user:password@host:6380/0. ${ENCODE}`,
    );
  }
  try {
    decodeURIComponent(`${parsed.username}:${parsed.password}`);
  } catch {
    throw new OptionError(`\`url\` has a % that begins no valid escape. ${ENCODE}`);
  }
  return parsed;
}

/** Makes ioredis clients for a `url`. They are not yet connected. */
export class ClientFactory {
  readonly keyPrefix: string;
  private readonly url: string;
  /** The host of a `rediss` url, unless that is an address. */
  private readonly tlsName: string | undefined;
  private readonly Redis: IoRedisClass;

  constructor(url: unknown) {
    const { searchParams, protocol, hostname } = parseUrl(url);
    this.keyPrefix = searchParams.get('keyPrefix') ?? '';
    this.tlsName = protocol === 'rediss:' && !isAddress(hostname) ? hostname : undefined;
    this.url = url as string;
    const ioredis = loadIoredis() as { default?: IoRedisClass } | undefined;
    if (ioredis === undefined) {
      throw new OptionError(
        '`url` needs the ioredis package. Run `npm install ioredis`, or pass the `client` that your app already has.',
      );
    }
    this.Redis = ioredis.default ?? (ioredis as IoRedisClass);
  }

  single(): IoRedis {
    // Some hosts route by the TLS server name, which ioredis does not send.
    return new this.Redis(this.url, {
      ...SETTINGS,
      ...(this.tlsName && { tls: { servername: this.tlsName } }),
    });
  }

  /** `known` are other nodes to ask, in case the one in the url is down. */
  cluster(known: readonly object[]): IoRedis {
    // A node may have a name and a certificate of its own, so the url's name is not sent to all.
    const { host, port, keyPrefix, ...options } = new this.Redis(this.url, SETTINGS).options;
    // Nothing else would notice that one master among several has stopped answering.
    const redisOptions = {
      ...options,
      ...(this.tlsName && clusterTls(this.tlsName)),
      socketTimeout: 5000,
      reconnectOnError: isReadOnly,
    };
    return new this.Redis.Cluster([{ host, port }, ...known], {
      ...CLUSTER_SETTINGS,
      keyPrefix,
      redisOptions,
    });
  }
}

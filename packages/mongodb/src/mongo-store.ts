import {
  CompareAndSetStore,
  hasMethods,
  idPrefix,
  readStoreOptions,
  type CompareAndSetBackend,
  type TimeoutOption,
} from '@spillway/cas';
import { KeyError, OptionError, readFlag, wrongValue } from '@spillway/core';
import { connectionTo, type Connection, type LimitDocument } from './client.js';

/** The options of a `MongoStore`. */
export interface MongoStoreOptions extends TimeoutOption {
  /** A `Db` from the `mongodb` driver, or a mongoose connection. It stays yours to close. */
  client: object;
  /** Default `'spillway'`. */
  collection?: string | undefined;
  /** Whether to create the TTL index that deletes expired documents. Default true. */
  createIndex?: boolean | undefined;
}

const DUPLICATE_KEY = 11000;
/** Another operation was writing the document. MongoDB retries this itself, but compatible servers may not. */
const WRITE_CONFLICT = 112;
/** A document holds 16 MiB, with its other fields. */
const MAX_VALUE_BYTES = 16_000_000;
const LAST_DATE = 8.64e15;

async function createTtlIndex(connection: Connection): Promise<void> {
  const collection = await connection.collection();
  try {
    await collection.createIndex({ expiresAt: 1 }, { expireAfterSeconds: 0 });
  } catch (cause) {
    throw new Error(
      'Spillway: could not create the TTL index on `expiresAt`, so expired documents are not deleted. Create it ' +
        `yourself and pass \`createIndex: false\`. MongoDB said: ${(cause as Error).message}`,
      { cause },
    );
  }
}

/** The ids of a namespace. Their prefix ends with a quote, and `#` is the next character. */
function rangeOf(namespace: string): { $gte: string; $lt: string } {
  const from = idPrefix('', namespace);
  return { $gte: from, $lt: `${from.slice(0, -1)}#` };
}

function mongoBackend(connection: Connection, createIndex: boolean): CompareAndSetBackend<string> {
  return {
    maxValueBytes: MAX_VALUE_BYTES,
    prepare: createIndex ? () => createTtlIndex(connection) : undefined,
    connectionError: () => connection.error(),

    async get(namespace, key) {
      const _id = idPrefix('', namespace) + key;
      const document = await (await connection.collection()).findOne({ _id });
      if (document === null) return undefined;
      if (document._id !== _id)
        throw new KeyError(
          "the collection's collation treats different keys as equal. Use a collection with no collation.",
        );
      return { value: document.value ?? '', version: String(document.version) };
    },

    // When the driver sends a write again, the server knows it and repeats its first answer. So a conflict is certain.
    async set(namespace, key, { value, id, ttlMs }, seen) {
      const document: LimitDocument = { _id: idPrefix('', namespace) + key, value, version: id };
      const expiresAt = Date.now() + ttlMs;
      if (expiresAt <= LAST_DATE) document.expiresAt = new Date(expiresAt);
      const collection = await connection.collection();
      try {
        if (seen === undefined) return await collection.insertOne(document).then(() => 'written' as const);
        const { matchedCount } = await collection.replaceOne({ _id: document._id, version: seen }, document);
        return Number(matchedCount) === 1 ? 'written' : 'conflict';
      } catch (error) {
        const code = Number((error as { code?: unknown }).code);
        if (code === DUPLICATE_KEY) return 'conflict';
        if (code === WRITE_CONFLICT) throw new KeyError("another operation was writing one key's document.");
        throw error;
      }
    },

    async clear(namespace) {
      await (await connection.collection()).deleteMany({ _id: rangeOf(namespace) });
    },

    async scan(namespace, cursor, count) {
      const { $gte, $lt } = rangeOf(namespace);
      const _id = cursor === undefined ? { $gte, $lt } : { $gt: $gte + cursor, $lt };
      const found = await (
        await connection.collection()
      )
        .find({ _id }, { sort: { _id: 1 }, limit: count })
        .toArray();
      const records = found.map((document) => ({
        key: document._id.slice($gte.length),
        value: document.value,
      }));
      return { records, cursor: records.at(count - 1)?.key };
    },
  };
}

/**
 * Shares limits through MongoDB, with one document for each key.
 *
 * @example new RateLimiter({ name: 'api', store: new MongoStore({ client: mongo.db('app') }) })
 */
export class MongoStore extends CompareAndSetStore {
  constructor(options: MongoStoreOptions) {
    // A `Db` has a `client` of its own, so it would pass for options.
    if (hasMethods(options, 'collection'))
      throw new OptionError('MongoStore takes an options object. Write `new MongoStore({ client })`.');
    readStoreOptions(options, 'MongoStore', 'client', ['collection', 'createIndex']);
    const { client, collection = 'spillway', createIndex = true, timeout } = options;
    if (typeof collection !== 'string' || !/^(?!system\.)[^$\0]+$/.test(collection))
      throw wrongValue('collection', 'the name of a collection', collection);
    super({
      backend: mongoBackend(connectionTo(client, collection), readFlag(createIndex, 'createIndex')),
      timeout,
    });
  }
}

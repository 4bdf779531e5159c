import {
  CompareAndSetStore,
  hasMethods,
  readPrefix,
  readStoreOptions,
  type TimeoutOption,
} from '@spillway/cas';
import { OptionError, wrongValue } from '@spillway/core';
import { DynamoBackend, OWN_ATTRIBUTES } from './backend.js';

/** The options of a `DynamoStore`. */
export interface DynamoStoreOptions extends TimeoutOption {
  /** A `DynamoDBClient` from `@aws-sdk/client-dynamodb`, or a document client. It stays yours to close. */
  client: object;
  /** The name or ARN of a table that exists. */
  table: string;
  /** The name of the table's partition key, a string. Default `'id'`. */
  partitionKey?: string | undefined;
  /** The name of the table's sort key, a string, if it has one. */
  sortKey?: string | undefined;
  /** The table's Time to Live attribute. Default `'expiresAt'`. */
  ttlAttribute?: string | undefined;
  /** How every partition key begins. Default `'spillway:'`. */
  prefix?: string | undefined;
}

function readText(value: unknown, option: string, expected = 'the name of an attribute'): string {
  if (typeof value === 'string' && value !== '') return value;
  throw wrongValue(option, expected, value);
}

function checkClient(client: unknown): void {
  const { config } = (client ?? {}) as { config?: { serviceId?: unknown } };
  if (hasMethods(client, 'send') && config?.serviceId === 'DynamoDB') return;
  if (hasMethods(client, 'makeRequest') || hasMethods(client, 'createSet'))
    throw new OptionError(
      '`client` is from version 2 of the AWS SDK. Pass a `DynamoDBClient` from @aws-sdk/client-dynamodb.',
    );
  throw wrongValue('client', 'a `DynamoDBClient` from @aws-sdk/client-dynamodb', client);
}

/**
 * Shares limits through DynamoDB, with one item for each key. Throttling is an outage, not a refusal.
 *
 * @example new RateLimiter({ name: 'api', store: new DynamoStore({ client, table: 'limits' }) })
 */
export class DynamoStore extends CompareAndSetStore {
  constructor(options: DynamoStoreOptions) {
    const known = ['table', 'partitionKey', 'sortKey', 'ttlAttribute', 'prefix'];
    const timeoutMs = readStoreOptions(options, 'DynamoStore', 'client', known);
    checkClient(options.client);
    const layout = {
      table: readText(options.table, 'table', 'the name of a DynamoDB table'),
      partitionKey: readText(options.partitionKey ?? 'id', 'partitionKey'),
      sortKey: options.sortKey === undefined ? undefined : readText(options.sortKey, 'sortKey'),
      ttlAttribute: readText(options.ttlAttribute ?? 'expiresAt', 'ttlAttribute'),
      prefix: readPrefix(options.prefix),
    };
    const names = [layout.partitionKey, layout.sortKey, layout.ttlAttribute, ...OWN_ATTRIBUTES];
    if (new Set(names).size < names.length) {
      throw new OptionError(
        `\`partitionKey\`, \`sortKey\` and \`ttlAttribute\` must differ from each other, and from ${OWN_ATTRIBUTES.join(' and ')}.`,
      );
    }
    super({ backend: new DynamoBackend(options.client, layout, timeoutMs), timeout: options.timeout });
  }
}

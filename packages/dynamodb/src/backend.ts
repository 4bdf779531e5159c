import {
  idPrefix,
  type CompareAndSetBackend,
  type RecordPage,
  type RecordWrite,
  type StoredRecord,
  type WriteResult,
} from '@spillway/cas';
import { KeyError } from '@spillway/core';

/** Where the items go. */
export interface Layout {
  readonly table: string;
  readonly partitionKey: string;
  readonly sortKey: string | undefined;
  readonly ttlAttribute: string;
  readonly prefix: string;
}

type Item = Record<string, { S?: string; N?: string } | undefined>;
type Operation = 'GetItem' | 'PutItem' | 'DeleteItem' | 'Scan';
type Sdk = Record<`${Operation}Command`, new (input: never) => object>;

interface Client {
  send(command: object, options: object): Promise<{ Item?: Item; Items?: Item[]; LastEvaluatedKey?: Item }>;
}

type Reasons = readonly { readonly reason?: string }[];

interface SdkError extends Error {
  /** The exceptions spell this in two ways. */
  readonly ThrottlingReasons?: Reasons;
  readonly throttlingReasons?: Reasons;
  readonly code?: string;
  readonly errors?: Error[];
  readonly $metadata?: { readonly attempts?: number };
}

/** The attributes that hold a record. */
export const OWN_ATTRIBUTES = ['limitState', 'limitVersion'];
const SORT_VALUE = 'spillway';
const DELETES_AT_ONCE = 25;

/** Whether one item or its partition is in trouble, while the table serves other keys. */
function isKeysOwn({ name, ThrottlingReasons, throttlingReasons }: SdkError): boolean {
  const reasons = ThrottlingReasons ?? throttlingReasons ?? [];
  if (reasons.length === 0) return /^(TransactionConflict|ReplicatedWriteConflict)Exception$/.test(name);
  return reasons.every(({ reason }) => reason?.endsWith('KeyRangeThroughputExceeded'));
}

/** The SDK's own error holds the signed request, and a signature error quotes the session token. */
function describe(error: SdkError, { table, partitionKey, sortKey }: Layout): Error {
  const said = (error.message || error.errors?.[0]?.message || '').split('\n')[0];
  const keys = `the string partition key \`${partitionKey}\` and ${sortKey ? `the string sort key \`${sortKey}\`` : 'no sort key'}`;
  const fix = /^(ResourceNotFound|Validation)Exception$/.test(error.name)
    ? ` The table must exist, with ${keys}.`
    : '';
  const message = `DynamoDB table \`${table}\` failed with ${error.name}: ${said.replace(/\.?$/, '.')}${fix}`;
  if (isKeysOwn(error)) return new KeyError(message);
  return Object.assign(new Error(`Spillway: ${message}`), { code: error.code ?? error.name });
}

/** Keeps records as items of one table. */
export class DynamoBackend implements CompareAndSetBackend<string> {
  /** An item holds 400 KB, with its key and the attributes' names. */
  readonly maxValueBytes = 400_000;
  private sdk: Promise<Sdk> | undefined;

  constructor(
    private readonly client: object,
    private readonly layout: Layout,
    private readonly timeoutMs: number,
  ) {}

  async get(namespace: string, key: string): Promise<StoredRecord<string> | undefined> {
    const { Item } = await this.send('GetItem', { Key: this.keyOf(namespace, key), ConsistentRead: true });
    return Item && { value: Item.limitState?.S ?? '', version: Item.limitVersion?.S ?? '' };
  }

  async set(
    namespace: string,
    key: string,
    write: RecordWrite,
    seen: string | undefined,
  ): Promise<WriteResult> {
    const Item: Item = {
      ...this.keyOf(namespace, key),
      limitState: { S: write.value },
      limitVersion: { S: write.id },
    };
    if (write.ttlMs !== Infinity)
      Item[this.layout.ttlAttribute] = { N: String(Math.ceil((Date.now() + write.ttlMs) / 1000)) };
    const condition =
      seen === undefined
        ? {
            ConditionExpression: 'attribute_not_exists(#id)',
            ExpressionAttributeNames: { '#id': this.layout.partitionKey },
          }
        : {
            ConditionExpression: 'limitVersion = :seen',
            ExpressionAttributeValues: { ':seen': { S: seen } },
          };
    return this.sendRaw('PutItem', { Item, ...condition }).then(
      () => 'written',
      (error: SdkError) => {
        if (error.name !== 'ConditionalCheckFailedException') throw describe(error, this.layout);
        return error.$metadata?.attempts === 1 ? 'conflict' : 'unknown';
      },
    );
  }

  async clear(namespace: string): Promise<void> {
    let ExclusiveStartKey: Item | undefined;
    do {
      const { Items = [], LastEvaluatedKey } = await this.send('Scan', {
        ...this.scanOf(namespace),
        ExclusiveStartKey,
        ProjectionExpression: '#id',
      });
      while (Items.length > 0) {
        const keys = Items.splice(0, DELETES_AT_ONCE).map((item) => this.withSortKey(item));
        await Promise.all(keys.map((Key) => this.send('DeleteItem', { Key })));
      }
      ExclusiveStartKey = LastEvaluatedKey;
    } while (ExclusiveStartKey !== undefined);
  }

  /** `count` bounds the items read, whichever namespace they are in. */
  async scan(namespace: string, cursor: string | undefined, count: number): Promise<RecordPage> {
    const { partitionKey, prefix } = this.layout;
    const { Items = [], LastEvaluatedKey } = await this.send('Scan', {
      ...this.scanOf(namespace),
      ExclusiveStartKey: cursor && (JSON.parse(cursor) as Item),
      Limit: count,
    });
    const { length } = idPrefix(prefix, namespace);
    const records = Items.map((item) => ({
      key: item[partitionKey]!.S!.slice(length),
      value: item.limitState?.S ?? '',
    }));
    return { records, cursor: LastEvaluatedKey && JSON.stringify(LastEvaluatedKey) };
  }

  private scanOf(namespace: string): object {
    const { partitionKey, prefix } = this.layout;
    return {
      ConsistentRead: true,
      FilterExpression: 'begins_with(#id, :start)',
      ExpressionAttributeNames: { '#id': partitionKey },
      ExpressionAttributeValues: { ':start': { S: idPrefix(prefix, namespace) } },
    };
  }

  private keyOf(namespace: string, key: string): Item {
    const { partitionKey, prefix } = this.layout;
    return this.withSortKey({ [partitionKey]: { S: idPrefix(prefix, namespace) + key } });
  }

  private withSortKey(item: Item): Item {
    const { sortKey } = this.layout;
    return sortKey === undefined ? item : { ...item, [sortKey]: { S: SORT_VALUE } };
  }

  private send(operation: Operation, input: object): ReturnType<Client['send']> {
    return this.sendRaw(operation, input).catch((error) => {
      throw describe(error, this.layout);
    });
  }

  private async sendRaw(operation: Operation, input: object): ReturnType<Client['send']> {
    // Loaded on first use, so that this module loads without the SDK.
    const Command = (await (this.sdk ??= import('@aws-sdk/client-dynamodb')))[`${operation}Command`];
    const command = new Command({ TableName: this.layout.table, ...input } as never);
    // By default the SDK waits for ever, and silent connections would fill its pool.
    return (this.client as Client).send(command, { abortSignal: AbortSignal.timeout(this.timeoutMs) });
  }
}

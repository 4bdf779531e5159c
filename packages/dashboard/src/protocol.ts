// What the page and the server tell each other. The browser code imports these types, so this file imports nothing.

/** Epoch milliseconds. JSON writes `Infinity`, for never, as null. */
export type Until = number | null;

/** JSON writes `Infinity`, for unlimited, as null. */
export type Limit = number | null;

export type Range = 'minute' | 'hour' | 'day';

/**
 * Why calls were refused. A decision does not tell a ban from a block, so under a rule with `blockFor` both are `banned`.
 * `other` gathers the rules that there was no room to tell apart.
 */
export interface Cause {
  readonly kind: 'rule' | 'blocked' | 'banned' | 'paused' | 'storeDown' | 'other';
  readonly rule?: string;
  /** The calls were let through, and would have been refused. */
  readonly dryRun: boolean;
}

export interface StoreSummary {
  /** The same for all limiters on one store. */
  readonly id: number;
  readonly name: string;
  /** False for a store in this process's memory. */
  readonly shared: boolean;
  readonly up: boolean;
  readonly downSince?: number;
  readonly lastError?: string;
  readonly errors: number;
  readonly evictions: number;
  readonly activeKeys: number;
  readonly onStoreError: 'fallback' | 'allow' | 'refuse';
}

export interface SharedLimit {
  readonly rule: string;
  readonly plan?: string;
  readonly limit: Limit;
  readonly until: Until;
}

/** A process that has shared its figures within the last day. */
export interface ProcessSummary {
  readonly name: string;
  readonly since: number;
  readonly reportedAt: number;
  readonly closed: boolean;
  /** Over the chosen range. */
  readonly decisions: number;
}

export interface LimiterSummary {
  /** Its name, with a number if an earlier limiter has that name too. */
  readonly id: string;
  readonly name: string;
  readonly dryRun: boolean;
  /** Empty if requests choose their rules. */
  readonly rules: readonly { readonly name: string; readonly text: string; readonly plan?: string }[];
  /** Whom a range or a limit for everyone reaches. */
  readonly reach: 'process' | 'fleet' | 'nobody';
  /** The limits for everyone that hold, and what one can be set on. */
  readonly limits: readonly SharedLimit[];
  readonly settable: readonly { readonly rule: string; readonly plan?: string }[];
  /** Whose figures these are, and since when they were watched. A fleet's are this process's while `fleetError` is set. */
  readonly covers: 'fleet' | 'process';
  readonly since: number;
  readonly fleetError?: string;
  readonly store: StoreSummary;
  /** An earlier limiter has the same name and store, and so the same keys. */
  readonly sharesKeys: boolean;
  readonly totalRequests: number;
  /** Over the chosen range: refusals, those of a dry run, and decisions made without the store. */
  readonly refused: number;
  readonly wouldRefuse: number;
  readonly degraded: number;
}

export interface TopKey {
  readonly limiter: string;
  readonly key: string;
  readonly count: number;
  /** Of its latest refusal. */
  readonly cause?: Cause;
}

export type TopList = 'refused' | 'wouldRefuse' | 'busiest';

/** The refusals of one cause in each step. With no `limiter`, it is the sum of the smaller causes. */
export interface RefusalSeries {
  readonly limiter?: string;
  readonly cause: Cause;
  readonly counts: readonly number[];
}

/** The answer to `watch`. All but `limiters` is for the chosen limiter, or for all if none was chosen. */
export interface Snapshot {
  readonly host: string;
  readonly pid: number;
  readonly watchingSince: number;
  readonly readOnly: boolean;
  readonly limiters: readonly LimiterSummary[];
  readonly chosen?: string;
  readonly at: number;
  readonly processes: readonly ProcessSummary[];
  readonly range: Range;
  /** When the first step began. The last step is still filling. */
  readonly startsAt: number;
  readonly stepMs: number;
  readonly allowed: readonly number[];
  readonly refusals: readonly RefusalSeries[];
  readonly top: Readonly<Record<TopList, readonly TopKey[]>>;
}

/** A limiter's `KeyStatus`, as JSON. */
export interface Status {
  readonly at: number;
  readonly blockedUntil?: Until;
  readonly exemptUntil?: Until;
  readonly pausedUntil?: Until;
  readonly bans: readonly { readonly rule: string; readonly until: Until }[];
  readonly overrides: readonly { readonly rule: string; readonly limit: Limit; readonly until: Until }[];
  /** The ranges that hold the key, which the times above include. */
  readonly ranges?: readonly { readonly range: string; readonly state: string; readonly until: Until }[];
}

/** One rule's count for a key. Where the limit is not known, it has only `name`, `key`, `used` and `group`. */
export interface RuleUsage {
  readonly name: string;
  /** As the store has it. */
  readonly key: string;
  readonly used: number;
  readonly text?: string;
  /** The group whose count this is, under a rule with `groupBy`. */
  readonly group?: string;
  /** The rule's `limit` for this key, as `override` takes it. `limit` is what fits at once, such as a `burst`. */
  readonly quota?: Limit;
  readonly limit?: Limit;
  readonly remaining?: Limit;
  readonly resetAt?: Until;
  /** Whether going over this rule starts a ban. */
  readonly bans?: boolean;
}

/** `unseen`: the limiter counts by something else. `unknown`: a count, a limit, a cost or the client's other key is not known. */
export type Verdict = 'refused' | 'allowed' | 'exempt' | 'unknown' | 'unseen';

/** The answer to a look-up. Where the limit is known, it has all the fields of `getState`'s decision too. */
export interface KeyReport {
  readonly limiter: string;
  readonly verdict: Verdict;
  /** The verdict in a few words, such as: over "daily". */
  readonly summary: string;
  readonly dryRun: boolean;
  readonly allowed?: boolean;
  readonly remaining?: Limit;
  readonly reason?: 'ok' | 'exempt' | 'limit' | 'blocked' | 'storeDown';
  readonly degraded: boolean;
  readonly at: number;
  readonly plan?: string;
  /** The deciding rule, and when it next lets a call through. */
  readonly rule?: string;
  readonly retryAt?: Until;
  readonly rules: readonly RuleUsage[];
  /** The process that answered cannot tell which rules the key has. */
  readonly rulesUnknown: boolean;
  /** Why the limits or the counts could not be read, such as an error of the app's `plan`. */
  readonly countsError?: string;
  /** The rules that an override can name. */
  readonly ruleNames: readonly string[];
  /** What the limiter counts by, such as `ip`. Empty if the app passes its own keys. */
  readonly countsBy: readonly string[];
  /** Whether a change would store the key unhashed. */
  readonly storesText: boolean;
  /** The adapter's option that settles the key's requests before they reach the limiter. */
  readonly bypass?: 'enabled' | 'allowList' | 'denyList';
  /** If the key is a CIDR range: its usual spelling. */
  readonly ownRange?: string;
  /** Absent if the store could not tell, and `statusError` says why. */
  readonly status?: Status;
  readonly statusError?: string;
}

/** The answer to `inspect`: a key in every limiter, with those that refuse it first. */
export interface Inspection {
  readonly limiters: readonly KeyReport[];
}

/** A change to one key. Each is the limiter's method of that name. */
export type KeyAction =
  'reset' | 'block' | 'unblock' | 'exempt' | 'unexempt' | 'override' | 'clearOverride' | 'pause' | 'resume';

/** A change that the page or the API can make. */
export type ChangeAction = KeyAction | 'setLimit' | 'clearLimit';

export interface ChangeCommand {
  readonly action: ChangeAction;
  /** A change names its limiter, or is for `everywhere`. */
  readonly limiter?: string;
  readonly everywhere?: boolean;
  readonly key?: string;
  /** How long it lasts. `until` is the other way to say so. */
  readonly duration?: string;
  readonly until?: number;
  readonly rule?: string;
  readonly plan?: string;
  readonly limit?: number | string;
  readonly group?: boolean;
}

/** The answer to the page's change of one key in one limiter. It also has the key afterwards, as release ccf4fc7's did. */
export interface ChangeReport extends KeyReport, ChangeResults {
  readonly undo?: ChangeCommand;
  readonly warning?: string;
}

/** What a change did in one limiter. After `failed`, it may still have been stored. After `unknown` it was, perhaps to no effect. */
export interface ChangeResult {
  readonly limiter: string;
  readonly outcome: 'done' | 'skipped' | 'failed' | 'unknown';
  readonly message?: string;
  /** The command that puts back what was there, if one can. */
  readonly undo?: ChangeCommand;
  /** The store failed, and `message` is its error. */
  readonly unconfirmed?: boolean;
}

/** The answer to a change. It is `ok` if it is known to have taken effect somewhere and failed nowhere, and `message` is then a note. */
export interface ChangeResults {
  readonly ok: boolean;
  readonly message?: string;
  readonly results: readonly ChangeResult[];
}

export type ListName = 'blocked' | 'exempt' | 'overridden' | 'paused';

/** The answer to `list`. */
export interface ListPage {
  readonly items: readonly (Status & { readonly key: string })[];
  readonly cursor?: string;
}

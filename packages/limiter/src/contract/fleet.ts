// What the processes of a limiter share, as Spillway's other packages see it. None of it is public.

/** A limit for everyone, as `setLimit` made it. */
export interface SharedLimit {
  readonly rule: string;
  /** Undefined if it holds in every plan. */
  readonly plan: string | undefined;
  readonly limit: number;
  readonly until: number;
}

/** The stretches of time that figures are kept for. */
export type Span = 'minute' | 'hour' | 'day';

/** A count for each step of each span, oldest first and without leading zeros. The last step holds the report's `second`. */
export type StepCounts = Readonly<Record<Span, readonly number[]>>;

/** Why calls were refused. A decision does not tell a ban from a block, so under a rule with `blockFor` both are `banned`. */
export interface RefusalCause {
  readonly kind: 'rule' | 'blocked' | 'banned' | 'paused' | 'storeDown' | 'other';
  readonly rule?: string;
  readonly dryRun: boolean;
}

/** How often one key came up. */
export interface Tally {
  readonly key: string;
  count: number;
  /** Of its latest refusal. */
  cause: RefusalCause | undefined;
}

/** One limiter's recent decisions in one process. */
export interface FiguresReport {
  /** When it was made, in seconds since the epoch. */
  readonly second: number;
  readonly allowed: StepCounts;
  readonly degraded: StepCounts;
  readonly refusals: readonly { readonly cause: RefusalCause; readonly counts: StepCounts }[];
  /** The most refused keys of the period that holds `second`, and then of the one before. */
  readonly refused: readonly (readonly Tally[])[];
  readonly wouldRefuse: readonly (readonly Tally[])[];
}

/** A report as a process shares it. */
export interface ProcessReport extends FiguresReport {
  /** Its host and process id, where the runtime has them. */
  readonly process: string;
  /** When it made its first decision. */
  readonly since: number;
  /** Whether its limiter was closed. */
  readonly closed: boolean;
}

/** The reports of the last day. */
export interface FleetFigures {
  /** The present, on the reports' clock. */
  readonly second: number;
  /** Reports from before this time were dropped to make room. 0 if none were. */
  readonly droppedUntil: number;
  readonly reports: readonly ProcessReport[];
}

/** How a key as users know it relates to the keys of a limiter's requests. */
export interface KeyFit {
  /** Such as `ip` or `header:x-api-key`. Empty if the app passes its own keys. */
  readonly countsBy: readonly string[];
  /** `anonymous`: it is an address, and only requests that lack their usual key are counted under one. */
  readonly match: 'possible' | 'anonymous' | 'none';
  /** Whether blocking it would store it as it is, though it is neither an address nor a hash. */
  readonly storesText: boolean;
  /** The rules that cannot count this key, each with what it counts by. */
  readonly missedBy?: ReadonlyMap<string, string>;
  /** Set if no request has an address, so that no range can match. */
  readonly lacksAddress?: boolean;
  /** The least that a request costs, and whether some cost more. Default: 1. */
  readonly cost?: number;
  readonly costVaries?: boolean;
  /** The adapter's option that settles this key's requests before they reach the limiter. */
  readonly bypass?: 'enabled' | 'allowList' | 'denyList' | undefined;
}

/** Whether calls are counted under a range's own text, as those of one IPv6 network are. */
export type RangeAsKey = 'yes' | 'maybe' | 'no';

/** How an adapter changes keys before it stores them. */
export interface KeyStorage {
  readonly hashesText: boolean;
  readonly ipv6Subnet: number;
}

/** A limiter's live settings and shared figures. */
export interface FleetPort {
  /** Whom ranges and `setLimit` reach. On a shared store without `fleet`, that is nobody. */
  readonly reach: 'process' | 'fleet' | 'nobody';
  /** Whether a request's call needs its `address`. */
  hasRanges(): boolean;
  /** Whether blocking or exempting this range is known to reach its addresses. */
  reachesRange(key: string): boolean;
  /** Reads the shared settings now. */
  refresh(): Promise<void>;
  /** As this process last read them. */
  limits(): SharedLimit[];
  /** The rules that `setLimit` can name, with their plans. */
  settable(): { readonly rule: string; readonly plan: string | undefined }[];
  /** Undefined unless `reach` is `'fleet'`. */
  figures(): Promise<FleetFigures | undefined>;
}

// The API's answers as lines of text. JSON writes `Infinity`, for no end or no limit, as null.
import { number } from '../report/numbers.js';

type Until = number | null;

interface Status {
  readonly blockedUntil?: Until;
  readonly exemptUntil?: Until;
  readonly pausedUntil?: Until;
  readonly bans: readonly { rule: string; until: Until }[];
  readonly overrides: readonly { rule: string; limit: number | null; until: Until }[];
}

export interface KeyReport {
  readonly limiter: string;
  readonly verdict: 'refused' | 'allowed' | 'exempt' | 'unknown' | 'unseen';
  readonly summary: string;
  readonly dryRun: boolean;
  readonly degraded: boolean;
  readonly plan?: string;
  readonly retryAt?: Until;
  readonly rules: readonly { name: string; used: number; limit?: number | null; text?: string }[];
  readonly status?: Status;
  readonly statusError?: string;
  readonly countsError?: string;
}

export interface LimiterSetup {
  readonly limiter: string;
  readonly sharesKeys: boolean;
  readonly degraded: boolean;
  readonly rules: readonly { name: string; text: string; plan?: string }[];
  readonly limits: readonly { rule: string; plan?: string; limit: number | null; until: Until }[];
}

export interface ChangeResult {
  readonly limiter: string;
  readonly outcome: 'done' | 'skipped' | 'failed' | 'unknown';
  readonly message?: string;
}

export interface ListedKey extends Status {
  readonly limiter: string;
  readonly key: string;
}

const VERDICTS = {
  refused: 'Refused',
  allowed: 'Allowed',
  exempt: 'Exempt',
  unknown: 'No verdict',
  unseen: 'Cannot see this key',
};

const time = (at: number): string => new Date(at).toISOString().replace(/\.\d+Z$/, 'Z');
const end = (until: Until): string => (until === null ? 'with no end' : `until ${time(until)}`);
const amount = (limit: number | null): string => (limit === null ? 'unlimited' : number(limit));
const inPlan = (plan: string | undefined): string => (plan === undefined ? '' : ` (plan ${plan})`);
const indented = (lines: string[]): string[] => lines.map((line) => `  ${line}`);

function statusLines({ blockedUntil, exemptUntil, pausedUntil, bans, overrides }: Status): string[] {
  const single = (word: string, until: Until | undefined): string[] =>
    until === undefined ? [] : [`${word} ${end(until)}`];
  return [
    ...single('blocked', blockedUntil),
    ...single('exempt', exemptUntil),
    ...single('paused', pausedUntil),
    ...bans.map(({ rule, until }) => `banned by ${rule} ${end(until)}`),
    ...overrides.map(({ rule, limit, until }) => `own limit under ${rule}: ${amount(limit)}, ${end(until)}`),
  ];
}

export function reportLines(report: KeyReport): string[] {
  const { limiter, verdict, summary, dryRun, plan, retryAt, rules, status, statusError, countsError } =
    report;
  const isRefused = verdict === 'refused';
  const head = `${limiter}${inPlan(plan)}: ${isRefused && dryRun ? 'Would be refused' : VERDICTS[verdict]}: ${summary}`;
  if (verdict === 'unseen' && statusError === undefined) return [head];
  const details = [
    ...rules.map(({ name, used, limit, text }) =>
      limit === undefined
        ? `${name}: ${number(used)} used, limit not known`
        : `${name}: ${number(used)} of ${amount(limit)} used (${text})`,
    ),
    ...(status === undefined ? [] : statusLines(status)),
    ...(isRefused && retryAt != null ? [`this refusal is due to end at ${time(retryAt)}`] : []),
    ...(report.degraded ? ['The store is down, so these counts are only those of one process.'] : []),
    ...[statusError, countsError].flatMap((error) => error ?? []),
  ];
  return [head, ...indented(details)];
}

export function limiterLines({ limiter, rules, limits }: LimiterSetup): string[] {
  return [
    limiter,
    ...indented([
      ...(rules.length === 0 ? ['limits are chosen for each request'] : []),
      ...rules.map(({ name, plan, text }) => `${name}${inPlan(plan)}: ${text}`),
      ...limits.map(
        ({ rule, plan, limit, until }) =>
          `${rule}${inPlan(plan)}: set to ${amount(limit)} for everyone, ${end(until)}`,
      ),
    ]),
  ];
}

/** A message of the API, with the flags in place of its fields. The app's own `plan` is a function. */
export function withFlags(message: string): string {
  return message.replace(/^Spillway: /, '').replace(/(?<!app's )`(limiter|rule|plan|group|for)`/g, '--$1');
}

/** `done` says what happened where the change took effect, such as "blocked". */
export function resultLine({ limiter, outcome, message }: ChangeResult, done: string): string {
  const word = { done, skipped: 'not changed', failed: 'FAILED', unknown: 'effect not known' }[outcome];
  return `${limiter}: ${word}${message === undefined ? '' : `. ${withFlags(message)}`}`;
}

/** The key is quoted, so that its spaces show, and it cannot pass for the rest of the line. */
export function listedLine(item: ListedKey): string {
  return `${item.limiter}: ${JSON.stringify(item.key)} ${statusLines(item).join('; ')}`;
}

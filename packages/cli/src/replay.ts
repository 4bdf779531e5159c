import { setImmediate as turn } from 'node:timers/promises';
import { describeRule, isPlainRule, isPromise, OptionError, type Rule } from '@spillway/core';
import { createGate } from '@spillway/http';
import { ClientFinder } from './client-finder.js';
import { Failures } from './failures.js';
import { Column } from './hits.js';
import { needsOf, pathFilter, readPolicy, type PolicyFlags } from './policy.js';
import { Logs, type Progress, type SkippedLine } from './read-logs.js';
import { logBinding, LoggedRequest, type Policy } from './request.js';
import { suggest, type Suggestion } from './suggest.js';
import { Tally, type Figures } from './tally.js';
import { trafficWarnings } from './traffic-warnings.js';

export interface ReplayFlags extends PolicyFlags {
  path?: string[];
  field?: string[];
  timeZone?: string;
  suggest?: boolean;
}

/** A request as it was understood, for the reader to hold against its line. */
export interface FirstRequest {
  file: string;
  line: number;
  time: string;
  client: string;
  method: string;
  path: string;
  status: number | null;
}

export interface Report extends Figures {
  policy: string;
  format: string;
  firstRequest: FirstRequest;
  warnings: string[];
  /** Lines that were understood and are no request of their own. */
  extraLines: number;
  skippedLines: number;
  firstSkipped: SkippedLine[];
  suggestions: Suggestion[] | undefined;
}

function isPerRequest({ rules, limit, window }: Policy): boolean {
  return [rules, limit, window].some((option) => typeof option === 'function');
}

function describePolicy(policy: Policy, rules: readonly Rule[]): string {
  if (policy.plans !== undefined) return `each client's plan (${Object.keys(policy.plans).join(', ')})`;
  return isPerRequest(policy) ? 'chosen for each request' : rules.map(describeRule).join(' and ');
}

function checkSuggestable(policy: Policy, [rule]: readonly Rule[]): void {
  const plain =
    (policy.rules ?? policy.plans) === undefined &&
    (policy.count ?? 'all') === 'all' &&
    policy.cost === undefined;
  if (!plain || isPerRequest(policy) || !isPlainRule({ ...rule, blockForMs: [] })) {
    throw new OptionError(
      '--suggest needs one rule that counts each request once. Set that rule with --window and --strategy.',
    );
  }
}

/** Runs a policy over logs, through the same gate and limiter as an app, at the logs' own times. */
export async function replay(
  files: readonly string[],
  flags: ReplayFlags,
  progress: Progress,
): Promise<Report> {
  const policy = await readPolicy(flags);
  let now = 0;
  const gateWarnings: string[] = [];
  // `trafficWarnings` says this with figures and the command's flags.
  const logger = {
    warn: (message: string) => message.includes('SPILLWAY_PROXY_NOT_TRUSTED') || gateWarnings.push(message),
  };
  const gate = createGate(
    { ...policy, logger, headers: false, maxKeys: 16_000_000, clock: () => now },
    logBinding(policy),
  );
  const { rules } = gate.limiter;
  if (rules.some((rule) => rule.strategy === 'concurrency')) {
    throw new OptionError(
      "a 'concurrency' rule cannot be replayed, since logs do not say how long requests overlapped.",
    );
  }
  if (flags.suggest) checkSuggestable(policy, rules);

  const needs = needsOf(policy, flags, gate.keysByAddress);
  const { field, timeZone } = flags;
  const logs = new Logs({ ...needs, field, timeZone, wanted: pathFilter(flags.path), progress });
  await logs.read(files);
  const { hits, hostNames, first, skippedLines, firstSkipped } = logs;
  if (first === undefined) throw new Error(`no request matches --path ${flags.path!.join(', ')}.`);
  const finder = new ClientFinder(policy);
  const unlogged = new Set<string>();
  const requestAt = (row: number): LoggedRequest => new LoggedRequest(hits, row, needs.ipHeader, unlogged);
  const clientAt = (row: number): string => hostNames.restore(finder.of(requestAt(row)));

  const rows = hits.inTimeOrder();
  const tally = new Tally(hits.times.get(rows[0]), hits.times.get(rows[rows.length - 1]));
  const clientOf = new Column();
  const failures = new Failures();
  for (let index = 0; index < rows.length; index++) {
    if (index % 10_000 === 0) {
      progress(`Replaying: ${Math.floor((index * 100) / rows.length)}%`);
      await turn(); // Lets the store sweep.
    }
    const row = rows[index];
    const request = requestAt(row);
    const response = { statusCode: hits.statuses.get(row) };
    now = hits.times.get(row);
    try {
      const checked = gate.check(request, response);
      const ruling = isPromise(checked) ? await checked : checked;
      if (ruling.action === 'pass' && ruling.finish !== undefined)
        await ruling.finish(response.statusCode || undefined);
      const key = ruling.decision?.rules[0].key ?? finder.of(request);
      const client = tally.request(key, now);
      if (flags.suggest && ruling.decision !== undefined) clientOf.set(row, client + 1);
      if (ruling.action !== 'pass')
        tally.refusal(
          client,
          () => hostNames.restore(nameOf(key, request, policy, finder)),
          request.path,
          now,
        );
    } catch (error) {
      failures.add(request, error);
    }
  }
  const firstRequest = {
    file: first.file,
    line: first.line,
    time: new Date(hits.times.get(first.row)).toISOString(),
    client: clientAt(first.row),
    method: first.method,
    path: requestAt(first.row).path,
    status: hits.statuses.get(first.row) || null,
  };
  const warnings = [
    ...logs.warnings,
    ...failures.warnings(rows.length),
    ...trafficWarnings({ policy, hits, rows, unlogged, clientAt }, gate.keysByAddress),
    ...gateWarnings,
  ];
  await Promise.all([gate.close(), finder.close()]);

  const figures = tally.figures();
  if (flags.suggest) progress('Looking for the smallest limits');
  const suggestions = flags.suggest
    ? suggest(rules[0], rows, hits.times, clientOf, figures.clients)
    : undefined;
  return {
    policy: describePolicy(policy, rules),
    format: [...logs.formats].join('; '),
    firstRequest,
    warnings,
    ...figures,
    extraLines: logs.understoodLines - rows.length,
    skippedLines,
    firstSkipped,
    suggestions,
  };
}

/** A hashed or marked key tells a reader nothing, so the request that it came from stands for it. */
function nameOf(key: string, request: LoggedRequest, { keyType }: Policy, finder: ClientFinder): string {
  if (keyType === 'global') return 'everyone';
  if (keyType === 'user-agent') return request.get('user-agent') ?? finder.of(request);
  return /^#|\p{Cc}/u.test(key) ? `${finder.of(request)} (${key.replace(/\p{Cc}/gu, ' ').trim()})` : key;
}

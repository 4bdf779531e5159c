import { setImmediate as turn } from 'node:timers/promises';
import { describeRule, isPlainRule, isPromise, OptionError, type Rule } from '@spillway/core';
import { createGate } from '@spillway/http';
import { Column } from './hits.js';
import { needsOf, pathFilter, readPolicy, type Policy, type PolicyFlags } from './policy.js';
import { readLogs, type Progress, type SkippedLine } from './read-logs.js';
import { logBinding, LoggedRequest } from './request.js';
import { suggest, type Suggestion } from './suggest.js';
import { Tally, type Figures } from './tally.js';

export interface ReplayFlags extends PolicyFlags {
  path?: string[];
  suggest?: boolean;
}

export interface Report extends Figures {
  policy: string;
  skippedLines: number;
  firstSkipped: SkippedLine[];
  suggestions: Suggestion[] | undefined;
}

function isPerRequest({ rules, limit, window }: Policy): boolean {
  return [rules, limit, window].some((option) => typeof option === 'function');
}

function checkSuggestable(policy: Policy, [rule]: readonly Rule[]): void {
  const plain = policy.rules === undefined && (policy.count ?? 'all') === 'all' && policy.cost === undefined;
  if (!plain || isPerRequest(policy) || !isPlainRule({ ...rule, blockForMs: [] })) {
    throw new OptionError(
      '--suggest needs one rule that counts each request once. Give it by --window and --strategy.',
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
  const gate = createGate({ ...policy, headers: false, maxKeys: 16_000_000, clock: () => now }, logBinding);
  const { rules } = gate.limiter;
  if (rules.some((rule) => rule.strategy === 'concurrency')) {
    throw new OptionError(
      "a 'concurrency' rule cannot be replayed, since logs do not say how long requests overlapped.",
    );
  }
  if (flags.suggest) checkSuggestable(policy, rules);

  const { hits, skippedLines, firstSkipped } = await readLogs(
    files,
    needsOf(policy, flags),
    pathFilter(flags.path),
    progress,
  );
  if (hits.size === 0) throw new Error(`no request matches --path ${flags.path!.join(', ')}.`);
  const rows = hits.inTimeOrder();
  const tally = new Tally(hits.times.get(rows[0]), hits.times.get(rows[hits.size - 1]));
  const clientOf = new Column();
  for (let index = 0; index < rows.length; index++) {
    if (index % 10_000 === 0) {
      progress(`Replaying: ${Math.floor((index * 100) / rows.length)}%`);
      await turn(); // Lets the store sweep.
    }
    const row = rows[index];
    const request = new LoggedRequest(hits, row);
    const response = { statusCode: hits.statuses.get(row) };
    now = hits.times.get(row);
    const checked = gate.check(request, response);
    const ruling = isPromise(checked) ? await checked : checked;
    const key = ruling.decision?.rules[0].key ?? request.ip;
    const client = tally.request(key, now);
    if (flags.suggest && ruling.decision !== undefined) clientOf.set(row, client + 1);
    if (ruling.action !== 'pass')
      tally.refusal(client, () => nameOf(key, request, policy), request.path, now);
    else if (ruling.finish !== undefined) await ruling.finish(response.statusCode || undefined);
  }
  await gate.close();

  const figures = tally.figures();
  if (flags.suggest) progress('Looking for the smallest limits');
  const suggestions = flags.suggest
    ? suggest(rules[0], rows, hits.times, clientOf, figures.clients)
    : undefined;
  return {
    policy: isPerRequest(policy) ? 'chosen for each request' : rules.map(describeRule).join(' and '),
    ...figures,
    skippedLines,
    firstSkipped,
    suggestions,
  };
}

/** A hashed or marked key tells a reader nothing, so the request that it came from stands for it. */
function nameOf(key: string, request: LoggedRequest, { keyType }: Policy): string {
  if (keyType === 'global') return 'everyone';
  if (keyType === 'user-agent') return request.get('user-agent') ?? request.ip;
  return /^#|\p{Cc}/u.test(key) ? `${request.ip} (${key.replace(/\p{Cc}/gu, ' ').trim()})` : key;
}

import type { Decision, Limiter } from '@spillway/limiter';
import type { CountOption, MaybePromise } from './options.js';

/** Whether a count depends on how the response turns out. */
export function isByOutcome<Req, Res>(
  count: CountOption<Req, Res> | undefined,
): count is Exclude<CountOption<Req, Res>, 'all' | 'manual'> {
  return count !== undefined && count !== 'all' && count !== 'manual';
}

function staysCounted<Req, Res>(
  count: CountOption<Req, Res>,
  status: number,
  request: Req,
  response: Res | undefined,
): MaybePromise<boolean> {
  if (typeof count === 'function') return response === undefined || count(request, response);
  return status >= 400 === (count === 'failed');
}

/**
 * Frees a finished request's slots, and refunds the rules that do not count its outcome. A request whose client
 * left has no status and stays counted, or hanging up would be a way round the count.
 */
export async function settle<Req, Res>(
  limiter: Limiter,
  decision: Decision,
  countOf: (rule: string) => CountOption<Req, Res> | undefined,
  status: number | undefined,
  request: Req,
  response: Res | undefined,
): Promise<void> {
  const rulesByCount = new Map<CountOption<Req, Res>, Set<string>>();
  for (const { name } of decision.rules) {
    const count = countOf(name);
    if (isByOutcome(count)) rulesByCount.set(count, (rulesByCount.get(count) ?? new Set<string>()).add(name));
  }
  const refunds = [...rulesByCount].map(async ([count, rules]) => {
    if (status === undefined || (await staysCounted(count, status, request, response))) return;
    await Promise.all([...rules].map((rule) => limiter.refund(decision, { rule })));
  });
  await Promise.all([limiter.release(decision), ...refunds]);
}

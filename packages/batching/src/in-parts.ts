import type { Action, Call, Entry, Outcome, Verdict } from '@spillway/core';

/** How a call ended, in order of precedence: of a call's parts, the one with the highest code decides. */
export const OUTCOME_CODES = { OK: 0, LIMIT: 1, BANNED: 2, EXEMPT: 3, BLOCKED: 4, EDITED: 5 } as const;

/** An outcome with its code, which tells a ban from a block. */
export interface CodedOutcome extends Outcome {
  readonly code: number;
}

type Part = readonly Entry[];
type Send = (call: Call) => Promise<CodedOutcome>;

const { OK, LIMIT, EXEMPT, EDITED } = OUTCOME_CODES;

function combine(call: Call, parts: readonly Part[], answers: readonly CodedOutcome[]): Outcome {
  const { code, reason, now } = answers.reduce((first, other) => (other.code > first.code ? other : first));
  if (code === EDITED) return answers[0];
  const verdicts = new Map(
    parts.flatMap((part, index) =>
      part.map((entry, place) => [entry, answers[index].verdicts[place]] as const),
    ),
  );
  const verdictOf = (entry: Entry): Verdict =>
    code === EXEMPT ? { ...verdicts.get(entry)!, retryAfterMs: 0 } : verdicts.get(entry)!;
  return { now, reason, verdicts: call.entries.map(verdictOf), inParts: true };
}

function refundOf(call: Call, part: Part, { verdicts }: Outcome): Call {
  const entries = part.map((entry, place) => ({
    ...entry,
    cost: entry.rule.manual ? 0 : entry.cost,
    receipt: verdicts[place],
  }));
  return { ...call, action: 'refund', entries, abandoned: false };
}

/**
 * A call whose `parts` cannot be applied in one atomic step, such as keys in several slots of a Redis Cluster.
 * It looks before it spends, so only a race or a failure makes it spend on one part and then give that back.
 */
export async function executeInParts(call: Call, parts: readonly Part[], send: Send): Promise<Outcome> {
  // Each part is abandoned when the whole is.
  const ask = (action: Action, entries: Part): Promise<CodedOutcome> =>
    send(Object.assign(Object.create(call) as Call, { action, entries }));
  if (call.action !== 'consume' && call.action !== 'attempt') {
    return combine(call, parts, await Promise.all(parts.map((part) => ask(call.action, part))));
  }
  const looks = await Promise.all(parts.map((part) => ask('peek', part)));
  const code = Math.max(...looks.map((look) => look.code));
  if (code > LIMIT) return combine(call, parts, looks);

  // A refusing part is asked again only to start its ban.
  const acts = parts.map(
    (part, index) =>
      code === OK || (looks[index].code === LIMIT && part.some(({ rule }) => rule.blockForMs.length > 0)),
  );
  const asked = parts.map((part, index) => (acts[index] ? ask(call.action, part) : looks[index]));
  const giveBack = async (index: number): Promise<CodedOutcome> => {
    const answer = await asked[index];
    if (!acts[index] || answer.code !== OK) return answer;
    await send(refundOf(call, parts[index], answer));
    return looks[index];
  };
  let answers: CodedOutcome[];
  try {
    answers = await Promise.all(asked);
  } catch (error) {
    // Nobody gets a receipt for the parts that did spend, so nobody else could give them back.
    void Promise.allSettled(parts.map((_part, index) => giveBack(index)));
    throw error;
  }
  if (acts.every(Boolean) && answers.every((answer) => answer.code === OK))
    return combine(call, parts, answers);
  return combine(call, parts, await Promise.all(parts.map((_part, index) => giveBack(index))));
}

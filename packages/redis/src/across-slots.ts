import type { Action, Call, Entry, Outcome, Verdict } from '@spillway/core';
import type { Answer } from './answers.js';
import { CODES } from './script.js';

type Part = readonly Entry[];
type Send = (call: Call) => Promise<Answer>;

function combine(call: Call, parts: readonly Part[], answers: readonly Answer[]): Outcome {
  const { code, reason, now } = answers.reduce((first, other) => (other.code > first.code ? other : first));
  if (code === CODES.EDITED) return answers[0];
  const verdicts = new Map(
    parts.flatMap((part, index) =>
      part.map((entry, place) => [entry, answers[index].verdicts[place]] as const),
    ),
  );
  const verdictOf = (entry: Entry): Verdict =>
    code === CODES.EXEMPT ? { ...verdicts.get(entry)!, retryAfterMs: 0 } : verdicts.get(entry)!;
  return { now, reason, verdicts: call.entries.map(verdictOf) };
}

/**
 * A call whose keys lie in several slots of a cluster. It looks before it spends, so only a race makes it
 * spend on one part and then give that back.
 */
export async function executeAcrossSlots(call: Call, parts: readonly Part[], send: Send): Promise<Outcome> {
  // Each part is abandoned when the whole is.
  const ask = (action: Action, entries: Part): Promise<Answer> =>
    send(Object.assign(Object.create(call) as Call, { action, entries }));
  if (call.action !== 'consume' && call.action !== 'attempt') {
    return combine(call, parts, await Promise.all(parts.map((part) => ask(call.action, part))));
  }
  const looks = await Promise.all(parts.map((part) => ask('peek', part)));
  const code = Math.max(...looks.map((look) => look.code));
  if (code > CODES.LIMIT) return combine(call, parts, looks);

  // A refusing part is asked again only to start its ban.
  const acts = parts.map(
    (part, index) =>
      code === CODES.OK ||
      (looks[index].code === CODES.LIMIT && part.some(({ rule }) => rule.blockForMs.length > 0)),
  );
  const answers = await Promise.all(
    parts.map((part, index) => (acts[index] ? ask(call.action, part) : looks[index])),
  );
  if (acts.every(Boolean) && answers.every((answer) => answer.code === CODES.OK))
    return combine(call, parts, answers);
  const spent = answers.map((answer, index) => acts[index] && answer.code === CODES.OK);
  await Promise.all(
    parts.map((part, index) => {
      const entries = part.map((entry, place) => ({
        ...entry,
        cost: entry.rule.manual ? 0 : entry.cost,
        receipt: answers[index].verdicts[place],
      }));
      return spent[index] && send({ ...call, action: 'refund', entries, abandoned: false });
    }),
  );
  return combine(
    call,
    parts,
    answers.map((answer, index) => (spent[index] ? looks[index] : answer)),
  );
}

import { setTimeout as sleep } from 'node:timers/promises';

/** Stands in for a language model. It repeats the prompt, and reports its usage only at the end, as real ones do. */
export async function* complete(prompt, maxTokens) {
  const words = prompt.split(/\s+/).slice(0, maxTokens);
  for (const word of words) {
    yield { text: `${word} ` };
    await sleep(20);
  }
  yield { text: '\n', tokens: words.length };
}

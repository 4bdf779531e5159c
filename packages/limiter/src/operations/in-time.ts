import { formatDuration, isPromise, setTimer } from '@spillway/core';

/** For store methods that may rightly take longer than `storeTimeout`, but must not hold their caller for ever. */
export async function inTime<Result>(
  method: string,
  limitMs: number,
  work: Result | Promise<Result>,
): Promise<Result> {
  if (!isPromise(work)) return work;
  return new Promise((resolve, reject) => {
    const message = `Spillway: the store did not finish \`${method}\` within ${formatDuration(limitMs)}. It may still do so.`;
    const cancel = setTimer(undefined, () => reject(new Error(message)), limitMs);
    Promise.resolve(work).then(resolve, reject).then(cancel);
  });
}

import { setTimeout as sleep } from 'node:timers/promises';

/** Waits for something that a real server, or the other end of a socket, brings about. */
export async function until(reached: () => unknown, what = `${reached}`, withinMs = 30_000): Promise<void> {
  for (const end = Date.now() + withinMs; !(await reached()); await sleep(10)) {
    if (Date.now() > end) throw new Error(`Waited ${withinMs} ms for ${what}`);
  }
}

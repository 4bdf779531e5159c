import { fork } from 'node:child_process';
import { once } from 'node:events';
import { bundle } from '../bundle.js';

const scripts = new Map<string, Promise<string>>();

/** Starts four processes of a program beside this file, and waits for each one's first message. */
export async function startFour(program: string, args: string[]) {
  if (!scripts.has(program)) scripts.set(program, bundle(`test/support/store-suite/${program}`));
  const script = await scripts.get(program)!;
  const children = [1, 2, 3, 4].map(() => fork(script, args, { execArgv: [] }));
  const exits = children.map((child) => once(child, 'exit'));
  const hearAll = () =>
    Promise.race([
      Promise.all(children.map(async (child) => (await once(child, 'message'))[0])),
      Promise.race(exits).then(() => Promise.reject(new Error(`A process of ${program} ended.`))),
    ]);
  await hearAll();
  return {
    /** Sends a message to all four, and gives their answers. */
    ask: (message: string) => (children.forEach((child) => child.send(message)), hearAll()),
    stop: () => (children.forEach((child) => child.kill()), Promise.all(exits)),
  };
}

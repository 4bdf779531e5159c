// Runs the examples as a user would: each in its own process, on the built package.
import { spawn, type ChildProcess } from 'node:child_process';

const children: ChildProcess[] = [];
/** What each example has printed, by its URL. */
export const outputs = new Map<string, string>();

/** Resolves with the URL that the example prints. */
export function start(server: string, redisUrl = ''): Promise<string> {
  const child = spawn(process.execPath, [`examples/${server}`], {
    env: { ...process.env, HOST: '127.0.0.1', PORT: '0', REDIS_URL: redisUrl },
  });
  children.push(child);
  return new Promise((resolve, reject) => {
    let output = '';
    child.stderr.on('data', (chunk) => (output += chunk));
    child.stdout.on('data', (chunk) => {
      const url = /Listening on (\S+) /.exec((output += chunk))?.[1];
      if (url === undefined) return;
      outputs.set(url, output);
      resolve(url);
    });
    child.on('close', () => reject(new Error(`${server} ended. Has \`npm run build\` run?\n${output}`)));
  });
}

export function stopAll(): void {
  for (const child of children.splice(0)) child.kill();
}

import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join, resolve } from 'node:path';
import { expect } from '@jest/globals';
import { build } from 'esbuild';
import { extract, RELEASES } from '../../../../test/release/releases.js';
import { startApp } from './apps.js';

function expectExact(reasons: string[]): void {
  const counts = {};
  for (const reason of reasons) counts[reason] = (counts[reason] ?? 0) + 1;
  expect(counts).toEqual({ ok: 300, limit: 700 });
}

/** Four processes find no table, then make 1,000 calls between them against a limit of 300. */
export async function expectExactRace(
  dialect: string,
  client: string,
  address: string | number,
  table: string,
  command = 'race',
): Promise<void> {
  const apps = await Promise.all(Array.from({ length: 4 }, () => startApp(dialect, client, address)));
  expectExact((await Promise.all(apps.map((app) => app.ask(command, table)))).flat());
  await Promise.all(apps.map((app) => app.end()));
}

/** The same race, in the table `race`, where two of the processes run release 049ffb4's own racer. */
export async function expectExactRaceWithRelease(
  dialect: string,
  client: string,
  address: string | number,
): Promise<void> {
  const folder = resolve('.cache/sql-racers', dialect);
  extract(RELEASES[0], folder, ['packages', 'tsconfig.json', 'tsconfig.base.json']);
  const outfile = join(folder, 'racer.mjs');
  await build({
    entryPoints: [join(folder, 'packages/sql/test/support/racer.ts')],
    outfile,
    bundle: true,
    platform: 'node',
    format: 'esm',
    // The release imports ipaddr.js, which the limiter's tests have.
    nodePaths: [resolve('node_modules'), resolve('packages/limiter/node_modules')],
  });
  const old = [1, 2].map(() => fork(outfile, [dialect, `${address}`], { execArgv: [] }));
  try {
    const starting = Promise.all([1, 2].map(() => startApp(dialect, client, address)));
    const [apps] = await Promise.all([starting, ...old.map((racer) => once(racer, 'message'))]);
    const reasons = await Promise.all([
      ...old.map((racer) => (racer.send('go'), once(racer, 'message').then(([message]) => message))),
      ...apps.map((app) => app.ask('race', 'race')),
    ]);
    expectExact(reasons.flat());
  } finally {
    for (const racer of old) racer.kill();
  }
}

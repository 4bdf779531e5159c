import { fork } from 'node:child_process';
import { once } from 'node:events';
import { expect } from '@jest/globals';
import { bundle } from '../../../../test/support/bundle.js';

/** Four processes find no table, then make 1,000 calls between them against a limit of 300. */
export async function expectExactRace(
  kind: 'postgres' | 'mysql' | 'sqlite',
  address: string | number,
): Promise<void> {
  const script = await bundle(`${process.cwd()}/packages/sql/test/support/racer.ts`);
  const racers = Array.from({ length: 4 }, () => fork(script, [kind, `${address}`], { execArgv: [] }));
  try {
    await Promise.all(racers.map((racer) => once(racer, 'message')));
    for (const racer of racers) racer.send('go');
    const reasons = (await Promise.all(racers.map((racer) => once(racer, 'message')))).flat(2);
    expect(reasons.filter((reason) => reason === 'ok')).toHaveLength(300);
    expect(reasons.filter((reason) => reason === 'limit')).toHaveLength(700);
  } finally {
    for (const racer of racers) racer.kill();
  }
}

import { expect, it } from '@jest/globals';
import { report } from './support/report.js';

it.each([
  ['fixed', 2_000_000],
  ['sliding', 500_000],
  ['slidingCounter', 500_000],
  ['tokenBucket', 500_000],
])(
  '%s: caps the memory of %i one-off keys, and gives it back after the window',
  async (strategy, count) => {
    const { full, flooded, swept } = await report('flood', strategy, `${count}`);
    expect([full.keys, flooded.keys, swept.keys]).toEqual([50_000, 50_000, 0]);
    // Turnover may leave the tables one doubling larger, and no more.
    expect(flooded.bytes).toBeLessThan(2 * full.bytes);
    expect(swept.bytes).toBeLessThan(full.bytes / 5);
  },
  180_000,
);

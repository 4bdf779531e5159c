import { expect, it } from '@jest/globals';
import { parseRange } from '../src/fleet/ranges.js';
import { SharedSettings } from '../src/fleet/shared-settings.js';

it.each([
  ['ranges', /^No answer\.$/],
  ['settings', /^No answer\. The change to 10\.1\.0\.0\/16 is stored/],
])('says whether a range is stored when the write of the %s fails', async (failing, message) => {
  const write = async (key) => {
    if (key.startsWith(failing)) throw new Error('No answer.');
  };
  const writing = new SharedSettings({ write }).writeRange(parseRange('10.1.0.0/16'), 'blocked', 1000);
  await expect(writing).rejects.toThrow(message);
});

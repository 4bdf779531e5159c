import { number } from './report/numbers.js';
import type { LoggedRequest } from './request.js';

/** The requests on which a policy threw, as a config's function may on one odd URL. */
export class Failures {
  private count = 0;
  private first = '';

  add({ path }: LoggedRequest, error: unknown): void {
    if (this.count++ > 0) return;
    const message = String((error as Error | undefined)?.message ?? error).replace(/^Spillway: /, '');
    this.first = `The first was ${path.slice(0, 100) || 'one with no path'}: ${message}`;
  }

  /** Throws if no request is left to report on. */
  warnings(requests: number): string[] {
    const { count, first } = this;
    if (count === requests) throw new Error(`the policy failed on every request. ${first}`);
    if (count === 0) return [];
    return [
      `The policy failed on ${number(count)} of ${number(requests)} requests, which the figures leave out. ${first}`,
    ];
  }
}

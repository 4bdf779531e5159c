import type { Log } from '@spillway/limiter';
import type { Binding } from '../gate/binding.js';
import { normalPath } from '../keys/request-values.js';
import { SIGNS_TO_WARN } from './key-history.js';

/** Notices a login that answers a wrong password with a redirect, which `count: 'failed'` takes for a success. */
export class RedirectCheck<Req, Res> {
  /** False once a failure has been counted, since the app then reports them by status. */
  private active = true;
  private key: string | undefined;
  private times = 0;

  constructor(
    private readonly binding: Binding<Req, Res>,
    private readonly log: Log,
  ) {}

  /** A good login leads elsewhere, so the sign is one client that is sent back to its form again and again. */
  answered(request: Req, response: Res | undefined, status: number, key: string): void {
    if (status >= 400) this.active = false;
    if (!this.active || response === undefined) return;
    const { binding } = this;
    const location = binding.responseHeader?.(response, 'location');
    const method = binding.method?.(request) ?? (request as { method?: string }).method;
    if (method !== 'POST' || typeof location !== 'string') return;
    if (normalPath(location) !== normalPath(binding.url(request))) return;
    this.times = key === this.key ? this.times + 1 : 1;
    this.key = key;
    if (this.times !== SIGNS_TO_WARN) return;
    this.log.warnOnce(
      'SPILLWAY_FAILURE_REDIRECTS',
      "A client keeps being redirected back to its form, and `count: 'failed'` counts only a status of 400 or above. If these are failed logins, nothing limits them. Give `count` a function, such as `(req) => !req.user`.",
    );
  }
}

import { OptionError } from '@spillway/core';
import { passed, type Decision } from '../contract/decision.js';
import type { IssuedDecision } from '../decision/issued-decision.js';
import type { Stats } from '../contract/limiter.js';
import type { Events } from './events.js';
import { RecentMap } from '../collections/recent-map.js';

const MOST_KEYS = 10_000;

/** The last step of every decision: it applies a dry run, counts the decision in the statistics and tells the listeners. */
export class Recorder {
  private hits = 0;
  private rejections = 0;
  private readonly byKey: RecentMap<{ hits: number; rejections: number }> | undefined;

  constructor(
    private readonly events: Events,
    private readonly dryRun: boolean,
    perKeyStats: boolean,
    private readonly fleet: { decided(decision: Decision): void } | undefined,
  ) {
    if (!perKeyStats) return;
    this.byKey = new RecentMap(MOST_KEYS);
    events.on('decision', (decision) => this.countKeys(decision));
  }

  recordDecision(decision: IssuedDecision, request: unknown): Decision {
    if (decision.allowed) this.hits++;
    else {
      this.rejections++;
      this.applyDryRun(decision);
    }
    this.fleet?.decided(decision);
    if (this.events.watchesDecisions) this.events.decided(decision, request);
    return decision;
  }

  /** A dry run refuses nothing. The rules' own figures still say how long the wait would have been. */
  applyDryRun(decision: IssuedDecision): Decision {
    if (this.dryRun) {
      decision.allowed = true;
      decision.retryAfterMs = 0;
    }
    return decision;
  }

  totals(activeKeys: number): Stats {
    const { hits, rejections } = this;
    return { totalRequests: hits + rejections, hits, rejections, activeKeys };
  }

  /** The figures of the first of a key's stored forms that has any. */
  ofKey(forms: readonly string[]): Stats {
    const { byKey } = this;
    if (byKey === undefined) throw new OptionError('`getStats(key)` needs the option `perKeyStats: true`.');
    const figures = forms.map((form) => byKey.peek(form)).find(Boolean);
    const { hits, rejections } = figures ?? { hits: 0, rejections: 0 };
    return { totalRequests: hits + rejections, hits, rejections, activeKeys: figures ? 1 : 0 };
  }

  private countKeys(decision: Decision): void {
    for (const key of new Set(decision.rules.map((rule) => rule.key))) {
      let figures = this.byKey!.get(key);
      if (figures === undefined) this.byKey!.set(key, (figures = { hits: 0, rejections: 0 }));
      figures[passed(decision) ? 'hits' : 'rejections']++;
    }
  }
}

// One run of an app, from its start until its limiter is closed. It does the steps, and records each use of the limiter.
import { Connection } from './connection.js';
import { duration, limiterOptions, policyOptions, ruleName } from './options.js';
import { BAD_KEY } from './server.js';
import { time } from './virtual-time.js';

/** Every block is as long, so that a later one never shortens an earlier one. */
export const BLOCK_MS = 5000;

export class Process {
  /** The waits that have not ended, for each key, oldest first. */
  waiting = new Map();
  /** When its breaker closed. */
  recoveries = [];
  /** When it last gave up the store's answers to its waiting calls: by changing its rules, or by an abort. */
  outdatedAt = -1;
  /** Its `threshold` events. */
  notices = [];
  /** Its first use of `close`. */
  closing;

  constructor(world, name, rules, faults) {
    const { spillway, scenario, server } = world;
    Object.assign(this, { world, name, rules, faults });
    const options = limiterOptions(scenario, rules);
    if (scenario.store !== 'own') this.connection = new Connection(spillway, scenario, server, faults);
    this.limiter = new spillway.RateLimiter({ ...options, store: this.connection });
    this.limiter.on('storeUp', () => this.recoveries.push(time.now));
    if (scenario.plans) this.limiter.on('threshold', (notice) => this.notices.push(notice));
    /** Says whether a key has room under this process's rules, and is not affected by faults. */
    this.observer = this.connection
      ? new spillway.RateLimiter({
          name: options.name,
          ...policyOptions(scenario, rules),
          ...(scenario.plans && { plan: options.plan }),
          store: server.direct(),
          logger: options.logger,
        })
      : this.limiter;
  }

  consume({ key, cost, ...step }) {
    this.#decide('consume', { key, cost }, step, () => this.limiter.consume(key, { cost }));
  }

  wait({ key, cost, maxWaitMs, abortAfterMs, ...step }) {
    const { maxSize } = this.world.scenario;
    const controller = abortAfterMs === undefined ? undefined : new AbortController();
    const queue = this.waiting.get(key) ?? new Set();
    const use = this.#decide('wait', { key, cost, maxWaitMs, abortAfterMs, ahead: queue.size }, step, () =>
      this.limiter.wait(key, { cost, maxWait: duration(maxWaitMs), maxSize, signal: controller?.signal }),
    );
    this.waiting.set(key, queue.add(use));
    if (controller) time.after(abortAfterMs, () => controller.abort('aborted'));
  }

  override({ key, rule, limit, forMs }) {
    const options = { rule: ruleName(rule % this.rules.length), limit, for: duration(forMs) };
    this.#use('override', { key, rule: options.rule, limit, forMs }, () =>
      this.limiter.override(key, options),
    );
  }

  clearOverride({ key }) {
    this.#use('clearOverride', { key }, () => this.limiter.clearOverride(key));
  }

  pause({ key, forMs }) {
    this.#use('pause', { key, forMs }, () => this.limiter.pause(key, duration(forMs)));
  }

  resume({ key }) {
    this.#use('resume', { key }, () => this.limiter.resume(key));
  }

  block({ key }) {
    this.#use('block', { key, forMs: BLOCK_MS }, () => this.limiter.block(key, duration(BLOCK_MS)));
  }

  /** Enough failures in a row to open a breaker. */
  badKey() {
    if (this.connection) for (let call = 0; call < 3; call++) this.consume({ key: BAD_KEY, cost: 1 });
  }

  reconfigure(step) {
    this.rules = this.changedRules(step);
    this.outdatedAt = time.now;
    const policy = policyOptions(this.world.scenario, this.rules);
    this.#use('reconfigure', step.change, async () => {
      for (const limiter of new Set([this.limiter, this.observer])) limiter.reconfigure(policy);
    });
  }

  close() {
    const inFlight = this.connection?.calls.filter(({ end }) => end === Infinity).length ?? 0;
    const use = this.#use('close', { inFlight }, () => this.limiter.close());
    this.closing ??= use;
  }

  changedRules({ rule: index, change }) {
    const rule = this.rules[index % this.rules.length];
    // A day has no other strategy or length.
    const changed = rule.daily ? { limit: change?.limit ?? rule.limit } : change;
    const rules = this.rules.with(index % this.rules.length, { ...rule, ...changed });
    this.world.ruleLists.push(rules);
    return rules;
  }

  #decide(method, details, { finish, holdMs, realCost }, call) {
    const use = this.#use(method, details, call, (decision) => {
      use.decision = decision;
      if (!decision.allowed || finish === undefined) return;
      time.after(holdMs, () => {
        const options = finish === 'settle' ? [{ cost: realCost }] : [];
        use.finished = this.#use(finish, { key: use.key, of: use, realCost }, () =>
          this.limiter[finish](decision, ...options),
        );
      });
    });
    return use;
  }

  /** `order` and `endOrder` tell apart what happened in one millisecond. */
  #use(method, details, call, onResult) {
    const { world } = this;
    const use = { process: this, method, ...details, start: time.now, order: world.order++, end: Infinity };
    world.uses.push(use);
    const ended = () => {
      Object.assign(use, { end: time.now, endOrder: world.order++ });
      this.waiting.get(use.key)?.delete(use);
      if (time.now === use.start + use.abortAfterMs) this.outdatedAt = time.now;
    };
    call().then(
      (result) => (ended(), onResult?.(result)),
      (error) => (ended(), (use.error = error)),
    );
    return use;
  }
}

// One run of an app, from its start until its limiter is closed. It does the steps, and records each use of the limiter.
import { Connection } from './connection.js';
import { duration, limiterOptions, policyOptions, ruleName } from './options.js';
import { BAD_KEY } from './server.js';
import { time } from './virtual-time.js';

/** Every block is as long, so that a later one never shortens an earlier one. */
const BLOCK_MS = 5000;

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
    /** The rules that it has had. */
    this.history = [{ rules, since: time.now }];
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

  wait(step) {
    this.#wait(step, (options) => this.limiter.wait(step.key, options));
  }

  /** A job is recorded as a `wait` that ends when its task starts, and a `finish` from the end of the task to that of `run`. */
  run({ forMs, obeys, throws, ...step }) {
    const use = this.#wait(step, (options) => {
      const failure = throws ? new Error('The job failed.') : undefined;
      return new Promise((started, reject) => {
        const task = ({ decision, signal }) =>
          new Promise((resolve, reject) => {
            const job = (use.job = { start: time.now, end: Infinity, abortedAt: Infinity });
            const end = () => {
              if (use.finished) return;
              job.end = time.now;
              const settled = () => running.catch((error) => error === failure || Promise.reject(error));
              use.finished = this.#use('finish', { key: use.key, of: use }, settled);
              (throws ? reject : resolve)(failure);
            };
            signal.addEventListener('abort', () => {
              Object.assign(job, { abortedAt: time.now, reason: signal.reason });
              if (obeys) end();
            });
            time.after(forMs, end);
            started(decision);
          });
        const running = this.limiter.run(step.key, task, options);
        running.catch((error) =>
          error.code === 'SPILLWAY_REFUSED' ? started(error.decision) : reject(error),
        );
      });
    });
  }

  reset({ key }) {
    this.#use('reset', { key }, () => this.limiter.reset(key));
  }

  override({ key, rule, limit, forMs }) {
    const options = { rule: ruleName(rule % this.rules.length), limit, for: duration(forMs) };
    this.#use('override', { key, rule: options.rule, limit, forMs }, () =>
      this.limiter.override(key, options),
    );
  }

  setLimit({ rule, limit, forMs }) {
    const options = { rule: ruleName(rule % this.rules.length), limit, for: duration(forMs) };
    this.#use('setLimit', { rule: options.rule, limit, forMs }, () => this.limiter.setLimit(options));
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
    this.history.push({ rules: this.rules, since: time.now });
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

  #wait({ key, cost, maxWaitMs, abortAfterMs, priority, ...step }, call) {
    const { maxSize } = this.world.scenario;
    const controller = abortAfterMs === undefined ? undefined : new AbortController();
    const queue = this.waiting.get(key) ?? new Set();
    const options = { cost, maxWait: duration(maxWaitMs), maxSize, signal: controller?.signal };
    const details = { key, cost, maxWaitMs, abortAfterMs, priority: priority ?? 0, ahead: queue.size };
    // The releases have no `priority`.
    const use = this.#decide('wait', details, step, () =>
      call(priority ? { ...options, priority } : options),
    );
    this.waiting.set(key, queue.add(use));
    if (controller) time.after(abortAfterMs, () => controller.abort('aborted'));
    return use;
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

// Takes a scenario's steps on the real apps and on the model, and throws at the first difference.
import { createFakeClock } from 'spillway/testing';
import { declarationAt, PATHS, START } from './declarations.js';
import { deploy } from './deployment.js';
import { Model } from './model.js';

function check(holds, problem) {
  if (!holds) throw new Error(problem);
}

const numberIn = ({ headers }, name) => (name in headers ? Number(headers[name]) : undefined);

function checkRefusal(response, { status, why, retryAfter }) {
  check(response.status === status, `The status is ${response.status}, and should be ${status}: ${why}.`);
  if (retryAfter === undefined) return;
  const told = numberIn(response, 'retry-after') ?? Infinity;
  check(told === retryAfter, `Retry-After is ${told}, and should be ${retryAfter}: ${why}.`);
}

function checkState(decision, { reason, counts, possible }) {
  if (reason)
    check(decision.reason === reason, `getState says '${decision.reason}', and should say '${reason}'.`);
  if (!counts) return;
  check(
    ['ok', 'limit'].includes(decision.reason),
    `getState says '${decision.reason}' of a key that is not.`,
  );
  const shown = decision.rules.map(({ remaining, limit }) => `${remaining} of ${limit}`);
  check(
    counts.every((figures) => figures.some((one) => shown.includes(one))) &&
      shown.every((one) => possible.includes(one)),
    `getState shows ${shown.join(', ')}. It must show [${counts.map((figures) => figures.join(' or ')).join(', ')}], and may show [${[...new Set(possible)].join(', ')}].`,
  );
}

class Run {
  /** Requests that are in their handlers. */
  held = [];

  constructor(
    readonly scenario,
    readonly clock,
    readonly deployment,
    readonly note,
    readonly model = new Model(scenario, clock),
  ) {}

  advance({ ms }) {
    this.clock.advance(ms);
  }

  async request(step) {
    // Repeats take turns on the two apps. Requests that race go to both only where that cannot change who wins.
    const alternates = !(step.atOnce && this.scenario.store === 'default');
    const requests = Array.from({ length: step.times }, (_, n) => ({
      ...step,
      app: (step.app + (alternates ? n : 0)) % 2,
    }));
    for (const together of step.atOnce ? [requests] : requests.map((one) => [one])) {
      const admitted = await this.#decide(together);
      if (!step.held) for (const one of admitted) await this.#end(one);
    }
  }

  /** Sends equal requests at once. Any of them may win, so only their number is compared. */
  async #decide(requests) {
    const results = await Promise.all(requests.map(this.deployment.send));
    const expected = requests.map((request) => this.model.request(request));
    const [passes, refusals] = [
      expected.filter(({ finish }) => finish),
      expected.filter(({ finish }) => !finish),
    ];
    const [{ path, realCost }] = requests;
    const { settles } = declarationAt(this.scenario, PATHS.indexOf(path));
    const refused = results.flatMap(({ refusal }) => refusal ?? []);
    const admitted = results
      .filter(({ finish }) => finish)
      .map(({ finish, settle }, n) => ({
        finish,
        settle,
        realCost: settles ? realCost : undefined,
        expected: passes[n],
        remaining: passes.map(({ remaining }) => remaining),
      }));
    this.held.push(...admitted);
    check(
      refused.every(({ status }) => status < 500),
      'A request failed with a server error.',
    );
    check(admitted.length <= passes.length, `A request was admitted, though ${refusals[0]?.why}.`);
    check(
      admitted.length >= passes.length,
      `A request was refused with ${refused[0]?.status}, though it has room.`,
    );
    refused.forEach((response, n) => checkRefusal(response, refusals[n]));
    for (const { why = 'admitted' } of expected) this.note(why);
    return admitted;
  }

  async #end(request) {
    this.held.splice(this.held.indexOf(request), 1);
    if (request.realCost !== undefined) {
      await request.settle(request.realCost);
      request.expected.settle(request.realCost);
      this.note('settle');
    }
    const response = await request.finish();
    request.expected.finish(response.status);
    const remaining = numberIn(response, 'x-ratelimit-remaining');
    check(
      request.remaining.includes(remaining),
      `X-RateLimit-Remaining is ${remaining}, and should be ${request.remaining.map(String).join(' or ')}.`,
    );
  }

  checkNotices() {
    const [sent, due] = [this.deployment, this.model].map(({ notices }) =>
      notices.splice(0).sort().join(', '),
    );
    check(sent === due, `The thresholds are [${sent}], and should be [${due}].`);
    if (due !== '') this.note('threshold');
  }

  async finish({ pick }) {
    if (this.held.length > 0) await this.#end(this.held[pick % this.held.length]);
  }

  async finishAll() {
    while (this.held.length > 0) await this.#end(this.held[0]);
  }

  async operation(step) {
    const { method, key, seconds, depth, everywhere } = step;
    const { length } = this.scenario.declarations;
    const depths = everywhere ? [0, 1, 2, 3].slice(0, length === 3 ? 4 : length) : [depth];
    if (!depths.every((one) => this.model.isSpecified(step, one))) return;
    // A store knows a charge only by its time, so it cannot tell one from before a reset from one after it.
    if (method === 'reset') await this.finishAll();
    const app = this.deployment.apps[step.app];
    const result = await (everywhere ? app.registry : app.limiterAt(depth))[method](
      key,
      seconds && `${seconds}s`,
    );
    if (method === 'getState') checkState(result, this.model.state(step, depth));
    else for (const one of depths) this.model.operate(step, one);
    this.note(method);
  }
}

/** `note` hears of each kind of result that was compared. */
export async function runScenario(spillway, scenario, redis, note) {
  const clock = createFakeClock(START);
  const deployment = await deploy(spillway, scenario, clock, redis);
  const run = new Run(scenario, clock, deployment, note);
  try {
    for (const [index, step] of [...scenario.steps, { type: 'finishAll' }].entries()) {
      try {
        await run[step.type](step);
        run.checkNotices();
      } catch (error) {
        error.message = `Step ${index + 1}: ${error.message}`;
        throw error;
      }
    }
  } finally {
    await Promise.all(run.held.map(({ finish }) => finish()));
    await deployment.close();
  }
}

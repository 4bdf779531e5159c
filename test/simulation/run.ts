// Plays a scenario, lets the queues drain, closes every limiter, and returns the history.
import { Process } from './process.js';
import { Server } from './server.js';
import { time } from './virtual-time.js';
import { Watch } from './watch.js';

/** After the last step and the last fault, long enough for every breaker to close and every release to be sent. */
const CALM_MS = 4000;
const LONGEST_DRAIN_MS = 10_000;
const LONGEST_CLOSE_MS = 20_000;
const LAST_TICK_MS = 200;

class World {
  order = 0;
  uses = [];
  /** Every process that there has been. */
  processes = [];
  /** When the last call will have been made and finished, and the last fault will be over. */
  busyUntil = 0;

  constructor(spillway, scenario) {
    Object.assign(this, { spillway, scenario, server: new Server(spillway), ruleLists: [scenario.rules] });
    this.running = Array.from({ length: scenario.processes }, () => this.#start(scenario.rules, []));
  }

  play(step) {
    const place = step.process % this.running.length;
    const process = this.running[place];
    if (step.type === 'fault') return this.#fault(step, step.everyone ? this.running : [process]);
    if (step.type === 'restart') {
      process.close();
      this.running[place] = this.#start(process.changedRules(step), process.faults);
    } else if (step.count === undefined) process[step.type](step);
    // A burst stays with its process, so some calls come after `close`.
    else this.#burst(process, step);
  }

  #start(rules, faults) {
    const process = new Process(this, `p${this.processes.length}`, rules, faults);
    this.processes.push(process);
    return process;
  }

  #burst(process, step) {
    const { type, key, count, everyMs, holdMs = 0 } = step;
    for (let index = 0; index < count; index++) {
      const call = () => process[type]({ ...step, key: key === 'each' ? `host${index}` : key });
      if (everyMs === 0) call();
      else time.after(index * everyMs, call);
    }
    this.busyUntil = Math.max(this.busyUntil, time.now + count * everyMs + holdMs);
  }

  #fault({ kind, forMs }, processes) {
    if (this.scenario.store === 'own') return;
    for (const { faults } of processes) faults.push({ kind, from: time.now, until: time.now + forMs });
    this.busyUntil = Math.max(this.busyUntil, time.now + forMs);
  }
}

export async function runScenario(spillway, scenario) {
  time.restart();
  const world = new World(spillway, scenario);
  const watch = new Watch(world);
  const run = (durationMs, isDone) => time.run(durationMs, () => watch.observe(), isDone);
  const allEnded = () => world.uses.every(({ end, job }) => (job ?? { end }).end < Infinity);

  for (const step of scenario.steps) {
    await run(step.afterMs);
    world.play(step);
  }
  await run(Math.max(0, world.busyUntil - time.now) + CALM_MS);
  await run(LONGEST_DRAIN_MS, allEnded);
  for (const process of world.processes) if (process.closing === undefined) process.close();
  await run(LONGEST_CLOSE_MS, allEnded);
  // A job may end after `close`, and the timer of its release's timeout stops at its next tick.
  if (world.uses.some(({ method, end }) => method === 'finish' && time.now - end < LAST_TICK_MS))
    await run(LAST_TICK_MS);
  const timersLeft = time.limiterTimers();
  // Answers that are still on their way may lead to refunds.
  await run(CALM_MS);
  return Object.assign(world, { watch, timersLeft: [...new Set([...timersLeft, ...time.limiterTimers()])] });
}

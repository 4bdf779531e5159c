// Two instances of a scenario's app, on its store and one fake clock.
import { randomUUID } from 'node:crypto';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Redis } from 'ioredis';
import { APPS } from './apps.js';
import { PEOPLE } from './clients.js';
import { isStacked, PATHS } from './declarations.js';
import { headerOf, optionsOf } from './options.js';

/** Knows its unanswered commands, so that a step can wait for the refunds that follow a response. */
export class WatchedRedis extends Redis {
  unanswered = new Set();

  sendCommand(command, ...rest) {
    const answered = command.promise.catch(() => {}).then(() => this.unanswered.delete(answered));
    this.unanswered.add(answered);
    return super.sendCommand(command, ...rest);
  }

  async idle() {
    do {
      await Promise.all(this.unanswered);
      for (let turn = 0; turn < 3; turn++) await nextTurn();
    } while (this.unanswered.size > 0);
  }
}

function openStores({ MemoryStore, RedisStore }, kind, client) {
  if (kind === 'default') return [];
  if (kind === 'memory') return Array(2).fill(new MemoryStore());
  const prefix = `${randomUUID()}:`;
  return [0, 1].map(() => new RedisStore({ client, prefix }));
}

export async function deploy(spillway, scenario, clock, redis) {
  const stores = openStores(spillway, scenario.store, redis);
  const arrivals = new Map();
  const handle = (req) =>
    new Promise((answer) => arrivals.get(headerOf(req, 'x-id'))({ answer, decision: req.rateLimit }));
  const apps = [];
  const notices = [];
  const onThreshold = ({ rule, fraction, used, limit }) =>
    notices.push(`${rule} ${fraction}: ${used} of ${limit}`);
  const close = async () => {
    for (const opened of [...apps, ...new Set(stores)]) await opened.close();
  };
  try {
    for (const index of [0, 1]) {
      const own = { store: stores[index], clock, storeTimeout: '30s', logger: { warn() {} } };
      if (!scenario.released) own.onThreshold = onThreshold;
      // Release 049ffb4 passes on nothing from a ready limiter, and the model cannot follow a real clock.
      const inner = isStacked(scenario) ? own : scenario.released ? { clock } : {};
      const declared = scenario.declarations.map((_, depth) =>
        optionsOf(spillway, scenario, depth, depth === 0 ? own : inner),
      );
      apps.push(await APPS[scenario.adapter](spillway, declared, handle, scenario));
    }
  } catch (error) {
    await close();
    throw error;
  }

  /** Resolves with `{ refusal }`, or once the handler has the request with `{ finish }`, which answers it. */
  function send({ app, path, ip, who, plan, cost, status }) {
    const id = randomUUID();
    const { header, body } = PEOPLE[who];
    const headers = {
      'content-type': 'application/json',
      'x-forwarded-for': ip,
      'x-id': id,
      'x-who': who,
      'x-plan': `${plan}`,
      'x-cost': `${cost}`,
      ...(header && { 'x-api-key': header }),
    };
    const arrived = new Promise((resolve) => arrivals.set(id, resolve));
    const response = apps[app].send(path, headers, JSON.stringify({ email: body })).then(async (answer) => {
      await redis.idle();
      return answer;
    });
    const finishBy = (answer) => () => {
      answer(status);
      return response;
    };
    return Promise.race([
      response.then((refusal) => ({ refusal })),
      arrived.then(({ answer, decision }) => ({
        finish: finishBy(answer),
        settle: (cost) => apps[app].limiterAt(PATHS.indexOf(path)).settle(decision, { cost }),
      })),
    ]);
  }

  return { apps, notices, send, close };
}

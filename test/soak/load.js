import { Agent, get } from 'node:http';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { RULES } from './rules.js';

const CLIENTS = 6;
const TURN_MS = 25;
const STRATEGIES = Object.keys(RULES);
const KEYS = ['hot-1', 'hot-2', undefined];

async function ask(agent, port, path) {
  try {
    const response = await new Promise((resolve, reject) => {
      const request = get({ agent, host: '127.0.0.1', port, path, timeout: 20_000 }, resolve);
      request.on('error', reject).on('timeout', () => request.destroy(new Error('no answer in 20 s')));
    });
    const { statusCode: status, headers } = response;
    const body = await text(response);
    if (status !== 200 && status !== 429) return { status };
    return { status, ...JSON.parse(headers['x-decision']), answeredAt: JSON.parse(body).answeredAt };
  } catch (error) {
    return { status: error.message };
  }
}

/**
 * Each client asks every app at once, so that they race for a hot key, and waits for all the answers before its
 * next turn. Returns the function that stops the load.
 */
export function startLoad(apps, onAnswer) {
  const agent = new Agent({ keepAlive: true });
  let [running, turns, oneOffs] = [true, 0, 0];
  async function client() {
    while (running) {
      const turn = turns++;
      const [strategy, hotKey] = [STRATEGIES[turn % STRATEGIES.length], KEYS[turn % KEYS.length]];
      const asking = apps.map(async (app) => {
        const sentAt = Date.now();
        const answer = await ask(agent, app.port, `/${strategy}?key=${hotKey ?? `once-${oneOffs++}`}`);
        onAnswer({ app: app.name, strategy, hotKey, sentAt, receivedAt: Date.now(), ...answer });
      });
      await Promise.all([...asking, sleep(TURN_MS)]);
    }
  }
  const clients = Promise.all(Array.from({ length: CLIENTS }, client));
  return async () => {
    running = false;
    await clients;
    agent.destroy();
  };
}

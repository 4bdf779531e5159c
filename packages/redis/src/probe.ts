import { compileRule, within, type Action, type Call, type Namespace } from '@spillway/core';
import type { Connection } from './clients/connection.js';
import { pause, type Dispatcher } from './dispatcher.js';
import { connectionError } from './errors.js';
import { namespaceStart, stateKey } from './keys.js';
import { findDeniedCommands } from './server-checks.js';

const TIMEOUT_MS = 5000;
/** Enough keys to meet a second master behind a plain client. */
const SPREAD_KEYS = 16;
/** How many more are tried, to find one on each master of a cluster. */
const CANDIDATE_KEYS = 1024;
/** No limiter can have this name. */
const NAMESPACE: Namespace = { name: '\u0001ready', clock: undefined };

/** Rejects if Redis takes too long over `work`. */
export function inTime<Result>(connection: Connection, work: Promise<Result>): Promise<Result> {
  return within(work, TIMEOUT_MS, () => {
    throw connection.error?.() ?? connectionError(`Redis has not answered for ${TIMEOUT_MS / 1000} seconds`);
  });
}

/** Makes real calls on keys of its own, which reach every master, load the script and show the topology. */
export class Probe {
  private readonly start: string;

  constructor(
    private readonly connection: Connection,
    private readonly dispatcher: Dispatcher,
    prefix: string,
  ) {
    this.start = namespaceStart(prefix, NAMESPACE.name);
  }

  /** Resolves once every master has answered the action. */
  async run(action: Action): Promise<void> {
    const state = { abandoned: false };
    try {
      await inTime(this.connection, this.callEveryMaster(action, state));
    } finally {
      state.abandoned = true;
    }
  }

  /** One call runs only some of the script's commands. */
  async checkPermissions(): Promise<void> {
    const denied = await inTime(
      this.connection,
      findDeniedCommands(this.connection, stateKey(this.start, '0')),
    );
    if (denied !== undefined) throw denied;
  }

  private async callEveryMaster(action: Action, state: { abandoned: boolean }): Promise<void> {
    const { connection, dispatcher, start } = this;
    const earlier = connection.error?.();
    while (!connection.isReady() && !state.abandoned) {
      await pause();
      const error = connection.error?.();
      if (error !== undefined && error !== earlier) throw error;
    }
    // A sliding rule has a second key, which must be allowed and in the same slot.
    const rule = compileRule({ strategy: 'sliding', window: '1s' }, 'ready');
    const callOn = (key: string): Promise<unknown> => {
      const call: Call = {
        namespace: NAMESPACE,
        action,
        entries: [{ key, rule, cost: 1 }],
        at: undefined,
        get abandoned() {
          return state.abandoned;
        },
      };
      return new Promise((resolve, reject) => dispatcher.submit(call, start, { resolve, reject }));
    };
    const keys = Array.from({ length: SPREAD_KEYS }, (_, index) => String(index));
    await Promise.all(keys.map(callOn));
    if (!connection.cluster) return;
    const nodeOf = (key: string): string | undefined => connection.nodeOf?.(dispatcher.slotOf(start, key));
    const others = new Map(
      Array.from({ length: CANDIDATE_KEYS }, (_, index) => [nodeOf(`${index}`), `${index}`]),
    );
    for (const key of keys) others.delete(nodeOf(key));
    await Promise.all([...others.values()].map(callOn));
  }
}

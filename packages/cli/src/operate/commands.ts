// The commands that change a running app. They only call its dashboard's JSON API.
import { text } from 'node:stream/consumers';
import { Argument, Option, type Command } from 'commander';
import { printable } from '../report/text-report.js';
import { callApi } from './client.js';
import {
  limiterLines,
  listedLine,
  reportLines,
  resultLine,
  withFlags,
  type ChangeResult,
  type KeyReport,
  type LimiterSetup,
  type ListedKey,
} from './output.js';

interface Flags {
  readonly url?: string;
  readonly limiter?: string;
  readonly json?: boolean;
  readonly for?: string;
  readonly rule?: string;
  readonly plan?: string;
  readonly limit?: string;
  readonly state?: string;
  readonly group?: boolean;
  readonly clear?: boolean;
}

const KEY = 'an address, a user, an API key or the like; - reads it from standard input';
const KEY_OR_RANGE = 'a key or a CIDR range; - reads it from standard input';
const FOR = ['--for <duration>', 'how long, such as 1h or 7d (default: no end)'] as const;
const RULE = ['--rule <name>', 'the rule, if there are several'] as const;
const STATES = ['blocked', 'exempt', 'overridden', 'paused'];

/** No command ends a pause. */
export const TO_RESUME =
  'To end a pause, choose Resume on the dashboard, or POST the key to its api/v1/resume.';

function print({ json }: Flags, body: object, lines: string[]): void {
  console.log((json ? JSON.stringify(body, null, 2).split('\n') : lines).map(printable).join('\n'));
}

/** A credential on standard input stays out of the shell's history and the list of processes. */
async function readKey(given: string): Promise<string> {
  const key = given === '-' ? (await text(process.stdin)).replace(/\r?\n$/, '') : given;
  if (given === '-' && (key === '' || key.includes('\n')))
    throw new Error('standard input must hold one key.');
  return key;
}

async function change(route: string, fields: object, done: string, flags: Flags): Promise<void> {
  const sent = { limiter: flags.limiter, ...fields };
  const { ok, body } = await callApi<{ results: ChangeResult[] }>(flags.url, route, sent, 'results');
  const lines = body.results.map((result) => resultLine(result, done));
  print(flags, body, ok && body.message !== undefined ? [...lines, body.message] : lines);
  if (!ok) throw new Error(withFlags(body.message ?? 'the change did not take effect.'));
}

async function inspect(given: string, flags: Flags): Promise<void> {
  const fields = { key: await readKey(given), limiter: flags.limiter };
  const { body } = await callApi<{ limiters: KeyReport[] }>(flags.url, 'inspect', fields, 'limiters');
  print(flags, body, body.limiters.flatMap(reportLines));
  if (body.limiters.some(({ degraded }) => degraded))
    throw new Error('the store is down, so this is not what the other processes see.');
}

async function readLimiters({ url, limiter }: Flags): Promise<LimiterSetup[]> {
  const { limiters } = (await callApi<{ limiters: LimiterSetup[] }>(url, 'limiters', undefined, 'limiters'))
    .body;
  if (limiter === undefined) return limiters;
  const chosen = limiters.filter((one) => one.limiter === limiter);
  if (chosen.length > 0) return chosen;
  // Only the app knows a limiter's other names, such as its route's.
  const { body } = await callApi<{ limiters: KeyReport[] }>(url, 'inspect', { key: '', limiter }, 'limiters');
  return limiters.filter((one) => one.limiter === body.limiters[0].limiter);
}

/** A limiter whose store cannot list its keys does not hide the others. */
async function list(given: string | undefined, flags: Flags): Promise<void> {
  const state = given ?? flags.state ?? 'blocked';
  // By limiter and key, since a store may give a key twice.
  const items = new Map<string, ListedKey>();
  const failures: string[] = [];
  for (const { limiter, sharesKeys } of await readLimiters(flags)) {
    if (sharesKeys && flags.limiter === undefined) continue;
    try {
      let cursor: string | undefined;
      do {
        const fields = { limiter, state, cursor, pageSize: 1000 };
        const { body } = await callApi<{ items: ListedKey[]; cursor?: string }>(
          flags.url,
          'list',
          fields,
          'items',
        );
        for (const item of body.items) items.set(JSON.stringify([limiter, item.key]), item);
        cursor = body.cursor;
      } while (cursor !== undefined);
    } catch (error) {
      failures.push(`cannot list all of ${limiter}: ${(error as Error).message}`);
    }
  }
  const found = [...items.values()];
  const none = failures.length === 0 ? [`No keys are ${state}.`] : [];
  print(
    flags,
    { items: found },
    found.length === 0 ? none : [...found.map(listedLine), ...(state === 'paused' ? [TO_RESUME] : [])],
  );
  if (failures.length > 0) throw new Error(failures[0]);
}

/** The new limit, or undefined with `--clear`. */
function newLimit(given: string | undefined, flags: Flags): string | undefined {
  const limit = given ?? flags.limit;
  if (flags.clear ? (limit ?? flags.for) !== undefined : limit === undefined)
    throw new Error('give either the new limit or --clear.');
  return limit === 'unlimited' ? 'Infinity' : limit;
}

async function override(given: string, amount: string | undefined, flags: Flags): Promise<void> {
  const limit = newLimit(amount, flags);
  const fields = { key: await readKey(given), rule: flags.rule };
  if (limit === undefined) await change('clearOverride', fields, 'override removed', flags);
  else await change('override', { ...fields, limit, for: flags.for, group: flags.group }, 'limit set', flags);
}

async function limitForEveryone(amount: string | undefined, flags: Flags): Promise<void> {
  const { rule, plan, clear } = flags;
  if ((amount ?? flags.limit ?? clear ?? flags.for) === undefined) {
    const limiters = await readLimiters(flags);
    print(flags, { limiters }, limiters.flatMap(limiterLines));
    if (limiters.some(({ degraded }) => degraded))
      throw new Error('the store is down, so the limits for everyone are not known.');
    return;
  }
  const limit = newLimit(amount, flags);
  if (limit === undefined) await change('clearLimit', { rule, plan }, 'back to its usual limit', flags);
  else await change('setLimit', { rule, plan, limit, for: flags.for }, 'limit set for everyone', flags);
}

/** Adds `inspect`, `block` and the rest. */
export function addOperatingCommands(program: Command): void {
  const add = (name: string, description: string): Command =>
    program
      .command(name)
      .description(description)
      .addOption(new Option('--url <url>', "the address of the app's dashboard").env('SPILLWAY_URL'))
      .option('--limiter <name>', 'only this limiter')
      .option('--json', 'print the answer as JSON')
      .addHelpText('after', '\nSPILLWAY_AUTHORIZATION is sent as the Authorization header.');
  const onKey = (name: string, description: string, key: string, done: string): Command =>
    add(name, description)
      .argument('<key>', key)
      .action(async (given: string, flags: Flags) =>
        change(name, { key: await readKey(given), for: flags.for, rule: flags.rule }, done, flags),
      );
  const withLimit = (command: Command, cleared: string): Command =>
    command
      .argument('[limit]', 'a whole number, or unlimited')
      .addOption(new Option('--limit <number>').hideHelp())
      .option(...RULE)
      .option(...FOR)
      .option('--clear', cleared);

  add('inspect', 'Show a key in every limiter, and why it is refused').argument('<key>', KEY).action(inspect);
  onKey('block', 'Refuse a key or a range', KEY_OR_RANGE, 'blocked').option(...FOR);
  onKey('unblock', 'End a block and any ban, but keep the counts', KEY_OR_RANGE, 'unblocked');
  onKey('exempt', 'Let a key or a range through uncounted', KEY_OR_RANGE, 'exempt').option(...FOR);
  onKey('unexempt', 'End an exemption', KEY_OR_RANGE, 'no longer exempt');
  onKey('reset', "Forget a key's counts and bans", KEY, 'reset').option(
    RULE[0],
    'only this rule (default: all, even a billed one)',
  );
  withLimit(add('override', 'Give a key its own limit').argument('<key>', KEY), "remove the key's own limit")
    .option('--group', 'the key is the name of a group')
    .action(override);
  withLimit(add('limit', 'Show the limits, or set one for everyone'), 'go back to the usual limit')
    .option('--plan <name>', 'only this plan')
    .action(limitForEveryone);
  add('list', 'List the blocked keys and ranges, or those in another state')
    .addArgument(new Argument('[state]', 'default: blocked').choices(STATES))
    .addOption(new Option('--state <state>').choices(STATES).hideHelp())
    .action(list);
}

// Reads a scenario's declarations as the docs do: which of them a path meets, and the rules that each gives a request.
import { SUBNET_LEVELS } from './clients.js';

/** By depth: the app's declaration, a scope or class in it, a route in that, and a second route with the same options. */
export const PATHS = ['/', '/scope/page', '/scope/route', '/scope/twin'];

/** Off the whole second, because a window that opens on the clock shares the count of an aligned one. */
export const START = Date.UTC(2030, 0, 15, 12, 0, 7, 500);
/** The anchor that `plan` gives. Its day ends 40 seconds into a scenario. */
export const ANCHOR = START + 40_000 - 100 * 86_400_000;
/** The plan that `plan` gives with no request. */
export const LOOK_UP_PLAN = 1;
export const NOTIFY_AT = [0.5, 1];

/** A request's plan, 0 or 1, picks one of a pair. */
export const forPlan = (value, plan) => (Array.isArray(value) ? value[plan] : value);

/** On Express and Fetch a request passes every limiter on its way. Elsewhere the nearest declaration wins. */
export const isStacked = ({ adapter }) => adapter === 'express' || adapter === 'fetch';

export function depthsOf(scenario, path) {
  const depth = PATHS.indexOf(path);
  return isStacked(scenario) ? [0, 1, 2].slice(0, depth + 1) : [depth];
}

export const declarationAt = ({ declarations }, depth) => declarations[Math.min(depth, 2)];

/** An option that is no part of the limit itself, and so is inherited. */
export function inherited(scenario, depth, option) {
  const own = declarationAt(scenario, depth)[option];
  return own !== undefined || depth === 0 || isStacked(scenario)
    ? own
    : inherited(scenario, depth - 1, option);
}

/** An unnamed rule is named after its window, and after its place too if an earlier one in its list has that name. */
function derivedName(rule, list) {
  const stem = ({ name, strategy, seconds }) =>
    name ?? (strategy === 'concurrency' ? 'concurrent' : `per ${Array.isArray(seconds) ? 60 : seconds}`);
  const isFirst = list.find((other) => stem(other) === stem(rule)) === rule;
  return isFirst ? stem(rule) : `${stem(rule)} ${list.indexOf(rule)}`;
}

/** The rules that a request of a plan meets at a depth. Those with one `id` share a count. */
export function rulesAt(scenario, depth, plan) {
  const { form, lists, subnet, count } = declarationAt(scenario, depth);
  const list = lists[plan % lists.length];
  const levelled = (rule) =>
    SUBNET_LEVELS.filter((level) => subnet[level]).map((level) => ({
      ...rule,
      name: level,
      level,
      limit: subnet[level],
    }));
  return (subnet ? list.flatMap(levelled) : list).map((rule) => {
    const windowMs = 1000 * forPlan(rule.seconds, plan);
    const limit = rule.unlimited ? Infinity : forPlan(rule.limit, plan);
    const rate = rule.strategy === 'tokenBucket' && form === 'chosen' ? limit : undefined;
    return {
      ...rule,
      id: [rule.name ?? derivedName(rule, list), rule.strategy, windowMs, rule.aligned, rate].join(),
      limit,
      windowMs,
      key: rule.key ?? inherited(scenario, depth, 'key') ?? 'ip',
      count: rule.count ?? count,
      perRequest: Array.isArray(rule.limit) || Array.isArray(rule.seconds),
    };
  });
}

export const everyRuleAt = (scenario, depth) => [0, 1].flatMap((plan) => rulesAt(scenario, depth, plan));

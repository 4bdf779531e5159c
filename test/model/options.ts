// Turns a scenario's declaration into the options that a user would write.
import { PEOPLE, teamOf } from './clients.js';
import { ANCHOR, forPlan, inherited, LOOK_UP_PLAN, NOTIFY_AT } from './declarations.js';

export const headerOf = (req, name) =>
  req.headers instanceof Headers ? req.headers.get(name) : req.headers[name];

const planOf = (req) => Number(headerOf(req, 'x-plan'));
const defined = (options) =>
  Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
const perPlan = (value, write) =>
  Array.isArray(value) ? (req) => write(forPlan(value, planOf(req))) : write(value);

function keyOptions(key, skipsAnonymous) {
  // An app that skips anonymous requests does not expect them in its generator, which then throws.
  const personOf = (req) => PEOPLE[skipsAnonymous ? req.user.who : headerOf(req, 'x-who')];
  const several = ({ custom, device }) => (device === undefined ? custom : [custom, device]);
  return {
    ip: { keyType: 'ip' },
    header: { keyType: 'header:x-api-key' },
    user: { keyType: 'user' },
    body: { keyType: 'body:email' },
    custom: { customKeyGenerator: (req) => personOf(req).custom },
    several: { customKeyGenerator: async (req) => several(personOf(req)) },
    'ip+header': { keyType: ['ip', 'header:x-api-key'] },
    'user+header': { keyType: ['user', 'header:x-api-key'] },
  }[key];
}

/** Plans that share a rule must give it the same function. */
const ruleKeys = {};

function ruleOptions(rule) {
  return defined({
    name: rule.name,
    strategy: rule.strategy,
    limit: rule.unlimited ? Infinity : perPlan(rule.limit, (limit) => limit),
    ...(rule.daily ? { calendar: 'day' } : { window: perPlan(rule.seconds, (seconds) => `${seconds}s`) }),
    notifyAt: rule.notifies && NOTIFY_AT,
    align: rule.aligned && 'clock',
    burst: rule.burst,
    blockFor: rule.blockFor?.map((seconds) => `${seconds}s`),
    groupBy: rule.grouped && teamOf,
    count: rule.count,
    cost: rule.cost,
    ...(ruleKeys[rule.key] ??= keyOptions(rule.key)),
  });
}

/** The anchor from `plan` does not reach a count that customers may share, so such a rule needs its own. */
const sharesDays = ({ declarations }) =>
  declarations.some(
    ({ key, lists }) =>
      key === 'several' || lists.flat().some((rule) => rule.daily && (rule.grouped || rule.key)),
  );

function limitOptions({ subnetRules }, { form, lists, subnet, newListEachTime }, anchorsRules) {
  const write = (list) => {
    if (!subnet)
      return list.map((rule) => ({
        ...ruleOptions(rule),
        ...(rule.daily && anchorsRules && { anchor: ANCHOR }),
      }));
    const shared = ruleOptions(list[0]);
    delete shared.limit;
    return subnetRules({ ...shared, ...subnet });
  };
  if (form === 'inline') return ruleOptions(lists[0][0]);
  if (form === 'list') return { rules: write(lists[0]) };
  const written = lists.map(write);
  if (form === 'plans') {
    const plan = async (_key, req) => ({ name: `plan${req ? planOf(req) : LOOK_UP_PLAN}`, anchor: ANCHOR });
    return { plans: { plan0: written[0], plan1: written[1] }, plan };
  }
  return {
    rules: newListEachTime ? async (req) => write(lists[planOf(req)]) : (req) => written[planOf(req)],
  };
}

/** `limiterOptions` holds the store and the clock, for a declaration that does not inherit them. */
export function optionsOf(spillway, scenario, depth, limiterOptions) {
  const declaration = scenario.declarations[depth];
  const { name, key, count, costs, allow, deny, skipsAnonymous, ready } = declaration;
  const limit = limitOptions(spillway, declaration, sharesDays(scenario));
  const http = defined({
    // An inner declaration inherits the generator together with `skip`.
    ...keyOptions(key, inherited(scenario, depth, 'skipsAnonymous')),
    count,
    cost: declaration.settles === 'fromZero' ? 0 : costs && ((req) => Number(headerOf(req, 'x-cost'))),
    allowList: allow && [allow],
    denyList: deny && [deny],
    skip: skipsAnonymous && ((req) => req.user === undefined),
  });
  if (!ready) return defined({ name, ...limit, ...limiterOptions, ...http });
  const standing = { name, ...limiterOptions };
  for (const [option, value] of Object.entries(limit))
    (typeof value === 'function' && !['groupBy', 'plan'].includes(option) ? http : standing)[option] = value;
  return { limiter: new spillway.RateLimiter(defined(standing)), logger: limiterOptions.logger, ...http };
}

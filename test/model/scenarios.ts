// Draws scenarios: an app's declarations, and the steps to take. They are plain data, so a failing one can be printed.
// Parts are drawn freely, and then what the docs forbid or leave open is taken out.
import fc from 'fast-check';
import { ADDRESSES, canonical, groupOf, keysOf, PEOPLE } from './clients.js';
import { everyRuleAt, forPlan, inherited, isStacked, PATHS, rulesAt } from './declarations.js';

/** Absent, except about once in `times`. A failing case shrinks towards absent. */
const onceIn = (times, arbitrary = fc.constant(true)) =>
  fc.oneof(
    { withCrossShrink: true },
    { weight: times - 1, arbitrary: fc.constant(undefined) },
    { weight: 1, arbitrary },
  );
/** The first values come most often, so that a few clients fill their limits. */
const mostlyFirst = (...values) =>
  fc.tuple(fc.nat(values.length - 1), fc.nat(values.length - 1)).map((picks) => values[Math.min(...picks)]);
const sometimesPerPlan = (value) =>
  fc.tuple(value, onceIn(6, value)).map(([one, other]) => (other === undefined ? one : [one, other]));
const record = (fields) => fc.record(fields, { noNullPrototype: true });

const limit = fc.integer({ min: 1, max: 5 });
const keyType = fc.constantFrom(
  'ip',
  'header',
  'user',
  'custom',
  'body',
  'several',
  'ip+header',
  'user+header',
);
const outcome = fc.constantFrom('failed', 'successful');
const client = {
  ip: mostlyFirst(...ADDRESSES),
  who: fc.oneof(mostlyFirst('ann', 'bob', 'annAgain'), fc.constantFrom(...Object.keys(PEOPLE))),
};
/** One of a client's keys, chosen once the rules are known. */
const someKey = record({ ...client, pick: fc.nat(11) });

const rule = record({
  name: onceIn(2, fc.constantFrom('a', 'b')),
  strategy: fc.constantFrom('fixed', 'sliding', 'tokenBucket', 'slidingCounter', 'concurrency'),
  limit: sometimesPerPlan(limit),
  seconds: sometimesPerPlan(mostlyFirst(60, 10, 900)),
  aligned: onceIn(3),
  // 100 is the default limit, which a burst must not be mistaken for.
  burst: onceIn(2, fc.constantFrom(1, 2, 4, 100)),
  blockFor: onceIn(3, fc.constantFrom([120], [5], [30, 1200])),
  count: onceIn(4, fc.constantFrom('failed', 'successful', 'all')),
  cost: onceIn(6, fc.constantFrom(1, 2)),
  key: onceIn(3, keyType),
  grouped: onceIn(3),
  /** Only plans use these. */
  paid: record({ daily: onceIn(2), unlimited: onceIn(4), notifies: onceIn(2) }),
});
const list = fc.array(rule, { minLength: 1, maxLength: 3 });

const declaration = record({
  form: fc.constantFrom('inline', 'list', 'chosen', 'chosen', 'plans', 'plans'),
  /** Under plans, handlers settle their requests. With `fromZero` the estimate is 0, so only `settle` writes a count. */
  settles: onceIn(2, fc.constantFrom('fromZero', 'fromEstimate')),
  lists: fc.tuple(list, list),
  /** The second plan's first rule is the first plan's, with another limit and key, as in an upgrade. */
  upgrades: onceIn(3),
  newListEachTime: onceIn(3),
  subnet: onceIn(8, record({ ip: onceIn(2, limit), subnet: limit, network: onceIn(2, limit) })),
  name: onceIn(3),
  key: onceIn(2, keyType),
  count: onceIn(2, outcome),
  costs: onceIn(4),
  allow: onceIn(8, someKey),
  deny: onceIn(8, someKey),
  skipsAnonymous: onceIn(6),
});

const app = fc.nat(1);
const depth = fc.nat(11);
const step = fc.oneof(
  {
    weight: 10,
    arbitrary: record({
      type: fc.constant('request'),
      app,
      depth,
      ...client,
      sameClient: onceIn(2),
      plan: fc.nat(1),
      cost: mostlyFirst(1, 2),
      realCost: onceIn(2, fc.nat(4)),
      status: fc.constantFrom(200, 401),
      times: mostlyFirst(1, 2, 3, 6),
      atOnce: onceIn(4),
      held: onceIn(3),
    }),
  },
  { weight: 3, arbitrary: record({ type: fc.constant('finish'), pick: fc.nat(5) }) },
  {
    weight: 3,
    arbitrary: record({
      type: fc.constant('advance'),
      ms: mostlyFirst(1000, 4999, 10_000, 1, 30_000, 60_000, 900_000),
    }),
  },
  {
    weight: 4,
    arbitrary: record({
      type: fc.constant('operation'),
      method: fc.constantFrom(
        'getState',
        'getState',
        'reset',
        'reset',
        'block',
        'unblock',
        'exempt',
        'unexempt',
      ),
      app,
      depth,
      everywhere: onceIn(4),
      key: someKey,
      sameClient: onceIn(2),
      seconds: onceIn(2, fc.constantFrom(5, 60)),
    }),
  },
);

const idsOf = (rule) =>
  [0, 1].map((plan) => [rule.name, rule.strategy, forPlan(rule.seconds, plan), rule.aligned].join());
const shareCount = (one, other) => idsOf(one).some((id) => idsOf(other).includes(id));

const supportedKey = (key, { released }) => (key === 'body' && released ? 'header' : key);

function planRule(rule, { daily, unlimited, notifies } = {}, { settles }) {
  // The model has no partial refund of a bucket, nor says which ban one lifts.
  const fromZero = settles === 'fromZero';
  const strategy = fromZero || (settles && rule.strategy === 'tokenBucket') ? 'fixed' : rule.strategy;
  daily ||= fromZero;
  return {
    ...rule,
    strategy,
    limit: forPlan(rule.limit, 0),
    seconds: forPlan(rule.seconds, 0),
    ...(settles && { blockFor: undefined }),
    ...(strategy !== 'tokenBucket' && unlimited && { unlimited }),
    ...(strategy === 'fixed' && notifies && { notifies }),
    ...(strategy === 'fixed' && daily && { daily, seconds: 86_400, aligned: undefined, blockFor: undefined }),
  };
}

/** Rules of one name differ only in their limit. */
function validPlans([first, second]) {
  const named = (rules) =>
    rules
      .map((rule, index) => ({ ...rule, name: rule.name ?? 'abc'[index] }))
      .filter((rule, index, all) => all.findIndex(({ name }) => name === rule.name) === index);
  const lower = named(first);
  const higher = named(second).map((rule) => {
    const shared = lower.find(({ name }) => name === rule.name) ?? rule;
    return {
      ...shared,
      limit: rule.limit,
      unlimited: shared.strategy === 'tokenBucket' ? undefined : rule.unlimited,
    };
  });
  return [lower, higher];
}

function validRule({ paid, ...drawn }, declaration, outerKey, setting) {
  const written = declaration.form === 'plans' ? planRule(drawn, paid, declaration) : drawn;
  const rule = { ...written, key: supportedKey(drawn.key, setting) };
  const drop = (...fields) => fields.forEach((field) => delete rule[field]);
  if (rule.strategy !== 'fixed') drop('aligned');
  if (rule.strategy !== 'tokenBucket') drop('burst');
  if (rule.strategy === 'concurrency') drop('count');
  if (setting.released) drop('cost');
  if (declaration.form === 'inline' || declaration.subnet) drop('name', 'key', 'count', 'cost');
  // A ready limiter's own rules know nothing of requests.
  const isReadyList = declaration.ready && ['list', 'plans'].includes(declaration.form);
  if (isReadyList) drop('key', 'count', 'cost');
  if (isReadyList || declaration.subnet)
    Object.assign(rule, { limit: forPlan(rule.limit, 0), seconds: forPlan(rule.seconds, 0) });
  // `groupBy` sees other values hashed.
  if (!['user', 'custom'].includes(rule.key ?? outerKey)) drop('grouped');
  return rule;
}

function validDeclaration({ upgrades, ...drawn }, outerKey, setting) {
  const declaration = { ...drawn, key: drawn.subnet ? 'ip' : supportedKey(drawn.key, setting) };
  if (drawn.form === 'plans' && (drawn.subnet || setting.released)) declaration.form = 'chosen';
  if (declaration.form !== 'plans') delete declaration.settles;
  if (drawn.subnet && drawn.form === 'inline') declaration.form = 'list';
  if (declaration.form !== 'chosen') delete declaration.newListEachTime;
  const valid = (rule) => validRule(rule, declaration, declaration.key ?? outerKey, setting);
  const distinct = (rules) =>
    rules.filter(
      (rule, index) =>
        !rules
          .slice(0, index)
          .some((other) => (rule.name ? rule.name === other.name : shareCount(rule, other))),
    );
  const most = declaration.form === 'inline' || declaration.subnet ? 1 : undefined;
  const [first, second] = drawn.lists.map((rules) => distinct(rules.slice(0, most).map(valid)));
  // Rules that share a count differ only in their limit and key.
  const like = (model, rule) => (model ? valid({ ...model, limit: rule.limit, key: rule.key }) : rule);
  const others = second.map((rule, index) =>
    like(upgrades && index === 0 ? first[0] : first.find((other) => shareCount(rule, other)), rule),
  );
  declaration.lists = declaration.form === 'chosen' ? [first, distinct(others)] : [first];
  if (declaration.form === 'plans') {
    declaration.lists = validPlans([first, second]);
    // The key for `plan` must be given if every rule has its own.
    if ((outerKey ?? 'ip') === 'ip' && declaration.lists.flat().every(({ key }) => key))
      declaration.key ??= 'ip';
  }
  if (declaration.lists.flat().some(({ strategy }) => strategy === 'concurrency')) delete declaration.count;
  return declaration;
}

/** An empty count records no window, so its ban also holds for the other counts of its name. */
function dropSharedBans(scenario, depth) {
  const rules = everyRuleAt(scenario, depth);
  for (const rule of scenario.declarations[depth].lists.flat()) {
    const mayNeverFit =
      (rule.cost === 2 || scenario.declarations[depth].costs) && [rule.limit].flat().includes(1);
    const mayBeEmpty = mayNeverFit || rule.strategy === 'concurrency' || rule.strategy === 'tokenBucket';
    if (!mayBeEmpty) continue;
    const kin = rules.filter(
      ({ strategy, name, level }) => strategy === rule.strategy && (level || name === rule.name),
    );
    const hasSeveralCounts = kin.some((one) =>
      kin.some((other) => one.name === other.name && one.id !== other.id),
    );
    if (hasSeveralCounts) delete rule.blockFor;
  }
}

function chooseKey(scenario, depth, { pick, ...client }, withGroups) {
  const keys = everyRuleAt(scenario, depth).flatMap((rule) =>
    keysOf(rule.key, client).flatMap((key) => {
      const group = groupOf(rule, canonical(key));
      return withGroups(rule) && group !== canonical(key) ? [key, group] : [key];
    }),
  );
  return keys[pick % keys.length];
}

/** The docs do not say which key stands in for a missing part of a list, or for a missing value beside an `ip` rule. */
function specifiesAnonymous(scenario) {
  return scenario.declarations.every((_, depth) => {
    const rules = everyRuleAt(scenario, depth);
    return rules.every(
      (rule) =>
        !rule.key.includes('+') && rules.every((other) => other.id !== rule.id || other.key === rule.key),
    );
  });
}

/** The docs do not say whether the lists match a declaration's own key type when no chosen rule uses it. */
function hasUnusedKey(scenario, depth) {
  const key = inherited(scenario, depth, 'key');
  const isUnused = (plan) => rulesAt(scenario, depth, plan).every((rule) => rule.key !== key);
  const { form, lists } = scenario.declarations[depth];
  // A request's keys are read before its plan is known, so the lists also match those of the other plan.
  if (form === 'plans') return lists.flat().some((rule) => rule.key !== undefined);
  return form === 'chosen' && key !== undefined && [0, 1].some(isUnused);
}

function validStep({ depth: drawnDepth, ...step }, scenario) {
  const { length } = scenario.declarations;
  const hasTwin = length === 3 && !isStacked(scenario);
  const depth = drawnDepth % (hasTwin ? 4 : length);
  const known = (who) => (PEOPLE[who].user === undefined && !specifiesAnonymous(scenario) ? 'ann' : who);
  if (step.type === 'request') {
    // Under stacked limiters, an inner refusal settles the outer charge in a race with the other requests.
    const atOnce = depth > 0 && isStacked(scenario) ? undefined : step.atOnce;
    return { ...step, path: PATHS[depth], who: known(step.who), atOnce };
  }
  if (step.type !== 'operation') return step;
  const hasRegistry = !isStacked(scenario) && !scenario.released;
  const reached = hasRegistry || isStacked(scenario) ? depth : 0;
  const isList = !['reset', 'getState'].includes(step.method);
  return {
    ...step,
    depth: reached,
    everywhere: hasRegistry && step.method !== 'getState' ? step.everywhere : undefined,
    key: chooseKey(
      scenario,
      reached,
      { ...step.key, who: known(step.key.who) },
      (rule) => isList || rule.grouped,
    ),
    seconds: ['block', 'exempt'].includes(step.method) ? step.seconds : undefined,
  };
}

/** Gives a `sameClient` step the client and depth of the step before, so that steps meet on one count. */
function followClients(steps) {
  let last;
  return steps.map(({ sameClient, ...step }) => {
    if (step.depth === undefined) return step;
    const { ip, who } = step.key ?? step;
    if (!sameClient || last === undefined) last = { depth: step.depth, client: { ip, who } };
    const client = step.key ? { key: { ...step.key, ...last.client } } : last.client;
    return { ...step, ...client, depth: last.depth };
  });
}

function validScenario({ declarations, steps, ready, ...setting }) {
  const scenario = { ...setting, declarations: [] };
  for (const [depth, drawn] of declarations.entries()) {
    const outerKey = depth === 0 || isStacked(scenario) ? undefined : inherited(scenario, depth - 1, 'key');
    // Unnamed limiters with the same rules are an error on one store object, and one budget across two.
    const needsName = depth === 0 ? setting.store === 'memory' : isStacked(scenario);
    const name = drawn.name || needsName ? ['app', 'inner', 'innermost'][depth] : undefined;
    const declaration = validDeclaration(
      { ...drawn, name, ready: depth === 0 ? ready : undefined },
      outerKey,
      setting,
    );
    scenario.declarations.push(declaration);
    dropSharedBans(scenario, depth);
    for (const option of ['allow', 'deny']) {
      // In these lists an IPv6 address is not its network, and the docs give no form for a key of several parts.
      const key = drawn[option] && chooseKey(scenario, depth, drawn[option], () => false);
      declaration[option] = key && !/^2001:|\|/.test(key) ? key : undefined;
    }
  }
  if (scenario.declarations.some((_, depth) => hasUnusedKey(scenario, depth)))
    for (const declaration of scenario.declarations) declaration.allow = declaration.deny = undefined;
  return JSON.parse(
    JSON.stringify({ ...scenario, steps: followClients(steps).map((one) => validStep(one, scenario)) }),
  );
}

/** With `released`, a scenario uses only the names that release 049ffb4 has. */
export function scenarios({ released }) {
  return record({
    // First, because fields shrink in order and fewer steps make every later attempt quicker.
    steps: fc.array(step, { maxLength: 60, size: 'max' }),
    adapter: fc.constantFrom('express', 'fetch', 'fastify', 'nest'),
    /** `default` is each app's own memory; both apps share the others. */
    store: fc.constantFrom('memory', 'redis', 'redis', 'default'),
    ready: onceIn(4),
    declarations: fc.array(declaration, { minLength: 1, maxLength: 3 }),
  }).map((drawn) => validScenario({ ...drawn, released: released || undefined }));
}

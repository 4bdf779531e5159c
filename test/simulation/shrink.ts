// Makes a failing scenario small enough to read. Each try is one run, so it needs far fewer than a general shrinker.
const PLAIN_SETTINGS = {
  store: 'shared',
  processes: 1,
  submits: undefined,
  smallerFallback: undefined,
  cacheRefusalsMs: undefined,
  lease: undefined,
  maxSize: undefined,
};
const PLAIN_FIELDS = {
  afterMs: 0,
  everyMs: 0,
  finish: undefined,
  maxWaitMs: undefined,
  abortAfterMs: undefined,
};

function* plainer(object, plain) {
  for (const [name, value] of Object.entries(plain))
    if (object[name] !== undefined && object[name] !== value) yield { ...object, [name]: value };
}

function* smaller(scenario) {
  const { steps, rules } = scenario;
  for (const [index, { afterMs }] of [...steps.entries()].reverse()) {
    // The later steps keep their times.
    const rest = steps.toSpliced(index, 1);
    if (rest[index]) rest[index] = { ...rest[index], afterMs: rest[index].afterMs + afterMs };
    yield { ...scenario, steps: rest };
  }
  yield* plainer(scenario, PLAIN_SETTINGS);
  if (rules.length > 1) for (const rule of rules) yield { ...scenario, rules: [rule] };
  for (const [index, step] of steps.entries())
    for (const plain of plainer(step, { ...PLAIN_FIELDS, cost: 1, count: Math.ceil(step.count / 2) }))
      yield { ...scenario, steps: steps.with(index, plain) };
}

export async function shrink(scenario, fails) {
  for (const candidate of smaller(scenario)) if (await fails(candidate)) return shrink(candidate, fails);
  return scenario;
}

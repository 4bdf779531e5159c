import { checkOptionNames, wrongValue, OptionError, type Rule } from '@spillway/core';

const CALL_OPTIONS = ['limit', 'window', 'rules'];
const CONSUME = [...CALL_OPTIONS, 'at', 'cost', 'request'];
const WAIT = [...CALL_OPTIONS, 'cost', 'request', 'maxWait', 'maxSize', 'priority', 'signal'];
const ADJUST = [...CALL_OPTIONS, 'at', 'cost', 'rule'];

const METHOD_OPTIONS = {
  consume: CONSUME,
  consumeMany: CONSUME,
  getState: CONSUME,
  wait: WAIT,
  run: WAIT,
  charge: ADJUST,
  credit: ADJUST,
  set: [...CALL_OPTIONS, 'at', 'used', 'rule'],
  refund: ['rule'],
  settle: ['cost', 'rule'],
  reset: ['rule'],
  override: ['limit', 'for', 'rule', 'rules', 'group'],
  clearOverride: ['rule'],
  setLimit: ['limit', 'for', 'rule', 'plan'],
  clearLimit: ['rule', 'plan'],
  list: ['state', 'cursor', 'pageSize'],
};

/** The call to write in place of one that has a bare number or text where its options go. */
function callWith(value: number | string, method: keyof typeof METHOD_OPTIONS): string {
  const isAmount = typeof value === 'number' || /^\d+$/.test(value);
  const shown = isAmount ? value : JSON.stringify(value.slice(0, 60));
  const first =
    method === 'refund' || method === 'settle'
      ? 'decision'
      : method === 'consumeMany'
        ? 'keys'
        : method === 'run'
          ? 'key, task'
          : 'key';
  const takes = (option: string): boolean => METHOD_OPTIONS[method].includes(option);
  if (method === 'list') return `list({ ${isAmount ? 'state, pageSize' : 'state'}: ${shown} })`;
  if (method === 'setLimit') return `setLimit({ ${isAmount ? 'limit' : 'limit, rule'}: ${shown} })`;
  if (method === 'clearLimit') return isAmount ? 'clearLimit()' : `clearLimit({ rule: ${shown} })`;
  if (method === 'clearOverride' && isAmount) return 'clearOverride(key)';
  if (method === 'override') return `override(key, { ${isAmount ? 'limit' : 'limit, for'}: ${shown} })`;
  if (isAmount && takes('used')) return `set(key, { used: ${shown} })`;
  if (isAmount) return `${takes('cost') ? `${method}(${first}` : 'credit(key'}, { cost: ${shown} })`;
  return `${method}(${first}, { ${takes('rule') ? 'rule' : takes('maxWait') ? 'maxWait' : 'window'}: ${shown} })`;
}

/** Throws unless a method takes each of the options that it was given. */
export function checkMethodOptions(options: unknown, method: keyof typeof METHOD_OPTIONS): void {
  if (typeof options === 'number' || typeof options === 'string')
    throw new OptionError(
      `the options of ${method} must be an object. Write \`${callWith(options, method)}\`.`,
    );
  checkOptionNames(options, METHOD_OPTIONS[method], method);
}

/** The error for a `rule` option that names none of `rules`. */
export function unknownRule(name: unknown, rules: readonly Rule[]): OptionError {
  const names = [...new Set(rules.map((rule) => `'${rule.name}'`))].join(', ');
  return wrongValue('rule', `the name of a rule (${names})`, name);
}

/** Names as a message lists them, each once. */
export function quoted(names: Iterable<string>): string {
  return Array.from(new Set(names), (name) => `'${name}'`).join(', ');
}

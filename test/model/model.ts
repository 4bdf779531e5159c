// What the docs say that an app decides. It shares no code with the packages.
import { canonical, groupOf, keysOf, PEOPLE } from './clients.js';
import { capacityOf, newCount, waitFor } from './counts.js';
import {
  declarationAt,
  depthsOf,
  everyRuleAt,
  inherited,
  LOOK_UP_PLAN,
  NOTIFY_AT,
  rulesAt,
} from './declarations.js';

/** One name's counts, bans and lists. */
class Budget {
  tallies = new Map();
  blockedUntil = new Map();
  exemptUntil = new Map();

  tally(rule, key) {
    const id = `${rule.id} ${key}`;
    if (!this.tallies.has(id))
      this.tallies.set(id, { key, count: newCount(rule), bannedUntil: 0, strikes: 0 });
    return this.tallies.get(id);
  }

  /** One entry for each key that a rule counts. */
  entries(rule, keys) {
    return keys.map(canonical).map((member) => {
      const group = groupOf(rule, member);
      return { rule, member, group, tally: this.tally(rule, group) };
    });
  }
}

const isListed = (list, { member, group }, now) => list.get(member) > now || list.get(group) > now;

/** Takes out the exempt keys of each rule. A rule that is left with none exempts the whole request. */
function withoutExempt(byRule, isExempt) {
  const counted = byRule.map((entries) => entries.filter((entry) => !isExempt(entry)));
  return counted.some(({ length }) => length === 0) ? undefined : counted;
}

function ban({ rule, tally, wait }, now) {
  const step = Math.min(tally.strikes++, rule.blockFor.length - 1);
  // A cost that can never fit earns the ban's own length.
  tally.bannedUntil = now + Math.max(wait === Infinity ? 0 : wait, 1000 * rule.blockFor[step]);
}

function conclude({ rule, tally, giveBack }, status, now) {
  if (rule.strategy === 'concurrency') return void giveBack(now);
  const refunded = rule.count === (status < 400 ? 'failed' : 'successful');
  if (refunded && giveBack(now) && tally.bannedUntil > now && tally.count.left(rule, now) > 0) {
    tally.bannedUntil = 0;
    tally.strikes--;
  }
}

export class Model {
  /** The `threshold` events that are due. */
  notices = [];
  #budgets = new Map();
  /** For each app and depth, the plans whose rules a request has certainly chosen, and those it may have. */
  #chosen = new Set();
  #offered = new Set();

  constructor(
    readonly scenario,
    readonly clock,
  ) {}

  /** The two routes are one budget if their options have a name. */
  #owner(depth) {
    return depth === 3 && declarationAt(this.scenario, depth).name !== undefined ? 2 : depth;
  }

  #budget(app, depth) {
    const id = `${this.scenario.store === 'default' ? app : ''} ${this.#owner(depth)}`;
    if (!this.#budgets.has(id)) this.#budgets.set(id, new Budget());
    return this.#budgets.get(id);
  }

  /** Decides a request. One that is admitted is `finish`ed with its handler's status. */
  request(request) {
    const charges = [];
    const finish = (status) => charges.forEach((charge) => conclude(charge, status, this.clock()));
    let innermost;
    let remaining;
    for (const depth of depthsOf(this.scenario, request.path)) {
      const decision = this.#decide(depth, request);
      if (decision.status !== undefined) {
        finish(decision.status);
        return decision;
      }
      charges.push(...(innermost = decision.charges));
      for (const { left } of decision.charges) remaining = Math.min(remaining ?? Infinity, left);
    }
    const settle = (cost) => innermost.forEach((charge) => this.#settle(charge, cost));
    // An unlimited rule sends no headers.
    return { remaining: remaining === Infinity ? undefined : remaining, finish, settle };
  }

  #spend(rule, { count }, cost) {
    const giveBack = count.spend(rule, cost, this.clock());
    for (const fraction of rule.notifies ? NOTIFY_AT : []) {
      const [used, mark] = [count.used(rule, this.clock()), fraction * rule.limit];
      if (used - cost < mark && mark <= used)
        this.notices.push(`${rule.name} ${fraction}: ${used} of ${rule.limit}`);
    }
    return giveBack;
  }

  #settle(charge, realCost) {
    const { rule, tally, cost, giveBack } = charge;
    if (rule.strategy === 'concurrency' || rule.cost !== undefined) return;
    if (realCost <= cost) return void giveBack(this.clock(), realCost);
    const giveBackRest = this.#spend(rule, tally, realCost - cost);
    charge.giveBack = (now) => [giveBack(now), giveBackRest(now)].includes(true);
  }

  #decide(depth, request) {
    const now = this.clock();
    const option = (name) => inherited(this.scenario, depth, name);
    const budget = this.#budget(request.app, depth);
    const rules = rulesAt(this.scenario, depth, request.plan);
    const byRule = rules.map((rule) => budget.entries(rule, keysOf(rule.key, request)));
    const uncounted = { charges: [] };

    this.#offered.add(`${request.app} ${this.#owner(depth)} ${request.plan}`);
    const names = (key) => (entry) =>
      key !== undefined && [...entry.member.split('|'), request.ip].includes(canonical(key));
    if (byRule.flat().some(names(option('deny')))) return { status: 403, why: 'a key is in denyList' };
    if (option('skipsAnonymous') && PEOPLE[request.who].user === undefined) return uncounted;
    const notAllowed = withoutExempt(byRule, names(option('allow')));
    if (!notAllowed) return uncounted;
    this.#chosen.add(`${request.app} ${this.#owner(depth)} ${request.plan}`);

    if (notAllowed.flat().some((entry) => isListed(budget.blockedUntil, entry, now)))
      return { status: 429, why: 'a key is blocked' };
    const entries = withoutExempt(notAllowed, (entry) => isListed(budget.exemptUntil, entry, now))?.flat();
    if (!entries) return uncounted;

    for (const entry of entries) {
      const { settles, costs } = declarationAt(this.scenario, depth);
      entry.cost = entry.rule.cost ?? (settles === 'fromZero' ? 0 : costs ? request.cost : 1);
      entry.wait = waitFor(entry.tally.count, entry.rule, entry.cost, now);
    }
    const banned = entries.some(({ tally }) => tally.bannedUntil > now);
    const full = entries.filter(({ wait }) => wait > 0);
    if (banned || full.length > 0) {
      if (!banned) for (const entry of full) if (entry.rule.blockFor) ban(entry, now);
      const wait = Math.max(...entries.map(({ tally, wait }) => Math.max(wait, tally.bannedUntil - now)));
      return {
        status: 429,
        why: banned ? 'a key is banned' : 'a limit is spent',
        retryAfter: Math.ceil(wait / 1000),
      };
    }
    const charges = entries.map(({ rule, tally, cost }) => {
      const giveBack = this.#spend(rule, tally, cost);
      return { rule, tally, cost, giveBack, left: tally.count.left(rule, now) };
    });
    return { charges };
  }

  /** The rules that an app knows at a depth, outside a request. */
  #knownRules(app, depth, plans = this.#chosen) {
    const { form } = declarationAt(this.scenario, depth);
    if (form === 'plans') return rulesAt(this.scenario, depth, LOOK_UP_PLAN);
    if (form !== 'chosen') return everyRuleAt(this.scenario, depth);
    const seen = [0, 1].filter((plan) => plans.has(`${app} ${this.#owner(depth)} ${plan}`));
    return seen.flatMap((plan) => rulesAt(this.scenario, depth, plan));
  }

  /**
   * Whether the docs say what an operation on a member does to its group. They do not for the group's ban under
   * `unblock`, and no app can `reset` a group by a `groupBy` that it has not seen.
   */
  isSpecified({ method, app, key }, depth) {
    const hasPlans = declarationAt(this.scenario, depth).form === 'plans';
    const known = hasPlans ? everyRuleAt(this.scenario, depth) : this.#knownRules(app, depth);
    return everyRuleAt(this.scenario, depth).every((rule) => {
      const [{ member, group, tally }] = this.#budget(app, depth).entries(rule, [key]);
      if (member === group) return true;
      if (method === 'unblock') return tally.strikes === 0;
      return (
        method !== 'reset' || known.some((other) => other.id === rule.id && groupOf(other, member) === group)
      );
    });
  }

  operate({ method, app, key, seconds = Infinity }, depth) {
    const budget = this.#budget(app, depth);
    const member = canonical(key);
    const until = this.clock() + 1000 * seconds;
    const own = [...budget.tallies].filter(([, tally]) => tally.key === member);
    if (method === 'block') budget.blockedUntil.set(member, until);
    if (method === 'exempt') budget.exemptUntil.set(member, until);
    if (method === 'unexempt') budget.exemptUntil.delete(member);
    if (method === 'unblock') {
      budget.blockedUntil.delete(member);
      for (const [, tally] of own) Object.assign(tally, { bannedUntil: 0, strikes: 0 });
    }
    if (method === 'reset') {
      for (const [id] of own) budget.tallies.delete(id);
      for (const rule of everyRuleAt(this.scenario, depth))
        budget.tallies.delete(`${rule.id} ${groupOf(rule, member)}`);
    }
  }

  /** What `getState` shows: a `reason` where a list decides, and else each known count's possible figures. */
  state({ app, key }, depth) {
    const now = this.clock();
    const budget = this.#budget(app, depth);
    const member = canonical(key);
    const entriesOf = (rules) => rules.flatMap((rule) => budget.entries(rule, [key]));
    const known = entriesOf(this.#knownRules(app, depth));
    const possible = entriesOf(this.#knownRules(app, depth, this.#offered));
    // Only a rule with a body key tells an app that an email has no case.
    if (key.includes('@') && key !== member && !known.some(({ rule }) => rule.key === 'body')) return {};
    for (const [list, reason] of [
      [budget.blockedUntil, 'blocked'],
      [budget.exemptUntil, 'exempt'],
    ]) {
      if (list.get(member) > now || known.some((entry) => isListed(list, entry, now))) return { reason };
      if (possible.some((entry) => isListed(list, entry, now))) return {};
      // Read as a body key, which has no case, this is the same key as a listed one.
      const alike = [...list.keys()].filter(
        (listed) => listed !== member && listed.toLowerCase() === member.toLowerCase(),
      );
      if (alike.length > 0 && everyRuleAt(this.scenario, depth).some((rule) => rule.key === 'body'))
        return {};
    }
    // A limit or window that is a function has no value outside a request.
    if (known.length === 0 || possible.some(({ rule }) => rule.perRequest)) return {};
    if (known.some(({ tally }) => tally.bannedUntil > now)) return { reason: 'blocked' };
    if (possible.some(({ tally }) => tally.bannedUntil > now)) return {};
    const figures = ({ rule, tally }) => `${Math.max(0, tally.count.left(rule, now))} of ${capacityOf(rule)}`;
    // A chosen rule that the key has no count under may be left out.
    const isChosen = declarationAt(this.scenario, depth).form === 'chosen';
    const isCounted = ({ rule, tally }) => tally.count.left(rule, now) < capacityOf(rule);
    const counts = known
      .filter((entry) => !isChosen || isCounted(entry))
      .map(({ rule }) => possible.filter((other) => other.rule.id === rule.id).map(figures));
    return { counts, possible: possible.map(figures) };
  }
}

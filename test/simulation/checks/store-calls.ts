// What a limiter sends to its store, and what it makes of a healthy one.
import { decided, grouped, isHealthy, jobsOf, named, outagesOf, passes, sum, usesOf } from '../history.js';
import { BAD_KEY } from '../server.js';

const CALLS_FOR_EACH_USE = 5;
const PROBES_PER_SECOND = 2;

const connected = ({ processes }) => processes.filter(({ connection }) => connection);

/** The time in which at least one of these was under way, in seconds. They are in order of their starts. */
function secondsCovered(uses) {
  let [total, until] = [0, 0];
  for (const { start, end } of uses) {
    total += Math.max(0, end - Math.max(start, until));
    until = Math.max(until, end);
  }
  return total / 1000;
}

/** How often a sleeping queue may ask, since no store announces a release, a returned lease or an override. */
function checksPerSecond({ scenario: { lease }, ruleLists }) {
  if (lease) return 1000 / lease.maxAgeMs;
  return ruleLists.flat().some(({ strategy }) => strategy === 'concurrency') ? 4 : 1;
}

/** A slot is renewed three times in each window, and tried more often in an outage. */
function mostRenewals(world, { job, process }) {
  const slots = world.ruleLists.flat().filter(({ strategy }) => strategy === 'concurrency');
  const windows = (job.end - job.start) / Math.min(...slots.map(({ windowMs }) => windowMs));
  return world.scenario.rules.length * windows * (isHealthy(world, process, job.start, job.end) ? 3 : 10);
}

/** The entries that a process spent in the store, and those that it sent back. */
function ledgerOf({ connection }) {
  const sent = connection.messages.filter(({ sent }) => sent);
  const entries = (messages, stampOf) =>
    messages.flatMap(({ call, outcome }) =>
      call.entries
        .map((entry, index) => ({ ...entry, stamp: stampOf(entry, outcome?.verdicts[index]), outcome }))
        .filter(({ cost }) => cost > 0),
    );
  const spends = sent.filter(
    ({ call, outcome }) => ['consume', 'attempt'].includes(call.action) && outcome?.reason === 'ok',
  );
  const refunds = sent.filter(({ call }) => call.action === 'refund');
  return {
    spent: entries(spends, (_, { stamp }) => stamp),
    givenBack: entries(refunds, ({ receipt }) => receipt.stamp),
  };
}

const costOf = (entries, belongs) => sum(entries.filter(belongs), ({ cost }) => cost);
const sameSlots =
  (slot) =>
  ({ key, rule, stamp }) =>
    rule.strategy === 'concurrency' &&
    key === slot.key &&
    rule.name === slot.rule.name &&
    stamp === slot.stamp;

/** The slots that a process's callers gave back. A slot's stamp is the time that it was taken. */
function releasedBy(world, process) {
  return usesOf(world, 'release', 'refund')
    .filter((use) => use.process === process && !use.of.decision.degraded)
    .flatMap((use) => {
      const { cost, decision } = use.of;
      return decision.rules.map(({ key }, index) => ({
        use,
        key,
        cost,
        rule: decision.ruleAt(index),
        stamp: decision.at,
      }));
    })
    .filter(({ rule }) => rule.strategy === 'concurrency');
}

export const STORE_CALL_CHECKS = {
  *'a healthy store is never taken to be down'(world) {
    for (const use of decided(world)) {
      const { decision, process, key, end } = use;
      if (
        (decision.degraded || decision.reason === 'storeDown') &&
        key !== BAD_KEY &&
        isHealthy(world, process, end, end)
      )
        yield `${named(use)} ended at ${end} ms as ${decision.reason}${decision.degraded ? ', degraded' : ''}.`;
    }
  },

  *'store calls are in proportion to the calls made'(world) {
    const processes = connected(world);
    const queues = grouped(usesOf(world, 'wait'), ({ process, key }) => `${process.name} ${key}`);
    const outages = processes.flatMap((process) => outagesOf(world, process));
    const most =
      CALLS_FOR_EACH_USE * world.uses.length +
      sum(jobsOf(world), (use) => mostRenewals(world, use)) +
      checksPerSecond(world) * sum(queues, secondsCovered) +
      PROBES_PER_SECOND * sum(outages, ({ from, until }) => (until - from) / 1000);
    const made = sum(processes, ({ connection }) => connection.calls.length);
    if (made > most)
      yield `${world.uses.length} calls led to ${made} store calls, not at most ${Math.floor(most)}.`;
  },

  *'a release is applied at most once'(world) {
    for (const process of connected(world)) {
      const { spent, givenBack } = ledgerOf(process);
      // A renewal frees a slot, and takes one with a new stamp.
      const renewed = process.connection.messages.flatMap(({ call: { entries }, outcome }) =>
        entries[0]?.renews && outcome?.verdicts[0].stamp
          ? { ...entries[0], cost: entries[0].renews, stamp: outcome.verdicts[0].stamp }
          : [],
      );
      spent.push(...renewed);
      const applied = [
        ...givenBack.filter(({ outcome }) => outcome),
        ...renewed.map((slot) => ({ ...slot, stamp: slot.receipt.stamp })),
      ];
      for (const slot of applied) {
        const [taken, freed] = [spent, applied].map((entries) => costOf(entries, sameSlots(slot)));
        if (freed > taken)
          yield `${process.name} took ${taken} slots of ${slot.key} at once, and freed ${freed}.`;
      }
    }
  },

  *'a release is sent once the store is back'(world) {
    for (const process of connected(world)) {
      const { givenBack } = ledgerOf(process);
      const outages = outagesOf(world, process).sort((one, other) => one.from - other.from);
      const due = releasedBy(world, process).filter(({ use, rule }) => {
        const backAt = outages.reduce(
          (at, { from, until }) => (from <= at && at < until ? until : at),
          use.start,
        );
        // It need not be sent if the limiter was closed or the slot ran out during the outage.
        return backAt === use.start || backAt < Math.min(process.closing.start, use.of.start + rule.windowMs);
      });
      for (const slot of due.filter(({ use, rule }) => use.start < use.of.start + rule.windowMs))
        if (costOf(givenBack, sameSlots(slot)) < costOf(due, sameSlots(slot)))
          yield `${named(slot.use)} was never sent.`;
    }
  },

  *'a refused or aborted call spends nothing'(world) {
    // Leased units of a window that has ended are not given back, and a refund can be lost in an outage.
    if (world.scenario.lease) return;
    const isFirst = ({ rule }) => rule.name === 'rule0';
    for (const process of connected(world).filter((process) => outagesOf(world, process).length === 0)) {
      const { spent, givenBack } = ledgerOf(process);
      const kept = costOf(spent, isFirst) - costOf(givenBack, isFirst);
      const owed = costOf(
        passes(world),
        (use) => use.process === process && use.finished?.method !== 'refund',
      );
      if (kept > owed) yield `${process.name} spent ${kept} for calls that cost ${owed}.`;
    }
  },

  *'settle leaves the real cost'(world) {
    if (!world.scenario.plans || world.scenario.lease) return;
    const isFirst = ({ rule }) => rule.name === 'rule0';
    const realCost = ({ cost, finished }) =>
      finished?.method === 'refund' ? 0 : (finished?.realCost ?? cost);
    for (const process of connected(world).filter((process) => outagesOf(world, process).length === 0)) {
      const { spent, givenBack } = ledgerOf(process);
      const charged = process.connection.messages.flatMap(({ call }) =>
        call.action === 'charge' ? call.entries : [],
      );
      const kept = costOf([...spent, ...charged], isFirst) - costOf(givenBack, isFirst);
      const owed = sum(
        passes(world).filter((use) => use.process === process),
        realCost,
      );
      if (kept !== owed) yield `${process.name} spent ${kept} for calls whose real cost is ${owed}.`;
    }
  },

  *'one notice is sent each time that a count crosses its mark'(world) {
    const processes = connected(world);
    // A notice is lost with its answer, and is not sent for a call that is taken back.
    const mayBeLost = processes.some(
      (process) => outagesOf(world, process).length > 0 || ledgerOf(process).givenBack.length > 0,
    );
    for (const key of ['a', 'b', 'c']) {
      const sent = processes.flatMap(({ notices }) => notices).filter((notice) => notice.key === key).length;
      const due = world.server.crossings.filter((crossed) => crossed === key).length;
      if (sent > due || (sent < due && !mayBeLost))
        yield `${key} crossed its mark ${due} times, with ${sent} notices.`;
    }
  },

  *'giving back never lengthens a wait'({ server }) {
    for (const { at, before, after } of server.harmfulRefunds)
      yield `A refund at ${at} ms made a wait of ${before} ms one of ${after} ms.`;
  },

  *'a call can be cloned'(world) {
    // `groupBy` is a function, and a calendar has one.
    if (world.scenario.rules.some(({ grouped, daily }) => grouped || daily)) return;
    for (const { call } of connected(world).flatMap(({ connection }) => connection.calls.slice(0, 1))) {
      try {
        structuredClone(call);
      } catch (error) {
        yield `A ${call.action} gave a ${error.name}.`;
      }
    }
  },
};

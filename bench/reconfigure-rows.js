// What a list of rules costs after `reconfigure`, against the same list at start-up. reconfigure.js has the lists.
const after = (label, before, more) => ({ subject: 'spillway', label, before, ...more });
const subjects = [
  { subject: 'spillway', label: 'two rules at start-up' },
  after('a rule added, new keys', 'fewer', { newKeys: true }),
  after('a rule added', 'fewer'),
  after('reordered', 'reordered'),
  after('a rule removed, whose counts have ended', 'more'),
  after('a rule removed, whose counts go on', 'more', { isSoon: true }),
  after("one plan's list, beside a longer one", undefined, { asPlan: true, onlyThisBuild: true }),
];

export const reconfigureRows = [
  { name: 'Reconfigure, calls', worker: 'reconfigure.js', unit: '/CPU s', job: { keys: 10_000 }, subjects },
  {
    name: 'Reconfigure, bytes per key',
    worker: 'reconfigure.js',
    unit: ' B',
    rounds: 1,
    job: { keys: 1_000_000, bytes: true },
    subjects,
  },
];

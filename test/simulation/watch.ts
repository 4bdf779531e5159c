// What can only be seen while a scenario runs: how long the queues are, and whether their first calls have room.
import { GROUP } from './options.js';
import { time } from './virtual-time.js';

const byTurn = (one, other) => other.priority - one.priority || one.order - other.order;

const SAMPLE_MS = 200;
/** Of a crowd, only the first few are looked at. */
const MOST_KEYS = 4;

/**
 * How many of a key's waits stand behind others. That leaves out those that the store is deciding. While it is being
 * asked, it also leaves out those that came since the last question that it answered: they may yet fit.
 */
function sizeOf(queue, key, { connection, outdatedAt, world }) {
  const asked = connection?.calls.filter(({ call }) => call.entries.some((entry) => entry.key === key)) ?? [];
  // Answers are taken in order, so those after the first open call are still to be taken. So are a lease's.
  const firstOpen = asked.findIndex(({ end }) => end === Infinity);
  if (firstOpen < 0) return queue.size;
  const deciding = asked.slice(firstOpen).filter(({ call }) => call.action === 'attempt').length;
  if (world.scenario.lease && deciding > 0) return 0;
  // A look says how many calls fit only if it found no room and no attempt overtook it.
  const isLastWord = ({ call, outcome, end }) =>
    call.action === 'peek' && outcome?.reason === 'limit' && end <= asked[firstOpen].start;
  const tellsRoom = (made) => made.start > outdatedAt && (made.call.action === 'attempt' || isLastWord(made));
  const knownAt = asked.slice(0, firstOpen).findLast(tellsRoom)?.start;
  // Each priority goes by its own answers, and its first look is void if its first call has been sent since.
  const lagMs = world.uses.some(({ priority }) => priority) ? world.scenario.roundTripMs : 0;
  return [...queue].filter(({ start }) => start <= knownAt - lagMs).length - deciding;
}

export class Watch {
  /** The longest queue, of those that may have passed `maxSize`. */
  longest = { size: 0 };
  /** For a wait, each stretch in which it was first in its queue and would have passed at every sample. */
  stretches = [];
  #open = new Map();
  #isDue = false;

  constructor(world) {
    this.world = world;
    const sample = () => {
      this.#isDue = true;
      time.after(SAMPLE_MS, sample);
    };
    sample();
  }

  async observe() {
    const { processes } = this.world;
    for (const process of processes)
      for (const [key, queue] of process.waiting) this.#measure(process, key, queue);
    if (!this.#isDue) return;
    this.#isDue = false;
    for (const process of processes) await this.#sample(process);
  }

  async #sample({ waiting, observer }) {
    const firsts = [...waiting.values()].flatMap((queue) => [...queue].sort(byTurn).slice(0, 1));
    // A group's members take its room in order, so a cheap call may stand behind another member's costlier one.
    let groupIsTaken = false;
    for (const first of firsts.sort(byTurn).slice(0, MOST_KEYS)) {
      const { allowed, rules } = await observer.getState(first.key, { cost: first.cost });
      this.#note(first, allowed && !groupIsTaken);
      groupIsTaken ||= rules.some(({ key, allowed }) => key === GROUP && !allowed);
    }
  }

  #measure(process, key, queue) {
    if (queue.size <= Math.max(this.longest.size, this.world.scenario.maxSize ?? Infinity)) return;
    const size = sizeOf(queue, key, process);
    if (size > this.longest.size) this.longest = { size, process, key, at: time.now };
  }

  #note(wait, hasRoom) {
    const stretch = this.#open.get(wait);
    if (!hasRoom) this.#open.delete(wait);
    else if (stretch?.until >= time.now - SAMPLE_MS) stretch.until = time.now;
    else {
      this.stretches.push({ wait, from: time.now, until: time.now });
      this.#open.set(wait, this.stretches.at(-1));
    }
  }
}

import { ISOLATES_REQUESTS } from '@spillway/core';

/** What a call does to its key. */
export type Kind = 'consume' | 'add' | 'get' | 'set' | 'delete';

/** Calls of one kind on one key, which are sent together. */
interface Group {
  readonly kind: Kind;
  /** Whether more calls may join. */
  isOpen: boolean;
  /** Undefined if nothing came before the group. */
  readonly start: Promise<void> | undefined;
  readonly end: Promise<void>;
  finish(): void;
  running: number;
}

/** The groups of one key that are not over, in order. */
interface Line {
  readonly groups: Group[];
  /** The group of the latest call, until the code that made it has yielded. */
  latest: Group | undefined;
}

/** Each group takes a round trip, so callers of two kinds could make a line grow without end. */
const LONGEST_LINE = 4;

const adds = (kind: Kind): boolean => kind === 'consume' || kind === 'add';

/** Whether the key ends up the same, whichever of two calls comes first. */
const commute = (one: Kind, other: Kind): boolean =>
  one === 'get' || other === 'get' || (adds(one) && adds(other));

/** The last group if it is of this kind. In a long line, also an earlier one, if no write is then out of order. */
function groupToJoin({ groups, latest }: Line, kind: Kind): Group | undefined {
  for (let index = groups.length - 1; index >= 0; index--) {
    const group = groups[index];
    if (group.kind === kind && group.isOpen) return group;
    if (groups.length < LONGEST_LINE || group === latest || !commute(kind, group.kind)) break;
  }
  return undefined;
}

/**
 * Keeps the calls on each key in order, though one call may take several round trips. Calls of one kind that follow
 * each other take the same steps, so they go together and a busy key is still batched.
 */
export class KeyOrder {
  private readonly lines = new Map<string, Line>();

  async run<Result>(key: string, kind: Kind, task: () => Promise<Result>): Promise<Result> {
    const line = this.lines.get(key) ?? { groups: [], latest: undefined };
    this.lines.set(key, line);
    const group = groupToJoin(line, kind) ?? this.open(line, kind);
    if (line.latest === undefined) queueMicrotask(() => this.yielded(key, line));
    line.latest = group;
    group.running++;
    try {
      if (group.start !== undefined) await group.start;
      return await task();
    } finally {
      if (--group.running === 0) {
        line.groups.shift();
        if (line.groups.length === 0) this.forget(key, line);
        group.finish();
      }
    }
  }

  private open({ groups }: Line, kind: Kind): Group {
    let finish!: () => void;
    const end = new Promise<void>((resolve) => (finish = resolve));
    const group: Group = { kind, isOpen: true, start: groups.at(-1)?.end, end, finish, running: 0 };
    void Promise.resolve(group.start).then(() => (group.isOpen = false));
    groups.push(group);
    return group;
  }

  private yielded(key: string, line: Line): void {
    line.latest = undefined;
    // On Cloudflare Workers a call never ends if its request does, so no other request may wait for it.
    if (ISOLATES_REQUESTS) this.forget(key, line);
  }

  private forget(key: string, line: Line): void {
    if (this.lines.get(key) === line) this.lines.delete(key);
  }
}

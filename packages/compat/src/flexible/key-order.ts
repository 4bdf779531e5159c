/** Calls of one kind on one key, which are sent together. */
interface Group {
  /** Undefined once no more may join. */
  kind: string | undefined;
  /** Undefined if nothing came before the group. */
  readonly start: Promise<void> | undefined;
  readonly end: Promise<void>;
  finish(): void;
  running: number;
}

/**
 * Keeps the calls on each key in order, though one call may take several round trips. Calls of one kind that follow
 * each other take the same steps, so they go together and a busy key is still batched.
 */
export class KeyOrder {
  private readonly latest = new Map<string, Group>();

  async run<Result>(key: string, kind: string, task: () => Promise<Result>): Promise<Result> {
    const last = this.latest.get(key);
    const group = last?.kind === kind ? last : this.open(key, kind, last?.end);
    group.running++;
    try {
      if (group.start !== undefined) await group.start;
      return await task();
    } finally {
      if (--group.running === 0) {
        if (this.latest.get(key) === group) this.latest.delete(key);
        group.finish();
      }
    }
  }

  private open(key: string, kind: string, start: Promise<void> | undefined): Group {
    let finish!: () => void;
    const end = new Promise<void>((resolve) => (finish = resolve));
    const group: Group = { kind, start, end, finish, running: 0 };
    void Promise.resolve(start).then(() => (group.kind = undefined));
    this.latest.set(key, group);
    return group;
  }
}

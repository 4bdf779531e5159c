import type { Plan } from '../policy/plans.js';

/** The plan that one key's waiting calls share. */
export interface SharedPlan {
  plan: Plan;
  calls: number;
}

/** The plans of the keys that have calls waiting. A call under an old plan would hold up the key's later ones. */
export class WaitingPlans {
  private readonly byKey = new Map<string, SharedPlan>();

  get isEmpty(): boolean {
    return this.byKey.size === 0;
  }

  /** Takes note of what `plan` has just said of a key. Returns whether that moves waiting calls to another plan. */
  update(key: string, plan: Plan): boolean {
    const shared = this.byKey.get(key);
    if (shared === undefined) return false;
    const hasChanged = shared.plan.name !== plan.name;
    shared.plan = plan;
    return hasChanged;
  }

  async during<Result>(
    key: string,
    plan: Plan,
    wait: (shared: SharedPlan) => Promise<Result>,
  ): Promise<Result> {
    const shared = this.byKey.get(key) ?? { plan, calls: 0 };
    this.byKey.set(key, shared);
    shared.calls++;
    try {
      return await wait(shared);
    } finally {
      if (--shared.calls === 0) this.byKey.delete(key);
    }
  }
}

import type { Rule } from '@spillway/core';
import type { Log } from '../observe/log.js';
import { shapeOf } from './variants.js';

/** Rules of different strategies are kept apart by the store. Two windows of one strategy have one count. */
function cutsShort(one: Rule, other: Rule): boolean {
  if (one.name !== other.name) return false;
  if (one.strategy === other.strategy && shapeOf(one) !== shapeOf(other)) return true;
  return one.extra !== undefined && other.extra !== undefined && cutsShort(one.extra, other.extra);
}

export function warnOfClash(log: Log, limiter: string, { name }: Rule): void {
  log.warnOnce(
    'SPILLWAY_NAME_CONFLICT',
    `Two limiters named "${limiter}" use one store, and their rules "${name}" differ in window. They have one count, which the shorter window ends early, so the longer limit does not hold. Give each its own \`name\`.`,
  );
}

/** The rules that open limiters count by, under one name in one store. */
export class NamedRules {
  private readonly held = new Map<string, { readonly rule: Rule; limiters: number }>();

  /** The first of these rules that shares its count with a rule of another window. */
  findClash(rules: readonly Rule[]): Rule | undefined {
    const others = [...this.held.values()];
    return rules.find(
      (rule) => rule.variant === undefined && others.some((other) => cutsShort(rule, other.rule)),
    );
  }

  /** Adds a limiter's rules, and returns the function that takes them off again. */
  add(rules: readonly Rule[]): () => void {
    const ids = rules
      .filter((rule) => rule.variant === undefined)
      .map((rule) => {
        const id = JSON.stringify([rule.name, shapeOf(rule), rule.extra && shapeOf(rule.extra)]);
        const held = this.held.get(id) ?? { rule, limiters: 0 };
        this.held.set(id, held);
        held.limiters++;
        return id;
      });
    return () => {
      for (const id of ids.splice(0)) if (--this.held.get(id)!.limiters === 0) this.held.delete(id);
    };
  }
}

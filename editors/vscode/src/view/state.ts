import type { Witness } from '../protocol';

export interface Fact {
  text: string;
  change: 'added' | 'deleted' | 'kept';
  /** The fact has the truth value that the goal needs. */
  inGoal: boolean;
}

/** The facts after a step (0 is the initial state). Those that the step changed come first. */
export function factsAt(witness: Witness, position: number): Fact[] {
  const state = new Set(witness.initial);
  for (const { adds, deletes } of witness.steps.slice(0, position)) {
    for (const fact of deletes) state.delete(fact);
    for (const fact of adds) state.add(fact);
  }
  const { adds = [], deletes = [] } = witness.steps[position - 1] ?? {};
  for (const fact of adds) state.delete(fact);
  const negated = new Map(witness.goalNeeds.map((link) => [link.fact, link.negated]));
  const facts = (texts: Iterable<string>, change: Fact['change']) =>
    [...texts].sort().map((text) => ({ text, change, inGoal: negated.get(text) === (change === 'deleted') }));
  const kept = facts(state, 'kept').sort((a, b) => Number(b.inGoal) - Number(a.inGoal));
  return [...facts(adds, 'added'), ...facts(deletes, 'deleted'), ...kept];
}

export interface Value {
  fluent: string;
  value: string;
  /** What it was before the step, if the step changed it. */
  old?: string;
}

/** The values after a step. Those that the step changed come first, then those that the goal reads. */
export function valuesAt(witness: Witness, position: number): Value[] {
  const values = new Map(Object.entries(witness.initialValues ?? {}));
  for (const { changes = [] } of witness.steps.slice(0, position)) {
    for (const { fluent, to } of changes) values.set(fluent, to);
  }
  const old = new Map(witness.steps[position - 1]?.changes?.map(({ fluent, from }) => [fluent, from]));
  const isRead = (fluent: string) => witness.plots?.some(({ comparison }) => comparison.includes(fluent));
  const rank = (fluent: string) => (old.has(fluent) ? 0 : isRead(fluent) ? 1 : 2);
  return [...values]
    .sort(([a], [b]) => rank(a) - rank(b) || (a < b ? -1 : 1))
    .map(([fluent, value]) => ({ fluent, value, old: old.get(fluent) }));
}

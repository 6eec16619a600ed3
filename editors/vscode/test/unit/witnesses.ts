import type { Link, Step, Witness } from '../../src/protocol';

const location = { uri: 'file:///d.pddl', range: { start: { line: 0, character: 0 }, end: { line: 0, character: 1 } } };

export function link(fact: string, from: number, negated = false): Link {
  return { fact, from, negated };
}

export function step(parts: Partial<Step>): Step {
  return { place: '1', last: 1, action: '(act)', location, adds: [], deletes: [], needs: [], ...parts };
}

export function witness(parts: Partial<Witness>): Witness {
  const names = { uri: 'file:///p.pddl', problem: 'p', domain: 'd', role: 'flaw', goal: '(g)' };
  return {
    ...names,
    shortest: true,
    goalLocation: location,
    initial: [],
    goalNeeds: [],
    steps: [],
    length: parts.steps?.length ?? 0,
    cuts: [],
    ...parts,
  };
}

/** A witness whose steps and goal need facts of any earlier step. A seed always gives the same one. */
export function randomWitness(seed: number, length: number): Witness {
  let state = seed;
  const below = (n: number) => (state = (state * 48271) % 2147483647) % n;
  const needs = (position: number) =>
    Array.from({ length: below(4) }, (_, i) => link(`(f${i})`, below(position), below(4) === 0));
  return witness({
    steps: Array.from({ length }, (_, i) => step({ needs: needs(i + 1) })),
    goalNeeds: needs(length + 1),
  });
}

import assert from 'node:assert/strict';
import { it } from 'node:test';
import { factsAt } from '../../src/view/state';
import { link, step, witness } from './witnesses';

it('the state lists what the step changed, then what the goal needs, then the rest', () => {
  const sample = witness({
    initial: ['(a)', '(b)'],
    steps: [step({ adds: ['(z)'], deletes: ['(b)'] }), step({ adds: ['(c)'] })],
    goalNeeds: [link('(z)', 1), link('(b)', 1, true)],
  });
  const at = (position: number) =>
    factsAt(sample, position).map((fact) => `${fact.change} ${fact.text}${fact.inGoal ? '!' : ''}`);
  assert.deepEqual(at(0), ['kept (a)', 'kept (b)']);
  assert.deepEqual(at(1), ['added (z)!', 'deleted (b)!', 'kept (a)']);
  assert.deepEqual(at(2), ['added (c)', 'kept (z)!', 'kept (a)']);
  assert.deepEqual(at(3), ['kept (z)!', 'kept (a)', 'kept (c)']);
});

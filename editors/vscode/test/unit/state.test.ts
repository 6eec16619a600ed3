import assert from 'node:assert/strict';
import { it } from 'node:test';
import { readable } from '../../src/text';
import { factsAt, valuesAt } from '../../src/view/state';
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

it('the values list what the step changed first, and gain those that had none', () => {
  const sample = witness({
    initialValues: { '(a)': '1', '(b)': '2' },
    steps: [
      step({ changes: [{ fluent: '(b)', from: '2', to: '1/3' }] }),
      step({ changes: [{ fluent: '(c)', from: 'undefined', to: '5' }] }),
    ],
  });
  const at = (position: number) =>
    valuesAt(sample, position).map(({ fluent, old, value }) => `${fluent} ${old ? `${old}>` : ''}${readable(value)}`);
  assert.deepEqual(at(0), ['(a) 1', '(b) 2']);
  assert.deepEqual(at(1), ['(b) 2>1/3 (≈0.3333)', '(a) 1']);
  assert.deepEqual(at(2), ['(c) undefined>5', '(a) 1', '(b) 1/3 (≈0.3333)']);
});

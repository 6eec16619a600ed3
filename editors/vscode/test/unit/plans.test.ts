import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { plansOf, sideEffectsText } from '../../src/plans';

describe("a side effect's plans", () => {
  const effect = { kind: 'other-plan', message: 'm', problem: 'p', planLabel: 'now' };

  it('mark the steps that the other plan lacks, counting repeats', () => {
    const plans = plansOf({ ...effect, before: ['(a)', '(b)'], plan: ['(a)', '(a)'] });
    assert.deepEqual(
      plans.map(({ steps }) => steps.map(({ change }) => change)),
      [
        ['kept', 'deleted'],
        ['kept', 'added'],
      ],
    );
  });

  it('are folded where the server has folded them', () => {
    const long = { ...effect, plan: Array<string>(9).fill('(a)'), foldedPlan: [{ place: '1–9', action: '(a) × 9' }] };
    assert.equal(sideEffectsText([long]), ';; Side effect: m\n\n; p: now\n(a) × 9\n');
  });

  it('say where a stuck state and a returning flaw are reached', () => {
    const stuck = { ...effect, kind: 'stuck', planLabel: 'stuck after', plan: ['(a)'] };
    const returns = {
      ...effect,
      kind: 'flaw-returns',
      planLabel: 'witness',
      plan: ['(b t-2)'],
      copy: { object: 't-2' },
    };
    assert.equal(
      sideEffectsText([stuck, returns, { kind: 'untried', message: 'u' }]),
      ';; Side effect: m\n\n; p: stuck after\n(a)\n; Nothing can happen any more.\n\n' +
        ';; Side effect: m\n\n; p with t-2: witness\n(b t-2)\n; The flaw is reached.\n\n;; Side effect: u\n',
    );
  });
});

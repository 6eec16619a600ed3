import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { layOut, sizes } from '../../src/view/layout';
import { link, randomWitness, step, witness } from './witnesses';

const samples = Array.from({ length: 200 }, (_, i) => randomWitness(i + 1, i % 25));

describe('the picture', () => {
  it('leads one arrow from a supplied fact to all its uses, and none from the initial state', () => {
    const steps = [step({ needs: [link('(a)', 0)] }), step({ needs: [link('(b)', 1)] })];
    const { arrows } = layOut(witness({ steps, goalNeeds: [link('(b)', 1)] }));
    assert.deepEqual(
      arrows.map(({ from, uses, toGoal }) => [from, uses.map((use) => use.position), toGoal]),
      [[1, [2, 3], true]],
    );
  });

  it('joins each needed fact to the same fact on the card that supplies it', () => {
    for (const sample of samples) {
      const { cards, arrows } = layOut(sample);
      const linkAt = (position: number, y: number) => cards[position]?.rows.find((row) => row.y === y)?.link;
      const uses = arrows.flatMap((arrow) => arrow.uses.map((use) => ({ arrow, use })));
      const needs = [...sample.steps.flatMap(({ needs }) => needs), ...sample.goalNeeds];
      assert.equal(uses.length, needs.filter(({ from }) => from > 0).length);
      for (const { arrow, use } of uses) {
        assert.equal(linkAt(use.position, use.y)?.from, arrow.from);
        assert.deepEqual(linkAt(arrow.from, arrow.start), linkAt(use.position, use.y));
      }
    }
  });

  it('never draws two arrows over each other', () => {
    for (const { arrows } of samples.map((sample) => layOut(sample))) {
      for (const a of arrows) {
        assert.ok(arrows.every((b) => a === b || a.x !== b.x || a.end < b.start || b.end < a.start));
      }
    }
  });

  it('makes room for the cut above the step that it stops', () => {
    const sample = randomWitness(7, 3);
    const plain = layOut(sample).cards;
    const shifts = layOut(sample, 2).cards.map((card, i) => card.top - (plain[i]?.top ?? NaN));
    assert.deepEqual(shifts, [0, 0, sizes.cut, sizes.cut, sizes.cut]);
  });

  it("makes room for a cycle above a card's facts, and for its values below them", () => {
    const changes = [{ fluent: '(x)', from: '0', to: '9' }];
    const card = (parts = {}) => layOut(witness({ steps: [step({ needs: [link('(a)', 0)], ...parts })] })).cards[1];
    const [plain, folded] = [card(), card({ cycle: ['(lift)', '(press)'], changes })];
    assert.ok(plain?.rows[0] && folded?.rows[0]);
    assert.deepEqual(
      [folded.rows[0].y - plain.rows[0].y, folded.bottom - plain.bottom],
      [2 * sizes.row, 3 * sizes.row],
    );
  });

  it('keeps the arrows of a long witness within a narrow gutter', () => {
    const { arrows, width } = layOut(randomWitness(3, 500));
    assert.ok(arrows.length > 300 && width < 140);
    assert.ok(arrows.every(({ x }) => x > 0 && x < width));
  });
});

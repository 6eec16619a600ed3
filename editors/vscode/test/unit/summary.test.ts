import assert from 'node:assert/strict';
import { it } from 'node:test';
import { summary } from '../../src/text';

const repair = { modifications: [{ description: '' }], verified: true, minimal: false, level: 'wide' };

it('a summary says how far a repair is verified', () => {
  assert.equal(summary(repair), '1 modification, verified');
  assert.equal(summary({ ...repair, verifiedUpTo: 8 }), '1 modification, verified up to 8 copies');
  assert.equal(summary({ ...repair, anyNumber: true }), '1 modification, verified for any number');
  assert.equal(summary({ ...repair, anyDurations: false }), '1 modification, verified for these durations');
  assert.equal(summary({ ...repair, verified: false, anyDurations: true }), '1 modification, not verified');
});

import assert from 'node:assert/strict';
import { it } from 'node:test';
import { markedRegions } from '../../src/regions';

it('pairs nested region markers, and skips those without a partner', () => {
  const lines = [';;)', ';;( never closed', ';;( outer', '  ;;( inner', '(a) ;;)', '  ;;)', ';;)'];
  assert.deepEqual(markedRegions(lines.join('\r\n')), [
    [3, 5],
    [2, 6],
  ]);
});

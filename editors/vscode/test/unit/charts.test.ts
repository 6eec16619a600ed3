import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import type { Plot, Timeline } from '../../src/protocol';
import { placeAcross, positionAcross, renderPlots } from '../../src/view/plot';
import { labelled, renderTimeline } from '../../src/view/timeline';
import { step, witness } from './witnesses';

const cut = (step: number) => ({ repairId: '', title: '', step, sideEffectDetails: [] });
const all = (pattern: RegExp, markup = '') => [...markup.matchAll(pattern)].map((found) => found.slice(1).join(' '));

describe('a plot', () => {
  const steps = [step({ last: 1 }), step({ last: 99 }), step({ last: 100 })];
  const value = { expression: '(x)', first: '0', last: '2', heights: [0, 0, null, 1] };
  const bound = { expression: '1', first: '1', last: '1', heights: [0.5, 0.5, 0.5, 0.5] };
  const draw = (comparator: Plot['comparator']) => {
    const plot = { comparison: '', comparator, low: '0', high: '2', steps: [0, 1, 50, 100], value, bound };
    return renderPlots(witness({ steps, plots: [plot] }), cut(3))[0]?.markup;
  };

  it('breaks its curve where the value is undefined', () => {
    assert.deepEqual(all(/path class="curve" d="(.*?)"/g, draw('>')), ['M0 86L1 86M100 14']);
  });

  it('shades the side of the bound on which the comparison holds', () => {
    const edges = (['>', '≤', '='] as const).map((sign) => all(/path class="region" d=".*?V(\d+)/g, draw(sign)));
    assert.deepEqual(edges, [['0'], ['100'], []]);
  });

  it('has the cut just before the step that is stopped', () => {
    assert.deepEqual(all(/line class="stop" x1="(.*?)"/g, draw('>')), ['99.5%']);
  });

  it('gives folded steps their true width', () => {
    const sample = witness({ steps });
    assert.deepEqual([0, 1, 2, 3, 4].map((position) => placeAcross(sample, position)).join(), '0%,1%,99%,100%,100%');
    assert.deepEqual([0, 0.01, 0.5, 1.02].map((share) => positionAcross(sample, share)).join(), '0,1,2,3');
  });
});

describe('the timeline', () => {
  const instants = Object.entries({ '0.000': 0, '0.001': 0.02, '2.000': 0.5, '5.000': 1 });
  const timeline: Timeline = {
    instants: instants.map(([time, at]) => ({ time, at })),
    now: 2,
    rows: [
      { label: '(ended)', bars: [{ from: 0, to: 1, position: 1 }] },
      { label: '(going)', bars: [{ from: 1, to: 3, position: 2 }] },
    ],
  };
  const steps = [step({ mark: { row: 0, instant: 0 } }), step({ mark: { row: 1, instant: 1 } })];
  const markup = renderTimeline(witness({ steps, timeline }), cut(2))?.markup ?? '';

  it('splits a running action at the flaw, and names it for a screen reader', () => {
    const bars = all(/rect class="(\w+)" x="(.*?)" width="(.*?)"/g, markup);
    assert.deepEqual(bars, ['done 0% 2%', 'ahead 50% 50%', 'done 2% 48%']);
    assert.match(markup, /aria-label="Timeline. Flaw at 2.000. Still running: \(going\)."/);
  });

  it('has the cut at the event that is stopped', () => {
    assert.deepEqual(all(/text class="stop" x="(.*?)" y="(.*?)"/g, markup), ['2% 51']);
  });

  it('leaves out a time that would overlap another', () => {
    assert.deepEqual(labelled(timeline, 300), [0, 3]);
  });
});

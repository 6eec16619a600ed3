// Plots of the values that the goal reads, each against its bound. Places are in percent, so they fit any width.
import type { Curve, Cut, Plot, Witness } from '../protocol';
import { readable } from '../text';
import { html, type Html } from './html';

/** Room above and below the curves, so that a bound at the edge still has its shading. */
const margin = 14;
const maxDots = 40;
const sides = { '<': 'below', '≤': 'at or below', '=': 'at', '≥': 'at or above', '>': 'above', '≠': 'off' };

export const percent = (share: number) => `${round(share * 100)}%`;
const round = (n: number) => Math.round(n * 100) / 100;
const down = (height: number) => round(100 - margin - height * (100 - 2 * margin));
const total = ({ steps }: Witness) => Math.max(1, steps.at(-1)?.last ?? 0);

/** Where the state after a card lies across a plot. */
export function placeAcross(witness: Witness, position: number): string {
  return percent((witness.steps[Math.min(position, witness.steps.length) - 1]?.last ?? 0) / total(witness));
}

/** The card that leads to the state at a share of a plot's width. */
export function positionAcross(witness: Witness, share: number): number {
  const step = Math.min(Math.round(share * total(witness)), total(witness));
  return step > 0 ? witness.steps.findIndex(({ last }) => last >= step) + 1 : 0;
}

export function renderPlots(witness: Witness, cut: Cut | undefined): Html[] {
  return (witness.plots ?? []).map((plot) => renderPlot(witness, plot, cut));
}

function renderPlot(witness: Witness, plot: Plot, cut: Cut | undefined): Html {
  const { value, bound, comparator, low, high } = plot;
  const across = plot.steps.map((step) => round((step / total(witness)) * 100));
  const dot = (height: number | null, i: number) =>
    height !== null &&
    (across.length <= maxDots || i === across.length - 1) &&
    html`<circle class="${i === across.length - 1 && 'last'}" cx="${across[i]}%" cy="${down(height)}%" r="3.5" />`;
  const stopped = cut && witness.steps[cut.step - 1];
  const cutAt = stopped && percent((stopped.last - 0.5) / total(witness));
  const meaning = `${value.expression} ${comparator} ${bound.expression}`;
  const summary = `${value.expression} ${course(value)}, against ${bound.expression} ${course(bound)}. The values lie from ${low} to ${high}.`;
  const end = witness.timeline ? `at ${witness.steps.at(-1)?.place.replace(/.*–/, '')}` : `step ${witness.length}`;
  const shading = shade(plot, across);
  return html`<figure class="plot">
    <figcaption>
      <span><i class="key curve"></i><code>${value.expression}</code> ${course(value)}</span>
      <span><i class="key bound"></i>${bound.expression === bound.last ? `bound ${bound.last}` : html`<code>${bound.expression}</code> ${course(bound)}`}</span>
      ${shading && html`<span title="${meaning}"><i class="key region"></i>${sides[comparator]} the bound</span>`}
    </figcaption>
    <div class="scale" aria-hidden="true"><span title="${high}">${high}</span><span title="${low}">${low}</span></div>
    <div class="area" role="img" aria-label="${summary}">
      <svg>
        <svg viewBox="0 0 100 100" preserveAspectRatio="none">
          ${shading && html`<path class="region" d="${shading}" />`}
          <path class="grid" d="M0 ${down(0)}H100M0 ${down(1)}H100" />
          <path class="bound" d="${trace(bound, across)}" />
          <path class="curve" d="${trace(value, across)}" />
        </svg>
        ${cutAt && html`<line class="stop" x1="${cutAt}" x2="${cutAt}" y1="0" y2="100%" /><text class="stop" x="${cutAt}" y="100%" dx="-3" dy="-2">✂&#xFE0E;</text>`}
        <rect class="cursor" width="1" height="100%" />
        ${value.heights.map(dot)}
      </svg>
    </div>
    <div class="ends" aria-hidden="true"><span>initially</span>${witness.timeline && html`<span>event by event</span>`}<span>${end}</span></div>
  </figure>`;
}

function course({ first, last, heights }: Curve): string {
  const isConstant = first === last && heights.every((height) => height === heights[0]);
  return isConstant ? `= ${readable(last)}` : `${first} → ${readable(last)}`;
}

/** The stretches in which a curve is defined, each as its points. */
function stretches({ heights }: Curve, across: number[]): [number, number][][] {
  const all: [number, number][][] = [];
  heights.forEach((height, i) => {
    if (height === null) return;
    if ((heights[i - 1] ?? null) === null) all.push([]);
    all.at(-1)?.push([across[i] ?? 0, down(height)]);
  });
  return all;
}

const line = (points: [number, number][]) => `M${points.map((point) => point.join(' ')).join('L')}`;

function trace(curve: Curve, across: number[]): string {
  return stretches(curve, across).map(line).join('');
}

/** The side of the bound on which the comparison holds, if there is one. */
function shade({ comparator, bound }: Plot, across: number[]): string | undefined {
  const edge = { '<': 100, '≤': 100, '>': 0, '≥': 0, '=': undefined, '≠': undefined }[comparator];
  if (edge === undefined) return undefined;
  return stretches(bound, across)
    .map((points) => `${line(points)}V${edge}H${points[0]?.[0]}z`)
    .join('');
}

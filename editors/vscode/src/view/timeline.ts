// The timeline of a witness with durations: a row for each action and timed literal, and a line at the goal's moment.
import type { Bar, Cut, Timeline, Witness } from '../protocol';
import { count } from '../text';
import { html, type Html } from './html';
import { percent } from './plot';

/** In pixels, as in the style sheet. */
const [rowHeight, barHeight, top, foot] = [22, 12, 18, 16];
const middle = (row: number) => top + (row + 0.5) * rowHeight;

export function timeOfGoal({ instants, now }: Timeline): string {
  return instants[now]?.time ?? '0';
}

export function renderTimeline(witness: Witness, cut: Cut | undefined): Html | undefined {
  const { timeline } = witness;
  if (!timeline?.rows.length) return undefined;
  const { instants, now, rows, omitted } = timeline;
  const x = (instant: number) => percent(instants[instant]?.at ?? 0);
  const bottom = top + rows.length * rowHeight;
  const moment = `${witness.role === 'flaw' ? 'Flaw' : 'Goal'} at ${timeOfGoal(timeline)}`;
  const stopped = cut && witness.steps[cut.step - 1];
  const goesOn = rows.filter(({ bars }) => bars.some(({ to }) => to > now)).map(({ label }) => label);
  const summary = `Timeline. ${moment}.${goesOn.length > 0 ? ` Still running: ${goesOn.join(', ')}.` : ''}`;
  // The style sheet shows the set that fits.
  const ticks = Object.entries({ narrow: 160, wide: 300 }).map(([kind, width]) =>
    labelled(timeline, width).map(
      (i) => html`<text class="tick ${kind}" x="${x(i)}" y="${bottom + foot - 3}">${instants[i]?.time}</text>`,
    ),
  );
  const events = witness.steps.map(
    ({ mark, place, action }, i) =>
      mark &&
      html`<circle class="event" data-position="${i + 1}" cx="${x(mark.instant)}" cy="${middle(mark.row)}" r="8"><title>At ${place}: ${action}</title></circle>`,
  );
  const cutAt = stopped?.mark && { x: x(stopped.mark.instant), y: middle(stopped.mark.row) };
  return html`<figure class="timeline">
    <div class="labels" aria-hidden="true">
      ${rows.map(({ label, literal }) => html`<code class="${literal && 'literal'}" title="${label}">${label}</code>`)}
    </div>
    <div class="area" role="img" aria-label="${summary}">
      <svg height="${bottom + foot}">
        ${instants.map((_, i) => html`<line class="grid" x1="${x(i)}" x2="${x(i)}" y1="${top}" y2="${bottom}" />`)}
        ${rows.map(({ bars, literal }, row) => bars.map((bar) => renderBar(timeline, bar, middle(row), literal)))}
        <line class="moment" x1="${x(now)}" x2="${x(now)}" y1="${top - 3}" y2="${bottom}" />
        <text class="moment ${(instants[now]?.at ?? 0) > 0.85 && 'late'}" x="${x(now)}" y="${top - 7}">${moment}</text>
        ${ticks}${events}
        ${cutAt && html`<text class="stop" x="${cutAt.x}" y="${cutAt.y}" dx="-12" dy="5">✂&#xFE0E;</text>`}
      </svg>
    </div>
    <figcaption>
      ${goesOn.length > 0 && html`<span><i class="key ahead"></i>yet to run</span>`}
      ${rows.some(({ literal }) => literal) && html`<span><i class="key literal"></i>timed literal</span>`}
      ${cutAt && html`<span><b class="stop">✂&#xFE0E;</b> the repair's cut</span>`}
      ${omitted && html`<span>${count(omitted, 'earlier step')} left out</span>`}
      <span>close times are spread apart</span>
    </figcaption>
  </figure>`;
}

function renderBar({ instants, now }: Timeline, { from, to, position }: Bar, y: number, literal?: true): Html {
  const at = (instant: number) => instants[instant]?.at ?? 0;
  const part = (kind: string, start: number, end: number) =>
    start < end &&
    html`<rect class="${kind}" x="${percent(at(start))}" width="${percent(at(end) - at(start))}" y="${y - barHeight / 2}" height="${barHeight}" rx="2" />`;
  // An action that has only just started still shows that it has.
  const point = html`<svg x="${percent(at(from))}" y="${y}"><path class="${literal ? 'literal' : 'done'}" d="${literal ? 'M0 -6l6 6l-6 6l-6 -6z' : 'M-2 -6h6v12h-6z'}" /></svg>`;
  return html`<g class="bar" data-position="${position}">
    ${part('ahead', now, to)}${part('done', from, Math.min(to, now))}${(from === to || from === now) && point}
  </g>`;
}

/** The instants whose times have room on an axis of a width in pixels. That of the goal stands above it. */
export function labelled({ instants, now }: Timeline, width: number): number[] {
  const perCharacter = 6;
  const apart = (i: number, j: number) => {
    const [a, b] = [instants[i], instants[j]];
    return a && b && Math.abs(a.at - b.at) * width >= ((a.time.length + b.time.length) / 2 + 0.5) * perCharacter;
  };
  const chosen: number[] = [];
  for (const i of instants.keys()) if (i !== now && chosen.every((other) => apart(i, other))) chosen.push(i);
  return chosen;
}

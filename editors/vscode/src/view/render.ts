import type { Cut, SideEffect, Status, Witness } from '../protocol';
import { count, cutShort, readable, shortTitle } from '../text';
import { html, type Html } from './html';
import { layOut, type Arrow, type Card, type Row } from './layout';
import { renderPlots } from './plot';
import type { Remark } from './remarks';
import { renderPlans, renderSideEffects } from './sideEffects';
import { factsAt, valuesAt } from './state';
import { renderTimeline, timeOfGoal } from './timeline';

const roles: Record<string, string> = { keep: 'Kept goal', live: 'Live goal' };

/** The parts of the view that stay the same from step to step. The plans of `effect` take the place of the witness. */
export function renderWitness(witness: Witness, cut: Cut | undefined, effect?: SideEffect): Html {
  const { cards, arrows, width, height } = layOut(witness, cut?.step);
  const isFlaw = witness.role === 'flaw' || witness.trap === true;
  return html`<header>
      <h1>
        <span class="badge ${isFlaw ? 'flaw' : 'keep'}">${roles[witness.role] ?? 'Flaw'}</span>
        <code>${witness.problem}</code>
        ${verdict(witness)}
        ${witness.shortest && witness.length > 1 && html`<small>no ${witness.trap ? 'trap' : 'plan'} is shorter</small>`}
      </h1>
      ${witness.trapReason && html`<p id="reason">After it, ${witness.trapReason}.</p>`}
      <p id="notice" role="status"></p>
      ${cut && renderRepairs(witness, cut, effect)}
      <nav aria-label="Steps" ${effect && html`hidden`}>
        <button id="back" title="Previous step (Left or Up)">‹ Back</button>
        <button id="forward" title="Next step (Right or Down)">Forward ›</button>
        <span id="progress"></span>
        <button id="export" title="Save the witness as a plan file">Export…</button>
      </nav>
    </header>
    ${effect && renderPlans(effect)}
    <div id="charts" class="${isFlaw ? 'flaw' : 'keep'}" ${effect && html`hidden`}>${[renderTimeline(witness, cut), renderPlots(witness, cut)]}</div>
    <main ${effect && html`hidden`}>
      <div id="picture" class="${isFlaw ? 'flaw' : 'keep'}">
        <svg width="${width}" height="${height}" aria-hidden="true">${arrows.map((arrow) => renderArrow(arrow, width))}</svg>
        <div id="cards" role="listbox" tabindex="0" aria-label="Steps. Arrow keys move, Enter goes to the source.">
          ${cards.map((card) => renderCard(witness, card, cut))}
        </div>
      </div>
      <section id="state" tabindex="0" aria-label="State"></section>
    </main>`;
}

function verdict({ length, trap, steps }: Witness): string {
  if (trap) return `is lost after a trap of ${count(length, 'step')}`;
  return steps.length > 0 ? `is reachable in ${count(length, 'step')}` : 'holds from the start';
}

function renderRepairs({ cuts, alternativesCutShort }: Witness, chosen: Cut, effect: SideEffect | undefined): Html {
  const title = shortTitle(chosen.title);
  const option = (cut: Cut) => html`<option ${cut === chosen && html`selected`}>${shortTitle(cut.title)}</option>`;
  // The list of repairs has room for one short line.
  const [inView, all] = [title.slice(0, 70).toLowerCase(), chosen.modifications ?? [title]];
  const lines = title.length > 70 && !all.every((line) => inView.includes(line.toLowerCase())) ? all : [];
  return html`<div class="repairs">
      <select id="repair" aria-label="Repair" title="${title}">
${cuts.map(option)}${alternativesCutShort && html`<option disabled>${cutShort}</option>`}
</select>
      <button id="preview">Preview</button>
      <button id="apply" class="primary">Apply</button>
    </div>
    <div id="details">${lines.map((line) => html`<p class="modification"><code>${line}</code></p>`)}</div>
    <div id="effects">${renderSideEffects(chosen.sideEffectDetails, effect)}</div>`;
}

function renderArrow({ from, start, uses, toGoal, x }: Arrow, edge: number): Html {
  const bend = 6;
  const trunk = `M${edge} ${start}H${x + bend}Q${x} ${start} ${x} ${start + bend}`;
  return html`${uses
    .map(
      ({ position, y }, i) =>
        html`<g class="arrow ${toGoal && i === uses.length - 1 && 'to-goal'}" data-from="${from}" data-to="${position}">
        <path d="${trunk}V${y - bend}Q${x} ${y} ${x + bend} ${y}H${edge - 6}" />
        <path class="tip" d="M${edge - 1} ${y}l-6 -3.5v7z" />
      </g>`,
    )
    .reverse()}`;
}

function renderCard(witness: Witness, { position, above, rows, below }: Card, cut: Cut | undefined): Html {
  const step = witness.steps[position - 1];
  const isGoal = position > witness.steps.length;
  const goal = witness.trap ? 'The goal is lost for good' : 'Goal';
  const note = step?.outcome ? `outcome ${step.outcome}` : step?.note;
  const head = step
    ? html`<span class="number">${witness.timeline && 'at '}${step.place}</span><code class="action">${step.action}</code>
        ${note && html`<small>${note}</small>`}`
    : html`<strong>${isGoal ? goal : 'Initial state'}</strong>
        ${isGoal && witness.timeline && html`<small>at ${timeOfGoal(witness.timeline)}</small>`}`;
  const isStopped = cut !== undefined && position >= cut.step;
  const goalText = witness.trap
    ? 'With the repair, the goal stays reachable'
    : 'With the repair, the goal no longer holds';
  const cutText = step ? `The repair stops ${witness.timeline ? 'it here' : `step ${step.place}`}` : goalText;
  return html`${position === cut?.step && html`<div class="cut" id="cut" role="presentation"><span>✂&#xFE0E; ${cutText}</span></div>`}
    <div
      id="card-${position}"
      class="card ${isGoal && 'goal'} ${isStopped && 'stopped'} ${step?.omitted && 'omitted'}"
      role="option"
      data-position="${position}"
      ${position === cut?.step && html`aria-describedby="cut"`}
    >
      <div class="head" title="${isGoal ? witness.goal : step?.action}">${head}</div>
      ${above.map(renderRemark)}${rows.map((row) => renderRow(witness, row))}${below.map(renderRemark)}
    </div>`;
}

function renderRemark({ verb, text }: Remark): Html {
  return html`<div class="row ${verb}" title="${text}"><span class="verb">${verb}</span><code>${text}</code></div>`;
}

function renderRow({ steps, timeline }: Witness, { kind, link }: Row): Html {
  const supplier = steps[link.from - 1];
  const source = supplier ? `${timeline ? 'since' : 'from'} ${supplier.place}` : 'initially';
  const literal = link.negated ? `(not ${link.fact})` : link.fact;
  return html`<div class="row ${kind}" title="${literal}">
    <span class="verb">${kind}</span><code>${literal}</code>
    ${kind === 'needs' && html`<small>${source}</small>`}
  </div>`;
}

export function describePosition({ steps, length, trap, timeline }: Witness, position: number): string {
  const step = steps[position - 1];
  if (position === 0) return 'Initial state';
  if (!step) return trap ? 'Goal lost' : 'Goal reached';
  if (timeline) return `At ${step.place}: ${step.action}`;
  return `${step.place === String(step.last) ? 'Step' : 'Steps'} ${step.place} of ${length}`;
}

export function renderState(witness: Witness, position: number): Html {
  const step = witness.steps[Math.min(position, witness.steps.length) - 1];
  const values = valuesAt(witness, position).map(
    ({ fluent, value, old }) =>
      html`<li class="value ${old !== undefined && 'changed'}">
        <code>${fluent}</code><code class="amount">${old !== undefined && `${old} → `}<b>${readable(value)}</b></code>
      </li>`,
  );
  const running = step?.running?.map((action) => html`<li><code>${action}</code></li>`) ?? [];
  const signs = { added: '+', deleted: '−', kept: '' };
  const facts = factsAt(witness, position).map(
    ({ text, change, inGoal }) =>
      html`<li class="${change}">
        <span class="sign" ${change !== 'kept' && html`role="img" aria-label="${change}"`}>${signs[change]}</span>
        <code>${text}</code>${inGoal && html`<span class="tag">goal</span>`}
      </li>`,
  );
  const after = step && (witness.timeline ? `State at ${step.place}` : `State after step ${step.last}`);
  return html`${running.length > 0 && html`<h2>Running</h2><ul id="running">${running}</ul>`}
    <h2>${after ?? 'Initial state'}</h2>
    ${values.length > 0 && html`<ul id="values">${values}</ul>`}
    ${facts.length > 0 ? html`<ul>${facts}</ul>` : html`<p>No fact holds.</p>`}`;
}

/** The page when there is no witness. That alone does not mean safe: only the server's verdict may say so. */
export function renderNoWitness(status: Status | undefined): Html {
  const isSafe = status?.state === 'safe';
  return html`<div class="empty ${isSafe && 'safe'}" role="status">
    <svg viewBox="0 0 24 24" width="64" height="64" aria-hidden="true">
      <path d="M12 2l8 3v7c0 5-4 8.5-8 10c-4-1.5-8-5-8-10v-7z" />
      ${isSafe && html`<path d="M8 12l3 3l5-6" />`}
    </svg>
    <h1>${status?.text || 'No witness'}</h1>
    <p>${isSafe ? 'No plan reaches the flaw any more.' : 'A witness appears here when one is found.'}</p>
  </div>`;
}

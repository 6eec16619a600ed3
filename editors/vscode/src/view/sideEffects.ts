// A repair's side effects in the witness view: a line for each, and its plans in the place of the witness.
import { plansOf, type Plan } from '../plans';
import type { SideEffect } from '../protocol';
import { html, type Html } from './html';

/** `shown` is the one whose plans are open. */
export function renderSideEffects(effects: SideEffect[], shown: SideEffect | undefined): Html {
  return html`${effects.map((effect, i) => {
    const isShown = effect === shown;
    const plans = plansOf(effect).length;
    const button = html`<button id="effect-${i}" class="link" data-effect="${i}" aria-expanded="${String(isShown)}">
      ${isShown ? 'Back to the witness' : plans > 1 ? 'Compare the plans' : 'Show the plan'}
    </button>`;
    return html`<p class="effect"><strong>Side effect:</strong> ${effect.message} ${plans > 0 && button}</p>`;
  })}`;
}

export function renderPlans(effect: SideEffect): Html {
  return html`<section id="plans" tabindex="0" aria-label="Plans of the side effect">${plansOf(effect).map(renderPlan)}</section>`;
}

function renderPlan({ heading, steps, end }: Plan): Html {
  const items = steps.map(
    ({ place, action, change }) =>
      html`<li class="${change}">
        <span class="number">${place}</span><code>${action}</code>
        ${change !== 'kept' && html`<span class="tag">${change === 'added' ? 'new' : 'gone'}</span>`}
      </li>`,
  );
  return html`<div class="plan">
    <h2>${heading}</h2>
    <ol>${items}</ol>
    ${end && html`<p class="end">${end}</p>`}
  </div>`;
}

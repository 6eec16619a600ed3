// The script of the witness view's page.
import type { Cut, SideEffect, Witness } from '../protocol';
import type { Request, Update } from '../witness/messages';
import { sizes } from './layout';
import { placeAcross, positionAcross } from './plot';
import { describePosition, renderNoWitness, renderState, renderWitness } from './render';
import './view.css';
import './charts.css';

declare function acquireVsCodeApi(): { postMessage(request: Request): void };
const extension = acquireVsCodeApi();

let witness: Witness | null = null;
let position = 0;
let chosen: Cut | undefined;
/** The message of the side effect whose plans are open. */
let openEffect: string | undefined;

function element(id: string): HTMLElement {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no element ${id}`);
  return found;
}

function currentCut(): Cut | undefined {
  // Each edit gives the repairs new ids, so the chosen one is found again by its text.
  const text = (cut?: Cut) => JSON.stringify([cut?.title, cut?.modifications]);
  return witness?.cuts.find((cut) => text(cut) === text(chosen)) ?? witness?.cuts[0];
}

function currentEffect(): SideEffect | undefined {
  return currentCut()?.sideEffectDetails.find(({ message }) => message === openEffect);
}

function receive({ witness: next, status, opened }: Update): void {
  // While the user types, the old witness is more use than an empty page.
  const isPending = !next && status !== undefined && ['checking', 'errors', 'stale'].includes(status.state);
  if (next && (opened || JSON.stringify(next) !== JSON.stringify(witness))) {
    if (next.uri !== witness?.uri || next.problem !== witness.problem) position = 0;
    if (opened) openEffect = undefined;
    witness = next;
    draw(next);
    if (opened) element('cards').focus({ preventScroll: true });
  } else if (!next && !(isPending && witness)) {
    witness = null;
    document.body.innerHTML = renderNoWitness(status).markup;
  }
  if (!witness) return;
  element('notice').textContent = isPending ? `Out of date. ${status.text}` : '';
  for (const control of document.querySelectorAll('#preview, #apply, #export')) {
    control.toggleAttribute('disabled', isPending);
  }
}

function draw(shown: Witness): void {
  const focused = document.activeElement?.id ?? '';
  const scrolled = document.getElementById('picture')?.scrollTop ?? 0;
  document.body.innerHTML = renderWitness(shown, currentCut(), currentEffect()).markup;
  element('picture').scrollTop = scrolled;
  if (document.hasFocus()) document.getElementById(focused)?.focus({ preventScroll: true });
  select(position);
}

function select(wanted: number): void {
  if (!witness) return;
  position = Math.max(0, Math.min(wanted, witness.steps.length + 1));
  const here = String(position);
  for (const card of document.querySelectorAll<HTMLElement>('.card')) {
    card.ariaSelected = String(card.dataset.position === here);
  }
  for (const mark of document.querySelectorAll<SVGElement>('.event')) {
    mark.classList.toggle('current', mark.dataset.position === here);
  }
  for (const cursor of document.querySelectorAll('.cursor')) cursor.setAttribute('x', placeAcross(witness, position));
  for (const arrow of document.querySelectorAll<SVGElement>('.arrow')) {
    arrow.classList.toggle('current', arrow.dataset.from === here || arrow.dataset.to === here);
  }
  element('cards').setAttribute('aria-activedescendant', `card-${here}`);
  element('back').ariaDisabled = String(position === 0);
  element('forward').ariaDisabled = String(position > witness.steps.length);
  element('progress').textContent = describePosition(witness, position);
  element('state').innerHTML = renderState(witness, position).markup;
}

function moveTo(wanted: number): void {
  select(wanted);
  element(`card-${position}`).scrollIntoView({ block: 'nearest' });
}

function reveal(focus: boolean): void {
  if (position > 0) extension.postMessage({ kind: 'reveal', position, focus });
}

function onClick(event: MouseEvent): void {
  const clicked = (event.target as Element).closest<HTMLElement | SVGElement>('[data-position], .plot .area, button');
  const repairId = currentCut()?.repairId;
  if (!clicked) return;
  const { id } = clicked;
  if (clicked.matches('.card')) {
    select(Number(clicked.dataset.position));
    reveal(false);
  } else if (clicked.dataset.position) {
    moveTo(Number(clicked.dataset.position));
  } else if (clicked.matches('.area') && witness) {
    const { left, width } = clicked.getBoundingClientRect();
    moveTo(positionAcross(witness, (event.clientX - left) / width));
  } else if (clicked.dataset.effect && witness) {
    const message = currentCut()?.sideEffectDetails[Number(clicked.dataset.effect)]?.message;
    openEffect = message === openEffect ? undefined : message;
    draw(witness);
  } else if (id === 'back' || id === 'forward') {
    moveTo(position + (id === 'back' ? -1 : 1));
  } else if (id === 'export') {
    extension.postMessage({ kind: id });
  } else if ((id === 'preview' || id === 'apply') && repairId !== undefined) {
    extension.postMessage({ kind: id, repairId });
  }
}

function onKey(event: KeyboardEvent): void {
  const target = event.target as Element;
  // In the list of repairs, the charts and the list of facts, the arrow keys keep their usual meaning.
  if (!witness || event.ctrlKey || event.metaKey || event.altKey || target.matches('select, #state, #charts')) return;
  if (currentEffect()) return;
  const [back, forward] = [position - 1, position + 1];
  const moves: Record<string, number> = {
    ArrowLeft: back,
    ArrowUp: back,
    ArrowRight: forward,
    ArrowDown: forward,
    Home: 0,
    End: Infinity,
  };
  const wanted = moves[event.key];
  if (wanted !== undefined) {
    event.preventDefault();
    moveTo(wanted);
  } else if (event.key === 'Enter' && !target.matches('button')) {
    reveal(true);
  }
}

function onChooseRepair(event: Event): void {
  if (!witness) return;
  chosen = witness.cuts[(event.target as HTMLSelectElement).selectedIndex];
  openEffect = undefined;
  draw(witness);
  element('cut').scrollIntoView({ block: 'nearest' });
}

for (const [name, size] of Object.entries(sizes)) document.body.style.setProperty(`--${name}`, `${size}px`);
document.addEventListener('click', onClick);
document.addEventListener('keydown', onKey);
document.addEventListener('change', onChooseRepair);
window.addEventListener('message', (event: MessageEvent<Update>) => receive(event.data));
extension.postMessage({ kind: 'ready' });

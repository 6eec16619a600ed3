// The picture of a witness: a column of cards (the initial state, each step, the goal) that list the facts they need
// and supply, and beside it a gutter of arrows from supplier to user. Facts stand in the cards, so no label can overlap.
import type { Link, Witness } from '../protocol';
import { remarksOn, type Remarks } from './remarks';

/** In pixels. The style sheet gets them as variables. */
export const sizes = { head: 26, row: 19, foot: 5, gap: 8, cut: 34 };
const [laneWidth, widestGutter, firstLane] = [11, 130, 16];

export interface Row {
  kind: 'needs' | 'supplies';
  link: Link;
  y: number;
}

export interface Card extends Remarks {
  /** 0 is the initial state, steps count from 1, and the goal comes last. */
  position: number;
  top: number;
  bottom: number;
  rows: Row[];
}

/** One supplied fact, with every use of it. */
export interface Arrow {
  from: number;
  start: number;
  uses: { position: number; y: number }[];
  end: number;
  toGoal: boolean;
  x: number;
}

export interface Picture {
  cards: Card[];
  arrows: Arrow[];
  width: number;
  height: number;
}

const key = (link: Link) => `${link.from} ${String(link.negated)} ${link.fact}`;

/** Lays a witness out, leaving room above the card at position `cut`. */
export function layOut(witness: Witness, cut?: number): Picture {
  const cards = stackCards(witness, cut);
  const arrows = connect(cards);
  const lanes = assignLanes(arrows);
  const last = Math.max(0, ...lanes);
  const spacing = Math.min(laneWidth, (widestGutter - firstLane) / Math.max(last, 1));
  const width = Math.ceil(firstLane + last * spacing) + 2;
  arrows.forEach((arrow, i) => (arrow.x = width - firstLane - (lanes[i] ?? 0) * spacing));
  return { cards, arrows, width, height: cards.at(-1)?.bottom ?? 0 };
}

function stackCards(witness: Witness, cut: number | undefined): Card[] {
  const needs = [[], ...witness.steps.map((step) => step.needs), witness.goalNeeds];
  const supplies = needs.map(() => new Map<string, Link>());
  for (const link of needs.flat()) {
    // What holds from the start gets a note instead of an arrow: those would fill the gutter.
    if (link.from > 0) supplies[link.from]?.set(key(link), link);
  }
  let y = 0;
  return needs.map((needed, position) => {
    const top = y + (position === cut ? sizes.cut : 0);
    const links = [...needed, ...(supplies[position]?.values() ?? [])];
    const { above, below } = remarksOn(witness, position);
    const rows = links.map((link, i): Row => {
      const y = top + sizes.head + (above.length + i + 0.5) * sizes.row;
      return { kind: i < needed.length ? 'needs' : 'supplies', link, y };
    });
    const lines = above.length + rows.length + below.length;
    const bottom = top + sizes.head + (lines > 0 ? lines * sizes.row + sizes.foot : 0);
    y = bottom + sizes.gap;
    return { position, top, bottom, above, rows, below };
  });
}

/** Returns the arrows, shortest first. */
function connect(cards: Card[]): Arrow[] {
  const arrows = new Map<string, Arrow>();
  for (const { position, rows } of cards) {
    for (const { kind, link, y } of rows) {
      const arrow = arrows.get(key(link));
      if (kind === 'supplies') {
        arrows.set(key(link), { from: position, start: y, uses: [], end: y, toGoal: false, x: 0 });
      } else if (arrow) {
        arrow.uses.push({ position, y });
        arrow.end = y;
        arrow.toGoal = position === cards.length - 1;
      }
    }
  }
  return [...arrows.values()].sort((a, b) => a.end - a.start - (b.end - b.start));
}

/** Gives each arrow a lane (a vertical track in the gutter): the nearest to the cards in which it overlaps no other. */
function assignLanes(arrows: Arrow[]): number[] {
  const lanes: Arrow[][] = [];
  return arrows.map((arrow) => {
    const free = lanes.findIndex((lane) => lane.every((other) => other.end < arrow.start || arrow.end < other.start));
    const lane = free < 0 ? lanes.length : free;
    (lanes[lane] ??= []).push(arrow);
    return lane;
  });
}

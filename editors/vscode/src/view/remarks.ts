// The lines of a card that no arrow touches.
import type { Witness } from '../protocol';
import { readable } from '../text';

export interface Remark {
  verb: 'repeats' | 'changes' | 'running';
  text: string;
}

/** They stand above and below the facts that the card needs and supplies. */
export interface Remarks {
  above: Remark[];
  below: Remark[];
}

export function remarksOn({ steps }: Witness, position: number): Remarks {
  if (position > steps.length) return { above: [], below: remarks('running', steps.at(-1)?.running ?? [], 6) };
  const { cycle = [], changes = [] } = steps[position - 1] ?? {};
  const changed = changes.map(({ fluent, from, to }) => `${fluent} ${from} → ${readable(to)}`);
  return { above: remarks('repeats', cycle, Infinity), below: remarks('changes', changed, 6) };
}

/** What this leaves out is in the state. */
function remarks(verb: Remark['verb'], texts: string[], most: number): Remark[] {
  const shown = texts.length > most ? [...texts.slice(0, most - 1), `and ${texts.length - most + 1} more`] : texts;
  return shown.map((text) => ({ verb, text }));
}

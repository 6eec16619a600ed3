// The plans that show a side effect, for the witness view and the preview.
import type { Line, SideEffect } from './protocol';

export interface Plan {
  heading: string;
  /** A step is added or deleted if the other of two plans lacks it. */
  steps: (Line & { change: 'added' | 'deleted' | 'kept' })[];
  /** What holds after the last step. */
  end?: string;
}

const ends: Record<string, string> = {
  stuck: 'Nothing can happen any more.',
  trap: 'The goal is lost for good.',
  'flaw-returns': 'The flaw is reached.',
};

/** The kept plan before and now, or the one plan, or none. */
export function plansOf(effect: SideEffect): Plan[] {
  const { kind, problem, planLabel = 'plan', copy } = effect;
  const [plan, before] = [effect.foldedPlan ?? numbered(effect.plan), effect.foldedBefore ?? numbered(effect.before)];
  if (before.length > 0) {
    return [
      { heading: `${problem}: before`, steps: compare(before, plan, 'deleted') },
      { heading: `${problem}: ${planLabel}`, steps: compare(plan, before, 'added') },
    ];
  }
  const heading = `${problem}${copy ? ` with ${copy.object}` : ''}: ${planLabel}`;
  return plan.length > 0 ? [{ heading, steps: compare(plan, plan, 'added'), end: ends[kind] }] : [];
}

function numbered(plan: string[] = []): Line[] {
  return plan.map((action, i) => ({ place: String(i + 1), action }));
}

function compare(plan: Line[], other: Line[], change: 'added' | 'deleted'): Plan['steps'] {
  const unmatched = other.map(({ action }) => action);
  return plan.map(({ place, action }) => {
    const at = unmatched.indexOf(action);
    if (at >= 0) unmatched.splice(at, 1);
    return { place, action, change: at >= 0 ? 'kept' : change };
  });
}

/** Breaks the lines, since the text is shown in a narrow column. */
function comment(text: string): string[] {
  return (text.match(/\S.{0,49}(?=\s|$)|\S+/g) ?? []).map((line) => `;; ${line}`);
}

/** Side effects as PDDL: comments, and plans as in a plan file. */
export function sideEffectsText(effects: SideEffect[]): string {
  const notes = { added: ' ; new', deleted: ' ; gone', kept: '' };
  const planLines = ({ heading, steps, end }: Plan) => [
    '',
    `; ${heading}`,
    ...steps.map(({ action, change }) => action + notes[change]),
    ...(end ? [`; ${end}`] : []),
  ];
  const parts = effects.map((effect) => [
    ...comment(`Side effect: ${effect.message}`),
    ...plansOf(effect).flatMap(planLines),
  ]);
  return parts.map((lines) => lines.join('\n') + '\n').join('\n');
}

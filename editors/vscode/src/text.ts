import type { Repair } from './protocol';

export const cutShort = 'The list was cut short; there may be more';

export function count(n: number, noun: string): string {
  return `${n} ${noun}${n === 1 ? '' : 's'}`;
}

/** Adds to a fraction about how much it is. */
export function readable(value: string): string {
  const [top, bottom] = value.split('/');
  const quotient = Number(top) / Number(bottom);
  return Number.isFinite(quotient) && quotient !== 0 ? `${value} (≈${Number(quotient.toPrecision(4))})` : value;
}

/** A repair's title without the prefix "Shield: ". */
export function shortTitle(title: string): string {
  return title.replace(/^Shield: (.)/, (_, first: string) => first.toUpperCase());
}

/** What a repair's title leaves out: the last of many modifications, and the side effects. */
export function details({ title, modifications, sideEffects }: Omit<Repair, 'files'>): string[] {
  const unnamed = modifications.filter(({ description }) => !title.includes(description));
  return [
    ...unnamed.map(({ description }) => `Also: ${description}`),
    ...sideEffects.map((effect) => `Side effect: ${effect}`),
  ];
}

/** Notifications turn "[text](command:…)" into a link, and their text quotes the model. */
export function withoutLinks(text: string): string {
  return text.replaceAll('](', '] (');
}

/** The status bar and pick lists turn "$(name)" into an icon. */
export function withoutIcons(text: string): string {
  return text.replaceAll('$(', '$ (');
}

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

type Claims = Pick<
  Repair,
  'modifications' | 'verified' | 'verifiedUpTo' | 'anyNumber' | 'anyDurations' | 'minimal' | 'level'
>;

/** Repeats the end of a repair's title, which the pick list cuts off when the title is long. */
export function summary(repair: Claims): string {
  const minimal = repair.minimal ? `, minimal at ${repair.level} level` : '';
  return `${count(repair.modifications.length, 'modification')}, ${verification(repair)}${minimal}`;
}

function verification({ verified, verifiedUpTo, anyNumber, anyDurations }: Claims): string {
  if (!verified) return 'not verified';
  const words = ['verified'];
  if (verifiedUpTo) words.push(`up to ${verifiedUpTo} ${verifiedUpTo === 1 ? 'copy' : 'copies'}`);
  if (anyNumber) words.push('for any number');
  if (anyDurations !== undefined) words.push(anyDurations ? 'for any durations' : 'for these durations');
  return words.join(' ');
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

/** Markup that is safe to show. Only `html` makes it. */
class Html {
  constructor(readonly markup: string) {}
}
export type { Html };

type Part = Html | string | number | false | undefined | readonly Part[];

/** A template whose values are escaped, unless they are templates themselves. Attributes must be quoted. */
export function html(literals: TemplateStringsArray, ...values: Part[]): Html {
  return new Html(literals.reduce((markup, literal, i) => markup + write(values[i - 1]) + literal));
}

function write(part: Part): string {
  if (part instanceof Html) return part.markup;
  if (typeof part === 'object') return part.map(write).join('');
  if (part === false || part === undefined) return '';
  return String(part).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

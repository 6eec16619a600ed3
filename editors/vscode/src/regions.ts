/**
 * The first and last lines of each region from ";;(" to ";;)". jan-dolejsi.pddl declares these markers, but VS Code
 * ignores them once a server provides folding.
 */
export function markedRegions(text: string): [number, number][] {
  const regions: [number, number][] = [];
  const open: number[] = [];
  text.split(/\r\n?|\n/).forEach((content, line) => {
    const marker = content.trimStart().slice(0, 3);
    if (marker === ';;(') open.push(line);
    const start = marker === ';;)' ? open.pop() : undefined;
    if (start !== undefined) regions.push([start, line]);
  });
  return regions;
}

// Collects the licences of everything that a .vsix holds.
import fs from 'node:fs';
import path from 'node:path';

/** @typedef {{name: string, folder: string}} Component */

/**
 * @param {string[]} files bundled source files
 * @returns {Component[]}
 */
export function npmPackages(files) {
  const folders = files.flatMap((file) => /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(file)?.[0] ?? []);
  return [...new Set(folders)].sort().map((folder) => {
    const { name, version } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
    return { name: `${name} ${version}`, folder };
  });
}

/**
 * @param {(...args: string[]) => string} go
 * @param {string} program
 * @returns {Component[]}
 */
export function goModules(go, program) {
  const format = '{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}\t{{.Dir}}{{end}}{{end}}';
  const lines = new Set(go('list', '-deps', '-f', format, program).split('\n').filter(Boolean));
  const modules = [...lines].sort().map((line) => {
    const [name = '', folder = ''] = line.split('\t');
    return { name, folder };
  });
  // Some distributions move the licence out of GOROOT, but the libraries vendored there carry the same one.
  return [
    { name: 'The Go standard library', folder: path.join(go('env', 'GOROOT').trim(), 'src/vendor/golang.org/x/text') },
    ...modules,
  ];
}

/** @param {Component[]} components */
export function notices(components) {
  const sections = components.map(({ name, folder }) => {
    const files = fs
      .readdirSync(folder, { withFileTypes: true })
      .filter((file) => file.isFile() && /^(licen[cs]e|copying|notice)/i.test(file.name));
    if (files.length === 0) throw new Error(`${name} has no licence file in ${folder}`);
    const texts = files.map((file) => fs.readFileSync(path.join(folder, file.name), 'utf8').trim());
    return [`${'='.repeat(80)}\n${name}`, ...texts].join('\n\n');
  });
  return `PDDL Shield includes the following software.\n\n${sections.join('\n\n')}\n`;
}

// Builds a .vsix for each platform, holding the extension, the server, HiGHS and the examples.
import { createVSIX } from '@vscode/vsce';
import { build } from 'esbuild';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { goModules, notices, npmPackages } from './notices.mjs';

const usage = 'usage: npm run package -- [--target PLATFORM|all]... [--out DIR] [--version V]';
const targets = ['linux', 'darwin', 'win32'].flatMap((system) => [`${system}-x64`, `${system}-arm64`]);
const extension = path.dirname(import.meta.dirname);
const root = path.resolve(extension, '../..');
const manifest = JSON.parse(fs.readFileSync(path.join(extension, 'package.json'), 'utf8'));

function readFlags() {
  const { values } = parseArgs({
    options: { target: { type: 'string', multiple: true }, out: { type: 'string' }, version: { type: 'string' } },
  });
  const asked = values.target ?? [`${process.platform}-${process.arch}`];
  const chosen = new Set(asked.flatMap((target) => (target === 'all' ? targets : [target])));
  for (const target of chosen) {
    if (!targets.includes(target))
      throw new Error(`unknown target ${target}; choose from ${targets.join(', ')}, all\n${usage}`);
  }
  const version = values.version ?? String(manifest.version);
  if (!/^[\w.+-]+$/.test(version)) throw new Error(`"${version}" cannot be a version\n${usage}`);
  // npm runs scripts in the package's folder; INIT_CWD is where the user typed.
  const out =
    values.out === undefined ? path.join(root, 'dist') : path.resolve(process.env.INIT_CWD ?? '.', values.out);
  return { chosen, version, out };
}

/**
 * Writes what all platforms share, and returns the source files that were bundled.
 * @param {string} stage
 * @param {string} version
 */
async function stageShared(stage, version) {
  const common = {
    absWorkingDir: extension,
    outdir: path.join(stage, 'dist'),
    bundle: true,
    minify: true,
    keepNames: true,
  };
  const { metafile } = await build({
    ...common,
    entryPoints: { extension: 'src/extension.ts', highs: path.join(root, 'solvers/highs/highs.cjs') },
    alias: { highs: 'highs' }, // The script lies outside this package, and must get this package's copy.
    external: ['vscode'],
    platform: 'node',
    target: 'node20',
    metafile: true,
  });
  await build({ ...common, entryPoints: { view: 'src/view/main.ts' }, target: 'chrome120' });

  const copies = {
    ...Object.fromEntries(
      ['README.md', 'media', 'syntaxes', 'walkthrough'].map((name) => [name, path.join(extension, name)]),
    ),
    'dist/highs.wasm': path.join(extension, 'node_modules/highs/build/highs.wasm'),
    examples: path.join(root, 'testdata/examples'),
    LICENSE: path.join(root, 'LICENSE'),
  };
  for (const [name, source] of Object.entries(copies)) fs.cpSync(source, path.join(stage, name), { recursive: true });
  // A manifest takes only numbers, so a build such as "dev" keeps those of package.json.
  const numbers = /^v?(\d+\.\d+\.\d+)/.exec(version)?.[1] ?? manifest.version;
  const shipped = {
    ...manifest,
    version: numbers,
    scripts: undefined,
    dependencies: undefined,
    devDependencies: undefined,
  };
  fs.writeFileSync(path.join(stage, 'package.json'), JSON.stringify(shipped, null, 2));
  fs.writeFileSync(path.join(stage, '.vscodeignore'), '');
  return Object.keys(metafile.inputs).map((input) => path.resolve(extension, input));
}

/**
 * Returns a function that runs the go command for a platform.
 * @param {string} target
 */
function goFor(target) {
  const [GOOS, GOARCH] = target.replace('win32', 'windows').replace('x64', 'amd64').split('-');
  const env = { ...process.env, GOOS, GOARCH, CGO_ENABLED: '0' };
  return (/** @type {string[]} */ ...args) => execFileSync('go', args, { cwd: root, env, encoding: 'utf8' });
}

/** @param {string} stage */
async function main(stage) {
  const { chosen, version, out } = readFlags();
  const bundled = npmPackages(await stageShared(stage, version));
  fs.mkdirSync(out, { recursive: true });
  for (const target of chosen) {
    const [go, program] = [goFor(target), './cmd/pddl-shield'];
    fs.rmSync(path.join(stage, 'bin'), { recursive: true, force: true });
    go(
      'build',
      '-trimpath',
      '-buildvcs=false',
      '-ldflags',
      `-s -w -X main.version=${version}`,
      '-o',
      `${stage}/bin/`,
      program,
    );
    fs.writeFileSync(path.join(stage, 'THIRD-PARTY-NOTICES.txt'), notices([...bundled, ...goModules(go, program)]));
    const packagePath = path.join(out, `pddl-shield-${version}-${target}.vsix`);
    await createVSIX({ cwd: stage, packagePath, target, dependencies: false });
  }
}

const stage = fs.mkdtempSync(path.join(os.tmpdir(), 'pddl-shield-vsix-'));
try {
  await main(stage);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
} finally {
  fs.rmSync(stage, { recursive: true, force: true });
}

// A stand-in for jan-dolejsi.pddl 2.28. It has that extension's id, language, grammar scope, folding markers, setting
// and kinds of providers, and like it does not run in Restricted Mode. What they do is made up, to be easy to recognise.
import fs from 'node:fs';
import path from 'node:path';
import { createVSIX } from '@vscode/vsce';
import { writeJson, type CodeServer } from './codeServer';

const manifest = {
  name: 'pddl',
  publisher: 'jan-dolejsi',
  version: '0.0.1',
  engines: { vscode: '^1.91.0' },
  files: ['*.json', 'main.js'],
  main: 'main.js',
  activationEvents: ['onLanguage:pddl'],
  contributes: {
    languages: [{ id: 'pddl', extensions: ['.pddl'], configuration: 'language.json' }],
    grammars: [{ language: 'pddl', scopeName: 'source.pddl', path: 'grammar.json' }],
    configuration: { properties: { 'pddl.formatter': { type: 'boolean', default: true } } },
  },
};

const main = `
const { languages, window, Position, TextEdit } = require('vscode');
const nothing = () => undefined;
exports.activate = () => {
  languages.registerCompletionItemProvider('pddl', { provideCompletionItems: nothing });
  languages.registerHoverProvider('pddl', { provideHover: nothing });
  languages.registerDefinitionProvider('pddl', { provideDefinition: nothing });
  languages.registerReferenceProvider('pddl', { provideReferences: nothing });
  languages.registerRenameProvider('pddl', { provideRenameEdits: nothing });
  languages.registerDocumentSymbolProvider('pddl', { provideDocumentSymbols: nothing });
  languages.registerCodeActionsProvider('pddl', { provideCodeActions: nothing });
  languages.registerCodeLensProvider('pddl', { provideCodeLenses: nothing });
  languages.registerDocumentFormattingEditProvider('pddl', {
    provideDocumentFormattingEdits: () => [TextEdit.insert(new Position(0, 0), '; formatted by the neighbour\\n')],
  });
  window.setStatusBarMessage('Neighbour active');
};`;

export async function installNeighbour(server: CodeServer): Promise<void> {
  const cwd = path.join(server.home, 'neighbour');
  writeJson(path.join(cwd, 'package.json'), manifest);
  writeJson(path.join(cwd, 'language.json'), { folding: { markers: { start: '^ *;;[(]', end: '^ *;;[)]' } } });
  writeJson(path.join(cwd, 'grammar.json'), {
    scopeName: 'source.pddl',
    patterns: [{ name: 'keyword.control.neighbour', match: 'define' }],
  });
  fs.writeFileSync(path.join(cwd, 'main.js'), main);
  const packagePath = path.join(server.home, 'neighbour.vsix');
  await createVSIX({ cwd, packagePath, dependencies: false, skipLicense: true, allowMissingRepository: true });
  server.install(packagePath);
}

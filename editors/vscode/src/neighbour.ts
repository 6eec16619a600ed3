// Sharing PDDL files with the extension jan-dolejsi.pddl, as of its version 2.28.
import * as vscode from 'vscode';

/** False in Restricted Mode too, where VS Code disables that extension. */
export function hasNeighbour(): boolean {
  return vscode.extensions.getExtension('jan-dolejsi.pddl') !== undefined;
}

/** Its setting that turns its formatter off. */
export const neighbourFormatter = 'pddl.formatter';

/** The server's option "languageFeatures": off is what the user would otherwise get twice. */
export function languageFeatures(): true | Record<string, boolean> {
  if (!hasNeighbour()) return true;
  return {
    completion: false,
    hover: false,
    definition: false,
    references: false,
    rename: false,
    documentSymbol: false,
    formatting: vscode.workspace.getConfiguration().get(neighbourFormatter) === false,
  };
}

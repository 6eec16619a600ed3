import * as vscode from 'vscode';
import { isModel } from './server';

/** Remembers the PDDL document last worked on, since the witness view and previews take the focus. */
export class CurrentDocument {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private document: vscode.TextDocument | undefined;

  constructor(context: vscode.ExtensionContext) {
    this.update();
    context.subscriptions.push(
      this.changed,
      vscode.window.onDidChangeActiveTextEditor(() => this.update()),
      // Choosing a language closes and opens the document.
      vscode.workspace.onDidOpenTextDocument(() => this.update()),
      vscode.workspace.onDidCloseTextDocument(() => this.update()),
    );
  }

  get uri(): string | undefined {
    return this.document?.uri.toString();
  }

  private update(): void {
    const shown = [vscode.window.activeTextEditor?.document, this.document, ...vscode.workspace.textDocuments];
    this.document = shown.find((document) => document && !document.isClosed && isModel(document));
    this.changed.fire();
  }
}

/** The column for a model's text: where the file is open, else that of another model. Never the witness view's. */
export function columnFor(uri: vscode.Uri): vscode.ViewColumn {
  const holder = vscode.window.tabGroups.all.find(({ tabs }) =>
    tabs.some(({ input }) => input instanceof vscode.TabInputText && input.uri.toString() === uri.toString()),
  );
  const other = vscode.window.visibleTextEditors.find(({ document }) => isModel(document));
  return holder?.viewColumn ?? other?.viewColumn ?? vscode.ViewColumn.One;
}

export function columnBeside(uri: vscode.Uri): vscode.ViewColumn {
  const { One, Two, Three, Four, Beside } = vscode.ViewColumn;
  return [Two, Three, Four][[One, Two, Three].indexOf(columnFor(uri))] ?? Beside;
}

/** Shows a place in a tab of its own, so that it does not close the problem that the user came from. */
export async function reveal(uri: vscode.Uri, selection?: vscode.Range, preserveFocus = false): Promise<void> {
  await vscode.window.showTextDocument(uri, { viewColumn: columnFor(uri), selection, preserveFocus, preview: false });
}

import * as path from 'node:path';
import * as vscode from 'vscode';
import { columnFor, reveal } from './editors';
import { sideEffectsText } from './plans';
import type { Repair } from './protocol';
import type { Server } from './server';

const scheme = 'pddl-shield-preview';

/** Shows one repair at a time as a read-only diff, and applies repairs. */
export class Preview {
  private shown: { repair: Repair; label: string } | undefined;
  private readonly texts = new Map<string, string>();
  /** Makes each preview's URIs new, since VS Code caches their texts. */
  private serial = 0;

  constructor(
    context: vscode.ExtensionContext,
    private readonly server: Server,
  ) {
    context.subscriptions.push(
      vscode.workspace.registerTextDocumentContentProvider(scheme, {
        provideTextDocumentContent: (uri) => this.texts.get(uri.toString()),
      }),
      vscode.window.tabGroups.onDidChangeTabs(() => {
        void vscode.commands.executeCommand('setContext', 'pddlShield.previewing', this.tabs().length > 0);
      }),
    );
  }

  /** Shows the diff, and beside it any side effects with their plans. */
  async show(repair: Repair): Promise<void> {
    await this.showDiff(repair);
    if (repair.sideEffectDetails.length === 0) return;
    const uri = this.store(vscode.Uri.file('/Side effects'), 'effects', sideEffectsText(repair.sideEffectDetails));
    const document = await vscode.languages.setTextDocumentLanguage(
      await vscode.workspace.openTextDocument(uri),
      'pddl',
    );
    await vscode.window.showTextDocument(document, {
      viewColumn: vscode.ViewColumn.Beside,
      preserveFocus: true,
      preview: false,
    });
  }

  async showDiff(repair: Repair): Promise<void> {
    await this.close();
    this.serial++;
    const diffs = repair.files.map((file) => {
      const uri = vscode.Uri.parse(file.uri);
      return [uri, this.store(uri, 'before', file.before), this.store(uri, 'after', file.after)] as const;
    });
    const [first] = diffs;
    if (!first) return;
    const [uri, before, after] = first;
    const label = `Repair of ${path.posix.basename(uri.path)}`;
    this.shown = { repair, label };
    if (diffs.length === 1) {
      await vscode.commands.executeCommand('vscode.diff', before, after, label, {
        viewColumn: columnFor(uri),
        selection: repair.files[0] && lastChangedLine(repair.files[0]),
        preview: false,
      });
    } else {
      await vscode.commands.executeCommand('vscode.changes', label, diffs);
    }
  }

  async applyShown(): Promise<void> {
    if (this.shown) await this.apply(this.shown.repair);
  }

  /** The server sends one workspace edit, which is one undo step, or refuses if a text has changed. */
  async apply(repair: Repair): Promise<void> {
    await this.server.run('applyRepair', { id: repair.id });
    const [first] = repair.files;
    if (first) await reveal(vscode.Uri.parse(first.uri), lastChangedLine(first));
    await this.close();
  }

  private store(file: vscode.Uri, side: string, text: string): vscode.Uri {
    const uri = vscode.Uri.from({ scheme, path: file.path, query: `${side}-${this.serial}` });
    this.texts.set(uri.toString(), text);
    return uri;
  }

  // The tab of a diff of several files has no public type, and a count after its label.
  private tabs(): vscode.Tab[] {
    const label = this.shown?.label;
    const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
    return tabs.filter((tab) =>
      tab.input instanceof vscode.TabInputText
        ? tab.input.uri.scheme === scheme
        : label !== undefined && tab.label.startsWith(label),
    );
  }

  private async close(): Promise<void> {
    await vscode.window.tabGroups.close(this.tabs(), true);
    this.shown = undefined;
    this.texts.clear();
  }
}

/** Where to scroll the diff: to the last change, since the first often only adds to :requirements. */
function lastChangedLine({ before, after }: Repair['files'][number]): vscode.Range {
  const [old, lines] = [before.split(/\r\n?|\n/), after.split(/\r\n?|\n/)];
  const line = Math.max(
    0,
    lines.findLastIndex((text, i) => text !== old[i + old.length - lines.length]),
  );
  return new vscode.Range(line, 0, line, 0);
}

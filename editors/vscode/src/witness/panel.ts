import { randomBytes } from 'node:crypto';
import * as vscode from 'vscode';
import { columnBeside, reveal } from '../editors';
import { exportPlan } from '../exportPlan';
import { attempt, inform } from '../notify';
import type { Preview } from '../preview';
import type { Status, Target, Witness } from '../protocol';
import type { Server } from '../server';
import { page } from '../view/page';
import type { Request, Update } from './messages';

/** The witness view's tab. It follows one problem through edits. */
export class WitnessPanel {
  private open: { panel: vscode.WebviewPanel; target: Target; witness: Witness | null; status?: Status } | undefined;
  /** Counts refreshes, so that a slow answer cannot replace a newer one. */
  private refreshes = 0;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly server: Server,
    private readonly preview: Preview,
  ) {
    // A problem that is not open has diagnostics, but no status notifications.
    const refresh = () => void this.refresh();
    context.subscriptions.push(server.onDidChange(refresh), vscode.languages.onDidChangeDiagnostics(refresh));
  }

  /** What the view shows, while it has the focus. */
  get focused(): Target | undefined {
    return this.open?.panel.active ? this.open.target : undefined;
  }

  async show(target: Target): Promise<void> {
    let witness = await this.fetch(target);
    if (!witness) {
      const status = await this.server.run('check', target);
      witness = await this.fetch(target);
      if (!witness) {
        inform(`There is no witness to show. ${status.text}`);
        return;
      }
    }
    const panel = this.open?.panel ?? this.createPanel(columnBeside(vscode.Uri.parse(target.uri)));
    this.open = { panel, target: { uri: witness.uri, problem: witness.problem }, witness };
    this.refreshes++;
    panel.reveal();
    this.post(true);
  }

  private async fetch(target: Target): Promise<Witness | null> {
    const witness = await this.server.run('witness', { ...target, folded: true });
    // This fails only if the text has just changed, and then a refresh follows.
    const repairs = witness?.cuts.length ? await this.server.run('repairs', target).catch(() => []) : [];
    for (const cut of witness?.cuts ?? []) {
      const repair = repairs.find(({ id }) => id === cut.repairId);
      cut.modifications = repair?.modifications.map(({ description }) => description);
    }
    return witness;
  }

  private createPanel(column: vscode.ViewColumn): vscode.WebviewPanel {
    const dist = vscode.Uri.joinPath(this.context.extensionUri, 'dist');
    const panel = vscode.window.createWebviewPanel('pddlShield.witness', 'Witness', column, {
      enableScripts: true,
      retainContextWhenHidden: true,
      localResourceRoots: [dist],
    });
    const address = (file: string) => panel.webview.asWebviewUri(vscode.Uri.joinPath(dist, file)).toString();
    panel.iconPath = vscode.Uri.joinPath(this.context.extensionUri, 'media', 'icon.png');
    panel.webview.html = page({
      script: address('view.js'),
      style: address('view.css'),
      nonce: randomBytes(16).toString('hex'),
    });
    panel.webview.onDidReceiveMessage((request: Request) => attempt(() => this.serve(request)));
    panel.onDidDispose(() => (this.open = undefined));
    return panel;
  }

  private async refresh(): Promise<void> {
    const open = this.open;
    if (!open) return;
    const turn = ++this.refreshes;
    const witness = await this.fetch(open.target).catch(() => null);
    const status = witness ? undefined : await this.server.run('status', open.target).catch(() => undefined);
    if (turn === this.refreshes) {
      Object.assign(open, { witness, status });
      this.post(false);
    }
  }

  private post(opened: boolean): void {
    if (!this.open) return;
    const { panel, witness, status } = this.open;
    if (witness) panel.title = `${witness.trap ? 'Trap' : 'Witness'}: ${witness.problem}`;
    void panel.webview.postMessage({ witness, opened, status } satisfies Update);
  }

  // The page sends only step numbers and repair ids, so that it cannot open a file or run a command of its choice.
  private async serve(request: Request): Promise<void> {
    if (request.kind === 'ready') this.post(true);
    if (!this.open?.witness) return;
    const { witness, target } = this.open;
    if (request.kind === 'export') {
      await exportPlan(this.server, target);
    } else if (request.kind === 'reveal') {
      const { uri, range } = witness.steps[request.position - 1]?.location ?? witness.goalLocation;
      const selection = new vscode.Range(range.start.line, range.start.character, range.end.line, range.end.character);
      await reveal(vscode.Uri.parse(uri), selection, !request.focus);
    } else if ('repairId' in request) {
      const repair = (await this.server.run('repairs', target)).find(({ id }) => id === request.repairId);
      if (!repair) throw new Error('That repair is out of date.');
      await (request.kind === 'apply' ? this.preview.apply(repair) : this.preview.showDiff(repair));
    }
  }
}

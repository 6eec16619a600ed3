import * as vscode from 'vscode';
import type { CurrentDocument } from './editors';
import type { State } from './protocol';
import { isModel, type Server } from './server';
import { withoutIcons } from './text';

const looks: Record<State, { icon: string; background?: 'error' | 'warning' }> = {
  errors: { icon: 'warning', background: 'warning' },
  checking: { icon: 'sync~spin' },
  repairing: { icon: 'sync~spin', background: 'error' },
  flaw: { icon: 'error', background: 'error' },
  lost: { icon: 'error', background: 'error' },
  undecided: { icon: 'question', background: 'warning' },
  safe: { icon: 'workspace-trusted' },
  ignored: { icon: 'eye-closed' },
  stale: { icon: 'history' },
  none: { icon: 'shield' },
};

/** Shows the current document's verdict, and a way to cancel while the server works. */
export function showStatusBar(context: vscode.ExtensionContext, server: Server, current: CurrentDocument): void {
  const verdict = vscode.window.createStatusBarItem('verdict', vscode.StatusBarAlignment.Left, 2);
  verdict.name = 'PDDL Shield Verdict';
  verdict.command = 'pddlShield.menu';
  const cancel = vscode.window.createStatusBarItem('cancel', vscode.StatusBarAlignment.Left, 1);
  cancel.name = 'PDDL Shield Cancel';
  cancel.command = 'pddlShield.cancel';
  cancel.text = '$(stop-circle) Cancel';
  cancel.tooltip = 'Stop the running checks and repairs';

  const update = () => {
    const status = current.uri === undefined ? undefined : server.status(current.uri);
    const state = server.stopped ? 'errors' : (status?.state ?? 'none');
    const text = server.stopped ? 'Server stopped' : status?.text || 'PDDL Shield';
    const { icon, background } = looks[state];
    verdict.text = `$(${icon}) ${withoutIcons(text)}`;
    verdict.tooltip = `PDDL Shield: ${text}`;
    verdict.backgroundColor = background && new vscode.ThemeColor(`statusBarItem.${background}Background`);
    const active = vscode.window.activeTextEditor?.document;
    setVisible(verdict, current.uri !== undefined && (active === undefined || isModel(active)));
    setVisible(cancel, server.busy);
    void vscode.commands.executeCommand(
      'setContext',
      'pddlShield.flaw',
      state === 'flaw' || state === 'lost' || state === 'repairing',
    );
  };
  update();
  context.subscriptions.push(verdict, cancel, server.onDidChange(update), current.onDidChange(update));
}

function setVisible(item: vscode.StatusBarItem, visible: boolean): void {
  if (visible) {
    item.show();
  } else {
    item.hide();
  }
}

/** What a click on the verdict offers. */
export async function showMenu(server: Server): Promise<void> {
  const work = [
    ...(server.busy ? [{ label: '$(stop-circle) Cancel', command: 'cancel' }] : []),
    { label: '$(type-hierarchy-sub) Show Witness', command: 'showWitness' },
    { label: '$(shield) Preview a Repair…', command: 'shield' },
    { label: '$(tools) Repair with Method…', command: 'repair' },
    { label: '$(refresh) Check Now', command: 'check' },
    { label: '$(export) Export Witness as Plan…', command: 'exportPlan' },
  ];
  const upkeep = [
    { label: '$(debug-restart) Restart Server', command: 'restart' },
    { label: '$(output) Show Log', command: 'showLog' },
  ];
  const choice = await vscode.window.showQuickPick(server.stopped ? upkeep : [...work, ...upkeep], {
    title: 'PDDL Shield',
  });
  if (choice) await vscode.commands.executeCommand(`pddlShield.${choice.command}`);
}

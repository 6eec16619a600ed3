// A thin client of the pddl-shield language server. It knows nothing of PDDL: it starts the server, and adds the
// status bar, the witness view (witness/ here, view/ in the page) and previews of repairs.
import * as vscode from 'vscode';
import { CurrentDocument } from './editors';
import { openExample } from './examples';
import { exportPlan } from './exportPlan';
import { attempt } from './notify';
import { Preview } from './preview';
import type { Target } from './protocol';
import { Repairs } from './repairs';
import { Server } from './server';
import { showMenu, showStatusBar } from './statusBar';
import { WitnessPanel } from './witness/panel';

let running: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const server = (running = new Server(context));
  const current = new CurrentDocument(context);
  const preview = new Preview(context, server);
  const repairs = new Repairs(server, preview);
  const witness = new WitnessPanel(context, server, preview);
  showStatusBar(context, server, current);

  // A code lens passes a target, an editor's button its URI, and the palette nothing.
  const targetOf = (argument: unknown): Target => {
    if (argument instanceof vscode.Uri) return { uri: argument.toString() };
    if (typeof argument === 'object' && argument !== null && 'uri' in argument) return argument as Target;
    if (witness.focused) return witness.focused;
    if (current.uri === undefined) throw new Error('Open a PDDL domain or problem first.');
    return { uri: current.uri };
  };
  const commands: Record<string, (argument: unknown) => unknown> = {
    check: (argument) => server.run('check', targetOf(argument)),
    showWitness: (argument) => witness.show(targetOf(argument)),
    shield: (argument) => repairs.offer(targetOf(argument)),
    repair: (argument) => repairs.runMethod(targetOf(argument)),
    exportPlan: (argument) => exportPlan(server, targetOf(argument)),
    applyPreview: () => preview.applyShown(),
    cancel: () => server.run('cancel', {}),
    menu: () => showMenu(server),
    openExample: (name) => openExample(context, name),
    getStarted: () =>
      vscode.commands.executeCommand('workbench.action.openWalkthrough', `${context.extension.id}#start`),
    restart: () => server.restart(),
    showLog: () => server.log.show(),
  };
  for (const [name, run] of Object.entries(commands)) {
    context.subscriptions.push(
      vscode.commands.registerCommand(`pddlShield.${name}`, (argument: unknown) => attempt(() => run(argument))),
    );
  }
  void server.restart();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}

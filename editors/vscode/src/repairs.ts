import * as vscode from 'vscode';
import { contributes } from '../package.json';
import { inform, warn } from './notify';
import type { Preview } from './preview';
import type { Commands, Repair, RepairRun, Target } from './protocol';
import type { Server } from './server';
import { count, cutShort, details, shortTitle, summary, withoutIcons, withoutLinks } from './text';

/** Lets the user choose among repairs, and previews the choice. */
export class Repairs {
  constructor(
    private readonly server: Server,
    private readonly preview: Preview,
  ) {}

  /** Offers the repairs known now, or looks for some if none is verified, at wide level too. */
  async offer(target: Target): Promise<void> {
    const known = await this.server.run('repairs', target);
    await (known.some((repair) => repair.verified) ? this.pick(known, 'Repairs, best first') : this.search(target));
  }

  async runMethod(target: Target): Promise<void> {
    const method = await pickSetting('pddlShield.method', 'Repair method');
    const level = method && (await pickSetting('pddlShield.level', 'What may a modification change?'));
    if (level) await this.search({ ...target, method, level });
  }

  private async search(request: Commands['repair'][0]): Promise<void> {
    const title = request.method ? `Repairing with ${request.method}` : 'Repairing';
    const options = { location: vscode.ProgressLocation.Notification, title, cancellable: true };
    const run = await vscode.window.withProgress(options, (progress, token) => {
      // Unlike cancelling the request, this stops the checks too, and the answer still brings the best repair so far.
      token.onCancellationRequested(() => vscode.commands.executeCommand('pddlShield.cancel'));
      return this.server.run('repair', request, (message) => progress.report({ message: withoutLinks(message) }));
    });
    if (run.status === 'already-safe') {
      inform('There is nothing to repair: no flaw is reachable.');
      return;
    }
    if (!request.level && run.level === 'schema' && ['impossible', 'insufficient'].includes(run.status)) {
      await this.search({ ...request, level: 'wide' });
      return;
    }
    if (run.status !== 'repaired') warn(`${run.method} found no verified repair: ${run.reason ?? run.status}`);
    if (run.repairs.length > 0) await this.pick(run.repairs, describe(run));
  }

  private async pick(repairs: Repair[], title: string): Promise<void> {
    const items = repairs.map((repair) => ({
      repair,
      label: `$(${repair.verified && !repair.doubtful ? 'shield' : 'warning'}) ${withoutIcons(shortTitle(repair.title))}`,
      detail: withoutIcons([summary(repair), ...details(repair)].join(' · ')),
    }));
    if (repairs.some((repair) => repair.alternativesCutShort)) title += ` · ${cutShort}`;
    const choice = await vscode.window.showQuickPick(items, { title, placeHolder: 'Choose a repair to see its diff' });
    if (choice) await this.preview.show(choice.repair);
  }
}

function describe({ method, plans, solver }: RepairRun): string {
  const parts = [`Repairs by ${method}`];
  if (plans) parts.push(count(plans, 'plan'));
  if (solver) parts.push(solver === 'highs' ? 'solved by HiGHS' : 'solved by the built-in solver');
  return parts.join(' · ');
}

/** Asks for one of a setting's values, with the manifest's descriptions. */
async function pickSetting(key: 'pddlShield.method' | 'pddlShield.level', title: string): Promise<string | undefined> {
  const setting = contributes.configuration.properties[key];
  const items = setting.enum.map((label, i) => ({ label, description: setting.markdownEnumDescriptions[i] }));
  return (await vscode.window.showQuickPick(items, { title }))?.label;
}

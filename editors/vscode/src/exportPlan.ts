import * as vscode from 'vscode';
import { reveal } from './editors';
import type { Target } from './protocol';
import type { Server } from './server';

export async function exportPlan(server: Server, target: Target): Promise<void> {
  const { text, suggestedUri } = await server.run('exportPlan', target);
  const suggested = vscode.Uri.parse(suggestedUri);
  const uri = await vscode.window.showSaveDialog({
    title: 'Export Witness as Plan',
    defaultUri: suggested.scheme === 'file' ? suggested : undefined,
    filters: { Plan: ['plan'] },
  });
  if (uri) {
    await vscode.workspace.fs.writeFile(uri, Buffer.from(text));
    await reveal(uri);
  }
}

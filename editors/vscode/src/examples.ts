import * as fs from 'node:fs/promises';
import * as path from 'node:path';
import * as vscode from 'vscode';

/** Opens the user's own copy of a bundled example. A copy that they changed is kept unless they say otherwise. */
export async function openExample(context: vscode.ExtensionContext, wanted: unknown): Promise<void> {
  const bundled = context.asAbsolutePath('examples');
  const names = await fs.readdir(bundled);
  const name = names.find((name) => name === wanted) ?? (await pickExample(bundled, names));
  if (!name) return;

  const [original, copy] = [path.join(bundled, name), path.join(context.globalStorageUri.fsPath, 'examples', name)];
  await fs.cp(original, copy, { recursive: true, force: false });
  const files = await fs.readdir(original);
  // Beside the walkthrough, so that its next step stays in view.
  let viewColumn = wanted === name ? vscode.ViewColumn.Beside : vscode.ViewColumn.Active;
  for (const file of ['domain.pddl', ...files.filter((file) => file.startsWith('flaw')).slice(0, 1)]) {
    await vscode.window.showTextDocument(vscode.Uri.file(path.join(copy, file)), { viewColumn, preview: false });
    viewColumn = vscode.ViewColumn.Active;
  }
  const same = async (file: string) => (await read(original, file)) === (await read(copy, file));
  if (!(await Promise.all(files.map(same))).every(Boolean)) {
    const choice = await vscode.window.showInformationMessage(
      `This copy of ${name} holds your earlier changes.`,
      'Start Over',
    );
    if (choice) await fs.cp(original, copy, { recursive: true });
  }
}

function read(...parts: string[]): Promise<string> {
  return fs.readFile(path.join(...parts), 'utf8');
}

async function pickExample(folder: string, names: string[]): Promise<string | undefined> {
  const items = names.map(async (label) => ({
    label,
    detail: /^;+ *(.*)/.exec(await read(folder, label, 'domain.pddl'))?.[1],
  }));
  return (await vscode.window.showQuickPick(Promise.all(items), { title: 'Open a copy of an example' }))?.label;
}

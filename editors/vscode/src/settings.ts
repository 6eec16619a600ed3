import * as vscode from 'vscode';

export const section = 'pddlShield';

/** A setting that names a program. Only the user's own settings count in an untrusted workspace. */
export function executableSetting(key: 'serverPath' | 'highs'): string {
  const settings = vscode.workspace.getConfiguration(section);
  const value = vscode.workspace.isTrusted ? settings.get(key) : settings.inspect(key)?.globalValue;
  return typeof value === 'string' ? value.trim() : '';
}

/** All that the server is ever told of the settings. */
export function serverSettings(): Record<string, unknown> {
  const settings = vscode.workspace.getConfiguration(section);
  const harmless = ['checkOn', 'unmarked', 'method', 'level', 'timeout', 'memory'];
  return { ...Object.fromEntries(harmless.map((key) => [key, settings.get(key)])), highs: executableSetting('highs') };
}

/** Opens the tab of the settings whose "serverPath" counts. In a remote window, the User tab does not list it. */
export async function openServerPath(): Promise<void> {
  const inWorkspace = vscode.workspace.getConfiguration(section).inspect('serverPath')?.workspaceValue !== undefined;
  const ownTab = vscode.env.remoteName ? 'openRemoteSettings' : 'openSettings';
  const command = inWorkspace && vscode.workspace.isTrusted ? 'openWorkspaceSettings' : ownTab;
  await vscode.commands.executeCommand(`workbench.action.${command}`, { query: `${section}.serverPath` });
}

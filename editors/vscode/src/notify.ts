import * as vscode from 'vscode';
import { withoutLinks } from './text';

export function inform(message: string): void {
  void vscode.window.showInformationMessage(withoutLinks(message));
}

export function warn(message: string): void {
  void vscode.window.showWarningMessage(withoutLinks(message));
}

/** Runs what the user asked for and shows why it failed. */
export async function attempt(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    void vscode.window.showErrorMessage(withoutLinks(error instanceof Error ? error.message : String(error)));
  }
}

import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';
import {
  DidChangeConfigurationNotification,
  ExecuteCommandRequest,
  LanguageClient,
  RevealOutputChannelOn,
  State as ClientState,
  WorkDoneProgress,
  type LanguageClientOptions,
} from 'vscode-languageclient/node';
import type { Commands, Status } from './protocol';
import { executableSetting, section, serverSettings } from './settings';

const schemes = ['file', 'untitled'];

/** Whether the server is told of a document. */
export function isModel(document: vscode.TextDocument): boolean {
  return document.languageId === 'pddl' && schemes.includes(document.uri.scheme);
}

/** What the server cannot change while it runs. */
function launchOptions(context: vscode.ExtensionContext) {
  const bundled = context.asAbsolutePath(process.platform === 'win32' ? 'bin/pddl-shield.exe' : 'bin/pddl-shield');
  return {
    command: executableSetting('serverPath') || bundled,
    // That extension has completion, navigation and formatting of its own.
    languageFeatures: vscode.extensions.getExtension('jan-dolejsi.pddl') === undefined,
  };
}

/** The language server: its process, its commands and the status of each open document. */
export class Server {
  readonly log = vscode.window.createOutputChannel('PDDL Shield', { log: true });
  private readonly changed = new vscode.EventEmitter<void>();
  /** Fires when a status changes, and when the server starts or stops. */
  readonly onDidChange = this.changed.event;
  private readonly statuses = new Map<string, Status>();
  private client: LanguageClient | undefined;
  private launched = '';
  private started = Promise.resolve();

  constructor(private readonly context: vscode.ExtensionContext) {
    const reconfigure = () => void this.reconfigure();
    context.subscriptions.push(
      this.log,
      this.changed,
      vscode.workspace.onDidChangeConfiguration((event) => {
        if (event.affectsConfiguration(section)) reconfigure();
      }),
      vscode.workspace.onDidGrantWorkspaceTrust(reconfigure),
      vscode.extensions.onDidChange(reconfigure),
      vscode.workspace.onDidCloseTextDocument((document) => {
        if (this.statuses.delete(document.uri.toString())) this.changed.fire();
      }),
    );
  }

  get stopped(): boolean {
    return (
      this.client !== undefined &&
      this.client.state !== ClientState.Running &&
      this.client.state !== ClientState.Starting
    );
  }

  get busy(): boolean {
    return [...this.statuses.values()].some((status) => status.busy);
  }

  status(uri: string): Status | undefined {
    return this.statuses.get(vscode.Uri.parse(uri).toString());
  }

  async run<Name extends keyof Commands>(
    name: Name,
    argument: Commands[Name][0],
    report?: (message: string) => void,
  ): Promise<Commands[Name][1]> {
    await this.started;
    if (!this.client?.isRunning()) {
      throw new Error('The server is not running. Try "PDDL Shield: Restart Server".');
    }
    const workDoneToken = report && randomUUID();
    const listener =
      workDoneToken &&
      this.client.onProgress(WorkDoneProgress.type, workDoneToken, ({ message }) => report(message ?? ''));
    const params = { command: `pddlShield.server.${name}`, arguments: [argument], workDoneToken };
    try {
      return (await this.client.sendRequest(ExecuteCommandRequest.type, params)) as Commands[Name][1];
    } finally {
      listener?.dispose();
    }
  }

  /** Starts the server, after stopping the one before. A failure is shown, not thrown. */
  restart(): Promise<void> {
    const options = launchOptions(this.context);
    this.launched = JSON.stringify(options);
    this.started = this.started.then(async () => {
      await this.stop();
      this.client = this.newClient(options.command, options.languageFeatures);
      try {
        await this.client.start();
      } catch {
        void this.offerSettings(options.command);
      }
      this.changed.fire();
    });
    return this.started;
  }

  async stop(): Promise<void> {
    const client = this.client;
    this.client = undefined;
    await client?.dispose().catch((error: unknown) => this.log.warn(`Stopping the server: ${String(error)}`));
  }

  private async offerSettings(command: string): Promise<void> {
    if (await vscode.window.showErrorMessage(`PDDL Shield cannot run ${command}.`, 'Open Settings')) {
      await vscode.commands.executeCommand('workbench.action.openSettings', `${section}.serverPath`);
    }
  }

  private async reconfigure(): Promise<void> {
    if (JSON.stringify(launchOptions(this.context)) !== this.launched) {
      await this.restart();
    } else if (this.client?.isRunning()) {
      await this.client.sendNotification(DidChangeConfigurationNotification.type, {
        settings: { [section]: serverSettings() },
      });
    }
  }

  private newClient(command: string, languageFeatures: boolean): LanguageClient {
    const env = {
      ...process.env,
      PDDL_SHIELD_NODE: process.execPath,
      PDDL_SHIELD_HIGHS_SCRIPT: this.context.asAbsolutePath('dist/highs.js'),
    };
    // In the workspace's folder, a relative command could name one of the workspace's files.
    const executable = { command, args: ['lsp'], options: { env, cwd: this.context.extensionPath } };
    const client = new LanguageClient(section, 'PDDL Shield', executable, this.clientOptions(languageFeatures));
    client.onNotification('pddlShield/status', (status: Status) => {
      const uri = vscode.Uri.parse(status.uri).toString();
      // A status may cross the closing of its document, and nothing would ever clear it.
      if (vscode.workspace.textDocuments.some((document) => document.uri.toString() === uri)) {
        this.statuses.set(uri, status);
        this.changed.fire();
      }
    });
    client.onDidChangeState(({ newState }) => {
      if (newState !== ClientState.Running) this.statuses.clear();
      this.changed.fire();
    });
    return client;
  }

  private clientOptions(languageFeatures: boolean): LanguageClientOptions {
    return {
      documentSelector: schemes.map((scheme) => ({ language: 'pddl', scheme })),
      outputChannel: this.log,
      revealOutputChannelOn: RevealOutputChannelOn.Never,
      initializationOptions: { clientCommands: true, statusNotifications: true, languageFeatures },
      middleware: {
        workspace: {
          configuration: ({ items }) => items.map((item) => (item.section === section ? serverSettings() : null)),
        },
        provideCodeActions: async (document, range, context, token, next) => {
          const actions = (await next(document, range, context, token)) ?? [];
          return actions.some(({ title }) => title.startsWith('Shield:'))
            ? [...actions, previewAction(document)]
            : actions;
        },
      },
    };
  }
}

function previewAction(document: vscode.TextDocument): vscode.CodeAction {
  const action = new vscode.CodeAction('Preview a repair…', vscode.CodeActionKind.QuickFix);
  action.command = { title: action.title, command: 'pddlShield.shield', arguments: [{ uri: document.uri.toString() }] };
  return action;
}

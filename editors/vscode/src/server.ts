import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs/promises';
import * as vscode from 'vscode';
import {
  DidChangeConfigurationNotification,
  ExecuteCommandRequest,
  RevealOutputChannelOn,
  State as ClientState,
  WorkDoneProgress,
  type LanguageClientOptions,
} from 'vscode-languageclient/node';
import { QuietClient } from './client';
import { hasNeighbour, languageFeatures, neighbourFormatter } from './neighbour';
import type { Commands, Status } from './protocol';
import { markedRegions } from './regions';
import { executableSetting, openServerPath, section, serverSettings } from './settings';
import { withoutLinks } from './text';

const modelSchemes = ['file', 'untitled'];
/** Old revisions, from Git, GitLens, pull requests and the local history. They get language features only. */
const revisionSchemes = ['git', 'gitlens', 'pr', 'review', 'vscode-local-history'];

/** Whether a document is checked and can be repaired. */
export function isModel(document: vscode.TextDocument): boolean {
  return document.languageId === 'pddl' && modelSchemes.includes(document.uri.scheme);
}

/** What the server cannot change while it runs. */
interface Launch {
  command: string;
  isBundled: boolean;
  languageFeatures: ReturnType<typeof languageFeatures>;
}

function launchOptions(context: vscode.ExtensionContext): Launch {
  const bundled = context.asAbsolutePath(process.platform === 'win32' ? 'bin/pddl-shield.exe' : 'bin/pddl-shield');
  const own = executableSetting('serverPath');
  return { command: own || bundled, isBundled: !own, languageFeatures: languageFeatures() };
}

/** A file loses its executable bit when the extension is packaged or copied on Windows. */
async function makeExecutable(file: string): Promise<void> {
  await fs.access(file, fs.constants.X_OK).catch(() => fs.chmod(file, 0o755));
}

/** The language server: its process, its commands and the status of each open document. */
export class Server {
  readonly log = vscode.window.createOutputChannel('PDDL Shield', { log: true });
  private readonly changed = new vscode.EventEmitter<void>();
  /** Fires when a status changes, and when the server starts or stops. */
  readonly onDidChange = this.changed.event;
  private readonly statuses = new Map<string, Status>();
  private client: QuietClient | undefined;
  private launched = '';
  private started = Promise.resolve();

  constructor(private readonly context: vscode.ExtensionContext) {
    const reconfigure = () => void this.reconfigure();
    context.subscriptions.push(
      this.log,
      this.changed,
      vscode.workspace.onDidChangeConfiguration((event) => {
        if (event.affectsConfiguration(section) || event.affectsConfiguration(neighbourFormatter)) reconfigure();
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
      this.client = this.newClient(options);
      if (options.isBundled) {
        await makeExecutable(options.command).catch((error: unknown) => this.log.warn(String(error)));
      }
      try {
        await this.client.start();
      } catch {
        void this.showFailure(`PDDL Shield cannot run ${options.command}.`);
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

  private async showFailure(message: string): Promise<void> {
    const choice = await vscode.window.showErrorMessage(withoutLinks(message), 'Open Settings', 'Show Log');
    if (choice === 'Show Log') {
      this.log.show();
    } else if (choice === 'Open Settings') {
      await openServerPath();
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

  private newClient({ command, languageFeatures }: Launch): QuietClient {
    const env = {
      ...process.env,
      PDDL_SHIELD_NODE: process.execPath,
      PDDL_SHIELD_HIGHS_SCRIPT: this.context.asAbsolutePath('dist/highs.js'),
    };
    // In the workspace's folder, a relative command could name one of the workspace's files.
    const executable = { command, args: ['lsp'], options: { env, cwd: this.context.extensionPath } };
    const client = new QuietClient(executable, this.clientOptions(languageFeatures), () => {
      void this.showFailure('The PDDL Shield server keeps crashing, and was not started again.');
    });
    client.onNotification('pddlShield/status', (status: Status) => {
      const uri = vscode.Uri.parse(status.uri).toString();
      // A status may arrive after its document was closed. Nothing would ever remove that one.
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

  private clientOptions(languageFeatures: Launch['languageFeatures']): LanguageClientOptions {
    return {
      documentSelector: [...modelSchemes, ...revisionSchemes].map((scheme) => ({ language: 'pddl', scheme })),
      outputChannel: this.log,
      revealOutputChannelOn: RevealOutputChannelOn.Never,
      initializationOptions: { clientCommands: true, statusNotifications: true, languageFeatures },
      middleware: {
        workspace: {
          configuration: ({ items }) => items.map((item) => (item.section === section ? serverSettings() : null)),
        },
        provideFoldingRanges: async (document, context, token, next) => {
          const regions = hasNeighbour() ? markedRegions(document.getText()) : [];
          return [
            ...regions.map(([start, end]) => new vscode.FoldingRange(start, end, vscode.FoldingRangeKind.Region)),
            ...((await next(document, context, token)) ?? []),
          ];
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

// Runs real VS Code, as code-server, with the packaged extension and a home of its own.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { createInterface } from 'node:readline';

function required(name: string): string {
  const value = process.env[name];
  assert.ok(value, `${name} is not set; run editors/test`);
  return value;
}

export function writeJson(file: string, value: unknown): void {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, JSON.stringify(value));
}

export class CodeServer {
  readonly home = fs.mkdtempSync(path.join(os.tmpdir(), 'pddl-shield-vscode-'));
  private readonly entry = required('CODE_SERVER');
  private readonly env = {
    ...process.env,
    XDG_CONFIG_HOME: path.join(this.home, 'config'),
    XDG_DATA_HOME: path.join(this.home, 'data'),
    XDG_CACHE_HOME: path.join(this.home, 'cache'),
    EXTENSIONS_GALLERY: '{}',
    // Without a HiGHS or a node to find, only what the extension brings can solve.
    PATH: path.join(this.home, 'no-programs'),
  };
  private kill = () => Promise.resolve();

  constructor(settings: Record<string, unknown>) {
    writeJson(path.join(this.env.XDG_DATA_HOME, 'code-server/User/settings.json'), {
      'workbench.startupEditor': 'none',
      'workbench.colorTheme': 'Default Dark Modern',
      'workbench.reduceMotion': 'on',
      'workbench.tips.enabled': false,
      'workbench.welcomePage.walkthroughs.openOnInstall': false,
      'security.workspace.trust.startupPrompt': 'never',
      'editor.minimap.enabled': false,
      'editor.stickyScroll.enabled': false,
      'editor.selectionHighlight': false,
      'editor.scrollBeyondLastLine': false,
      'editor.fontSize': 13,
      'files.autoSave': 'off',
      'breadcrumbs.enabled': false,
      'chat.commandCenter.enabled': false,
      'git.enabled': false,
      ...settings,
    });
    this.install(required('VSIX'));
  }

  install(vsix: string): void {
    execFileSync(process.execPath, [this.entry, '--install-extension', vsix], { env: this.env, stdio: 'pipe' });
  }

  /** The server in the installed extension. */
  get bundledServer(): string {
    const extensions = path.join(this.env.XDG_DATA_HOME, 'code-server/extensions');
    const ours = fs.readdirSync(extensions).find((name) => name.startsWith('pddl-shield.'));
    assert.ok(ours, 'the extension is not installed');
    return path.join(extensions, ours, 'bin/pddl-shield');
  }

  /** Copies a folder of the repository into the home, and returns the copy. */
  copy(folder: string): string {
    const copy = path.join(this.home, path.basename(folder));
    fs.cpSync(path.join(__dirname, '../../../..', folder), copy, { recursive: true });
    return copy;
  }

  /** Returns the address, once it listens. */
  async start(...flags: string[]): Promise<string> {
    const quiet = ['--disable-telemetry', '--disable-update-check', '--disable-proxy'];
    const args = [this.entry, '--bind-addr', '127.0.0.1:0', '--auth', 'none', ...quiet, ...flags];
    // A process group of its own, to end the extension hosts with it.
    const child = spawn(process.execPath, args, { env: this.env, detached: true, stdio: ['ignore', 'pipe', 'ignore'] });
    const exited = once(child, 'exit');
    const killGroup = () => child.exitCode === null && child.pid && process.kill(-child.pid, 'SIGKILL');
    const interrupted = () => process.exit(130);
    process.once('exit', killGroup).once('SIGINT', interrupted).once('SIGTERM', interrupted);
    this.kill = async () => {
      process.off('exit', killGroup);
      killGroup();
      await exited;
    };
    for await (const line of createInterface(child.stdout)) {
      const address = /http:\/\/127\.0\.0\.1:\d+/.exec(line)?.[0];
      if (address) {
        setImmediate(() => child.stdout.resume());
        return address;
      }
    }
    throw new Error('code-server ended before it listened');
  }

  async remove(): Promise<void> {
    await this.kill();
    fs.rmSync(this.home, { recursive: true, force: true, maxRetries: 5 });
  }
}

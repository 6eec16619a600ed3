import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { after, it } from 'node:test';
import { createVSIX } from '@vscode/vsce';
import { CodeServer, writeJson } from './codeServer';
import { launchBrowser, Workbench } from './workbench';

const server = new CodeServer({});
after(() => server.remove());

/** Installs a stand-in that, like jan-dolejsi.pddl, has its id and the language "pddl". */
async function installNeighbour(): Promise<void> {
  const cwd = path.join(server.home, 'neighbour');
  writeJson(path.join(cwd, 'package.json'), {
    ...{
      name: 'pddl',
      publisher: 'jan-dolejsi',
      version: '0.0.1',
      engines: { vscode: '^1.91.0' },
      files: ['package.json'],
    },
    capabilities: { untrustedWorkspaces: { supported: true } },
    contributes: { languages: [{ id: 'pddl', extensions: ['.pddl'] }] },
  });
  const packagePath = path.join(server.home, 'neighbour.vsix');
  await createVSIX({ cwd, packagePath, dependencies: false, skipLicense: true, allowMissingRepository: true });
  server.install(packagePath);
}

it("works beside another PDDL extension, and runs a workspace's programs only once it is trusted", async (t) => {
  const folder = server.copy('editors/testdata/two-doors');
  const [program, trace] = [path.join(folder, 'program'), path.join(server.home, 'ran')];
  fs.writeFileSync(program, `#!/bin/sh\n: >'${trace}'\nexit 1\n`, { mode: 0o755 });
  writeJson(path.join(folder, '.vscode/settings.json'), {
    'pddlShield.serverPath': program,
    'pddlShield.highs': program,
  });
  await installNeighbour();
  const browser = await launchBrowser(path.join(server.home, 'browser'));
  t.after(() => browser.close());

  await Workbench.use(browser, await server.start(), folder, async (code) => {
    await code.see('.statusbar-item', 'Restricted Mode');
    await code.open('flaw.pddl');
    await code.see('.squiggly-error');
    await code.command('Format Document');
    await code.see('.monaco-dialog-box, .notification-toast', 'no formatter');
    await code.page.keyboard.press('Escape');

    await code.command('PDDL Shield: Repair with Method');
    await code.pick('allmin');
    await code.pick(/^schema/);
    await code.see('.quick-input-title', 'solved by HiGHS');
    await code.page.keyboard.press('Escape');
    assert.ok(!fs.existsSync(trace), "the workspace's program ran");

    await code.find('.statusbar-item', 'Restricted Mode').click();
    await code
      .find('.workspace-trust-editor .monaco-button', /^Trust/)
      .first()
      .click();
    // A toast may be gone, or never shown; the status bar keeps saying that the program failed.
    for (let tries = 0; tries < 900 && !fs.existsSync(trace); tries++) await code.page.waitForTimeout(100);
    await code.see('.statusbar-item', 'Server stopped');
    assert.ok(fs.existsSync(trace), 'the setting has no effect even in a trusted workspace');
  });
});

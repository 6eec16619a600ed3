import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { after, it } from 'node:test';
import { CodeServer, writeJson } from './codeServer';
import { installNeighbour } from './neighbour';
import { launchBrowser, Workbench } from './workbench';

const server = new CodeServer({});
after(() => server.remove());

it("runs a workspace's programs only once it is trusted, and then shares the work with jan-dolejsi.pddl", async (t) => {
  const folder = server.copy('editors/testdata/two-doors');
  const [program, trace] = [path.join(folder, 'program'), path.join(server.home, 'ran')];
  const settings = path.join(folder, '.vscode/settings.json');
  fs.writeFileSync(program, `#!/bin/sh\necho ran >>'${trace}'\nexit 1\n`, { mode: 0o755 });
  writeJson(settings, { 'pddlShield.serverPath': program, 'pddlShield.highs': program });
  fs.appendFileSync(path.join(folder, 'flaw.pddl'), ';;( notes\n\n; folded away\n;;)\n; the end\n');
  await installNeighbour(server);
  // The extension has to restore the executable bit.
  fs.chmodSync(server.bundledServer, 0o644);
  const browser = await launchBrowser(path.join(server.home, 'browser'));
  t.after(() => browser.close());

  await Workbench.use(browser, await server.start(), folder, async (code) => {
    await code.see('.statusbar-item', 'Restricted Mode');
    await code.open('flaw.pddl');
    await code.see('.squiggly-error');
    // Restricted Mode disables the other extension, so ours must do without it.
    await code.seeScope('define', 'keyword.control.pddl');
    await code.hover('in-vault', '(in-vault ?p)');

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
    await code.see('.notification-toast', `PDDL Shield cannot run ${program}`);
    await code.seeStatus('Server stopped');
    await code.see('.statusbar-item', 'Neighbour active');
    await code.screenshot('cannot-run');
    assert.match(fs.readFileSync(trace, 'utf8'), /^(ran\n){1,2}$/, 'once for the trust, and once for the neighbour');
    assert.equal(await code.find('.notification-toast').count(), 1);

    await code.find('.notification-toast .monaco-button', 'Open Settings').click();
    await code.see('.settings-editor .setting-item-title', 'Server Path');
    writeJson(settings, {});
    await shareWithNeighbour(code);
  });
});

async function shareWithNeighbour(code: Workbench): Promise<void> {
  await code.open('flaw.pddl');
  await code.seeStatus('Reachable in 2 steps');
  await code.seeScope('define', 'keyword.control.neighbour');
  await code.seeScope(';\\sthe\\send', 'comment.line.semicolon.pddl');

  // With two formatters VS Code would ask which to use.
  await code.command('Format Document');
  await code.see('.view-line', 'formatted by the neighbour');
  await code.page.keyboard.press('Control+z');

  await code.command('Go to Symbol in Workspace');
  await code.find('.quick-input-box input').fill('#in-vault');
  await code.see('.quick-input-list .monaco-list-row', /in-vault.*domain\.pddl/);
  await code.page.keyboard.press('Escape');

  await code.see('.view-line', 'folded away');
  await code.command('Fold All Regions');
  await code.seeNo('.view-line', 'folded away');
  await code.see('.view-line', 'the end');
  await code.screenshot('neighbour');
}

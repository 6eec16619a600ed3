import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { after, before, describe, it } from 'node:test';
import type { BrowserContext } from 'playwright-core';
import { CodeServer, writeJson } from './codeServer';
import { fixNumericFlaw, fixTemporalFlaw, gatherModels, seeLongWitness } from './numbersAndTime';
import { launchBrowser, onPath, Workbench } from './workbench';

const fix = /require \(not \(entered-by \?p \?c\)\) in pay/i;
const cancelItem = '.statusbar-item[id$=".cancel"]';

describe('the packaged extension', () => {
  const server = new CodeServer({ 'pddlShield.timeout': '1h', 'git.path': onPath('git') });
  let browser: BrowserContext;
  let address: string;
  before(async () => {
    [address, browser] = await Promise.all([
      server.start('--disable-workspace-trust'),
      launchBrowser(path.join(server.home, 'browser')),
    ]);
  });
  after(async () => {
    try {
      await browser.close();
    } finally {
      await server.remove();
    }
  });

  it('shows a flaw, steps through it and fixes it', async () => {
    const folder = server.copy('testdata/examples/separation-of-duty');
    await Workbench.use(browser, address, folder, async (code) => {
      await seeFlaw(code);
      await stepThrough(code);
      await code.makeRoom('flaw.pddl');
      await exportPlan(code, folder);
      await previewAndUndo(code);
      await quickFix(code);
    });
  });

  it("goes from a flaw and a trap to a wide repair, and shows its side effect's plans first", () =>
    Workbench.use(browser, address, server.copy('editors/testdata/bridge'), async (code) => {
      const { witness } = code;
      await code.open('flaw.pddl');
      await code.seeStatus('Reachable in 2 steps');
      await code.open('live.pddl');
      await code.seeStatus('Live goal lost after 1 step');
      await code.seeScope('shield:\\slive', 'keyword.other.directive.pddl');
      await code.command('PDDL Shield: Show Witness');
      await witness.locator('h1', { hasText: /Live goal\s+all-cross\s+is lost after a trap of 1 step/ }).waitFor();
      await witness.locator('.card.goal', { hasText: 'The goal is lost for good' }).waitFor();
      await witness.locator('#reason', { hasText: '(across bus) can never become true' }).waitFor();
      await witness.locator('#details', { hasText: '(forall' }).waitFor();
      await witness.locator('#repair option:disabled', { hasText: 'cut short' }).waitFor({ state: 'attached' });
      await code.screenshot('trap');

      await witness.getByRole('button', { name: 'Compare the plans' }).click();
      await witness.locator('.plan', { hasText: 'now' }).locator('.added', { hasText: '(leave cab)' }).waitFor();
      await code.screenshot('changed-plan');
      await witness.getByRole('button', { name: 'Back to the witness' }).click();
      await witness.locator('#cut').waitFor();

      await code.command('PDDL Shield: Preview a Repair');
      await code.see('.quick-input-title', 'cut short');
      await code.screenshot('repairs');
      await code.pick(/forall/);
      await code.see('.view-line', /\(leave.cab\).;.new/);
      await code.screenshot('preview-side-effects');
      await code.find('.editor-actions .action-label', 'Apply Repair').first().click();
      await code.seeStatus('Shielded');
      await code.seeNo('.tab', 'Side effects');
    }));

  it("shows the railway's wide repair in each theme", () =>
    Workbench.use(browser, address, server.copy('testdata/examples/railway'), async (code) => {
      await code.open('domain.pddl');
      await code.open('flaw-derail.pddl');
      await code.seeStatus('Reachable in 3 steps');
      await code.seeNo(cancelItem);
      await code.find('.codelens-decoration a', 'Show').click();
      await code.witness.locator('#details', { hasText: /\(forall .* in throw-points/ }).waitFor();
      await code.makeRoom('flaw-derail.pddl');
      await code.witness.locator('#card-3').click();
      await code.inEachTheme((theme) => code.screenshot(theme === 'dark' ? 'vscode' : `vscode-${theme}`));
      await code.openCodeActions('flaw-derail.pddl', 'derailed', /Shield: \[verified.*forall/);
      await code.screenshot('wide-actions');
      await code.page.keyboard.press('Enter');
      await code.seeStatus('Shielded');
    }));

  it('goes from a numeric and a temporal flaw to their fixes, and folds a long witness', () =>
    Workbench.use(browser, address, gatherModels(server), async (code) => {
      await fixNumericFlaw(code);
      await fixTemporalFlaw(code);
      await seeLongWitness(code);
    }));

  it('runs allmin on the bundled HiGHS, and applies a repair of several files', () =>
    Workbench.use(browser, address, server.copy('editors/testdata/two-doors'), async (code) => {
      await code.open('flaw.pddl');
      await code.seeStatus('Reachable in 2 steps');
      await code.command('PDDL Shield: Repair with Method');
      await code.pick('allmin');
      await code.pick(/^ground/);
      await code.see('.quick-input-title', /Repairs by allmin.*solved by HiGHS/);
      await code.screenshot('allmin');
      await code.pick(/modifications?, verified/);
      await code.see('.tab.active', /Repair of domain.pddl.*2 files/);
      await code.see('.line-insert');
      await code.screenshot('preview-files');
      await code.find('.editor-actions .action-label', 'Apply Repair').click();
      await code.seeStatus('Shielded');
      await code.seeNo('.tab', 'Repair of');
    }));

  it('notices a folder that is moved in, and never takes an old revision for the file', () => {
    const folder = server.copy('testdata/examples/approval');
    const [domain, outside] = [path.join(folder, 'domain.pddl'), path.join(server.home, 'flaws')];
    fs.mkdirSync(outside);
    fs.renameSync(path.join(folder, 'flaw.pddl'), path.join(outside, 'flaw.pddl'));
    // The committed domain is safe, and the one on disk is not.
    const unsafe = fs.readFileSync(domain, 'utf8');
    fs.writeFileSync(domain, unsafe.replace(/(:precondition) (\(application_complete\))/, '$1 (and $2 (safe_client))'));
    for (const command of ['init', 'add .', '-c user.name=test -c user.email=test@example.invalid commit -m safe'])
      execFileSync('git', command.split(' '), { cwd: folder, stdio: 'pipe' });
    fs.writeFileSync(domain, unsafe);
    writeJson(path.join(folder, '.vscode/settings.json'), { 'git.enabled': true });

    return Workbench.use(browser, address, folder, async (code) => {
      await code.open('domain.pddl');
      await code.seeStatus(/kept/i);
      fs.renameSync(outside, path.join(folder, 'flaws'));
      await code.seeStatus('Reachable in 3 steps');

      await code.command('Git: Open File (HEAD)');
      await code.see('.tab.active', 'HEAD');
      await code.hover('safe_client', '(safe_client)');
      await code.screenshot('revision');
      await code.open('domain.pddl');
      await code.command('PDDL Shield: Preview a Repair');
      await code.pick(/require \(safe_client\)/i);
      await code.find('.editor-actions .action-label', 'Apply Repair').click();
      await code.see('.tab.dirty', 'domain.pddl');
    });
  });

  it('cancels a long run', () =>
    Workbench.use(browser, address, server.copy('editors/testdata/counter'), async (code) => {
      await code.open('flaw.pddl');
      await code.seeStatus('Checking');
      await code.screenshot('busy');
      await code.find(cancelItem).click();
      await code.seeStatus('Undecided');
      await code.seeNo(cancelItem);

      await code.command('PDDL Shield: Preview a Repair');
      await code.find('.notification-toast', 'Repairing').first().getByRole('button', { name: 'Cancel' }).click();
      await code.see('.notification-toast', /found no verified repair.*cancelled/);
      await code.seeNo(cancelItem);
    }));

  it('walks a new user from an example to its repair', () => {
    const folder = path.join(server.home, 'new-user');
    fs.mkdirSync(folder);
    fs.writeFileSync(path.join(folder, 'notes.txt'), '');
    return Workbench.use(browser, address, folder, async (code) => {
      await code.command('PDDL Shield: Get Started');
      await code.find('.getting-started-step .monaco-button', 'Open the Example').click();
      await code.seeStatus('Reachable in 3 steps');
      await code.see('.squiggly-error');
      await code.find('.getting-started-step', 'Step through').click();
      await code.find('.getting-started-step .monaco-button', 'Show the Witness').click();
      await code.witness.locator('#cut').waitFor();
      await code.screenshot('walkthrough');
      await code.find('.getting-started-step', 'Fix it').click();
      await code.find('.getting-started-step .monaco-button', 'Preview a Repair').click();
      await code.pick(fix);
      await code.find('.editor-actions .action-label', 'Apply Repair').click();
      await code.seeStatus('Shielded');
    });
  });
});

async function seeFlaw(code: Workbench): Promise<void> {
  await code.open('flaw.pddl');
  await code.see('.squiggly-error');
  await code.seeStatus('Reachable in 3 steps');
  await code.hover('paid', '(approved-by invoice ann)');
  await code.screenshot('hover');
  await code.page.keyboard.press('Escape');
}

async function stepThrough(code: Workbench): Promise<void> {
  const { witness, page } = code;
  const seeProgress = (text: string) => witness.locator('#progress', { hasText: text }).waitFor();
  await code.find('.codelens-decoration a', 'Show').click();
  await witness.locator('#repair', { hasText: fix }).waitFor();
  await witness.locator('#cut + .card', { hasText: '(pay ann invoice)' }).waitFor();
  await witness.locator('#cards:focus').waitFor();

  for (const key of ['End', 'Home', 'ArrowRight', 'ArrowDown', 'ArrowDown', 'ArrowLeft'])
    await page.keyboard.press(key);
  await seeProgress('Step 2 of 3');
  assert.deepEqual(await witness.locator('.added code').allTextContents(), ['(approved-by invoice ann)']);
  assert.deepEqual(await witness.locator('.deleted code').allTextContents(), ['(pending invoice)']);
  await page.keyboard.press('Enter');
  await code.see('.statusbar-item', /Ln 14, .*7 selected/);

  await witness.locator('.action', { hasText: 'pay' }).click();
  await seeProgress('Step 3 of 3');
  await code.see('.active-line-number', '24');

  const doubtful = await witness.locator('#repair option', { hasText: '[doubtful]' }).first().textContent();
  await witness.locator('#repair').selectOption({ label: doubtful ?? '' });
  await witness.locator('#effects', { hasText: 'Side effect' }).waitFor();
  await code.screenshot('alternative');
  await witness.locator('#repair').selectOption({ index: 0 });
  await witness.locator('#effects').waitFor({ state: 'hidden' });

  // The style sheet and the layout must agree on where a row is.
  const tip = await witness.locator('.arrow[data-from="3"] .tip').boundingBox();
  const row = await witness.locator('.goal .needs', { hasText: '(paid invoice)' }).boundingBox();
  assert.ok(tip && row && Math.abs(tip.y + tip.height / 2 - (row.y + row.height / 2)) < 1);
}

async function exportPlan(code: Workbench, folder: string): Promise<void> {
  await code.witness.locator('#export').click();
  await code.see('.quick-input-list .monaco-list-row', '..');
  await code.find('.quick-input-action .monaco-button', 'OK').click();
  await code.see('.tab.active', 'flaw.plan');
  assert.match(
    fs.readFileSync(path.join(folder, 'flaw.plan'), 'utf8'),
    /^\(enter ann invoice\)\n\(approve ann invoice\)\n\(pay ann invoice\)$/m,
  );
}

async function previewAndUndo(code: Workbench): Promise<void> {
  await code.witness.locator('#preview').click();
  await code.see('.tab.active', 'Repair of domain.pddl');
  await code.see('.line-insert');
  await code.screenshot('preview');
  await code.seeNo('.tab.dirty');

  await code.find('.editor-actions .action-label', 'Apply Repair').click();
  await code.witness.locator('.empty.safe').waitFor();
  await code.seeNo('.tab', 'Repair of');
  await code.see('.tab.dirty', 'domain.pddl');
  await code.screenshot('shielded');

  // The repair changed two places: the requirements and the action.
  await code.word('pay').click();
  await code.page.keyboard.press('Control+z');
  await code.seeNo('.tab.dirty');
  await code.witness.locator('#cut').waitFor();
}

async function quickFix(code: Workbench): Promise<void> {
  await code.find('.tab', 'flaw.pddl').click();
  await code.see('.squiggly-error');
  await code.openCodeActions('flaw.pddl', 'paid', fix);
  await code.screenshot('code-actions');
  await code.page.keyboard.press('Enter');
  await code.seeStatus('Shielded');
  await code.seeNo('.squiggly-error');
}

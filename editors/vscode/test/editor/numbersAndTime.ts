// From a numeric and from a temporal flaw to its fix, all in one window, since each takes seconds to open.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import type { CodeServer } from './codeServer';
import type { Workbench } from './workbench';

/** Makes a folder in which the files of each model start with its name. */
export function gatherModels(server: CodeServer): string {
  const folder = path.join(server.home, 'models');
  fs.mkdirSync(folder);
  for (const model of ['testdata/examples/overdraft', 'editors/testdata/doorway', 'editors/testdata/hand-pump']) {
    const copy = server.copy(model);
    for (const file of fs.readdirSync(copy)) {
      fs.renameSync(path.join(copy, file), path.join(folder, `${path.basename(model)}-${file}`));
    }
  }
  return folder;
}

async function showWitness(code: Workbench, model: string, steps: number): Promise<void> {
  await code.open(`${model}-flaw.pddl`);
  await code.seeStatus(`Reachable in ${steps} steps`);
  await code.find('.codelens-decoration a', 'Show').click();
  await code.witness.locator('h1', { hasText: `in ${steps} steps` }).waitFor();
}

/** Changing the theme is slow, so only the pictures for the docs do it. */
async function photograph(code: Workbench, model: string, name: string): Promise<void> {
  if (!process.env.ALL_SCREENSHOTS) return code.screenshot(name);
  await code.find('.tab', `${model}-flaw.pddl`).click();
  await code.open(`${model}-domain.pddl`);
  await code.makeRoom(`${model}-flaw.pddl`);
  await code.inEachTheme((theme) => code.screenshot(`${name}-${theme}`));
  await code.command('View: Toggle Primary Side Bar Visibility');
}

async function apply(code: Workbench): Promise<void> {
  await code.witness.locator('#apply').click();
  await code.witness.locator('.empty.safe').waitFor();
  await code.command('File: Save All');
  await code.command('View: Close All Editors');
}

export async function fixNumericFlaw(code: Workbench): Promise<void> {
  const { witness } = code;
  await showWitness(code, 'overdraft', 4);
  await witness
    .locator('#repair', { hasText: /^\s*Require \(>= \(balance \?a\) \(amount \?t\)\) in settle/ })
    .waitFor();
  await witness.locator('#cut + .card .changes', { hasText: '→ -20' }).waitFor();
  await witness.getByRole('img', { name: '(balance household) 100 → -20' }).click({ position: { x: 1, y: 1 } });
  await witness.locator('#progress', { hasText: 'Initial state' }).waitFor();
  await witness.locator('.plot circle.last').click();
  await witness.locator('#values .changed', { hasText: /balance household.*→ -20/ }).waitFor();

  // The flaw's value lies on the shaded side of its bound.
  const [dot, region] = await Promise.all(
    ['circle.last', 'path.region'].map((part) => witness.locator(part).boundingBox()),
  );
  assert.ok(dot && region && region.y < dot.y && dot.y < region.y + region.height);
  await photograph(code, 'overdraft', 'plot');
  await apply(code);
}

export async function fixTemporalFlaw(code: Workbench): Promise<void> {
  const { witness } = code;
  await showWitness(code, 'doorway', 3);
  await witness.locator('#repair', { hasText: /^\s*Require \(open \?d\) over all in drive-through/ }).waitFor();
  await witness.locator('#cut + .card', { hasText: 'start (close-door gate)' }).waitFor();
  await witness.getByRole('img', { name: 'Flaw at 5.001. Still running: (drive-through rover gate)' }).waitFor();
  await witness.locator('.bar rect.ahead').last().click();
  await witness.locator('#running', { hasText: '(close-door gate)' }).waitFor();

  // The style sheet and the drawing must agree on where a row is.
  const [label, bar] = await Promise.all(
    ['.labels code', '.bar rect'].map((part) => witness.locator(part).last().boundingBox()),
  );
  assert.ok(label && bar && Math.abs(label.y + label.height / 2 - (bar.y + bar.height / 2)) < 1);
  await photograph(code, 'doorway', 'timeline');
  await apply(code);
}

export async function seeLongWitness(code: Workbench): Promise<void> {
  await showWitness(code, 'hand-pump', 50003);
  await code.witness.locator('#cut', { hasText: 'The repair stops step 50003' }).waitFor();
  await code.witness.locator('.card', { hasText: /2[45],\d{3} rounds/ }).waitFor();
  assert.ok((await code.witness.locator('.card').count()) < 20);
  await code.screenshot('long');
}

// What a user does and sees in VS Code's window.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { chromium, type BrowserContext, type FrameLocator, type Locator, type Page } from 'playwright-core';

export function onPath(program: string): string {
  const files = (process.env.PATH ?? '').split(path.delimiter).map((folder) => path.join(folder, program));
  const found = files.find((file) => fs.existsSync(file));
  assert.ok(found, `${program} is not on PATH`);
  return found;
}

/** All pages of this browser share one profile, so VS Code's scripts are downloaded and compiled once. */
export function launchBrowser(profile: string): Promise<BrowserContext> {
  const executablePath = process.env.CHROMIUM ?? onPath('chromium');
  // The witness view loads its files through a service worker, which Playwright's routing would disturb.
  const onlyLoopback = '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1';
  const args = [onlyLoopback, '--disable-gpu', '--disable-quic'];
  const screen = { viewport: { width: 1520, height: 700 }, deviceScaleFactor: 1.5 };
  return chromium.launchPersistentContext(profile, { executablePath, args, ...screen });
}

/** Repeats what VS Code drops while it is busy, such as a hover or a menu. */
export async function retry(action: (patience: { timeout: number }) => Promise<unknown>): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    try {
      await action({ timeout: 2500 * attempt });
      return;
    } catch (error) {
      if (attempt === 6) throw error;
    }
  }
}

export class Workbench {
  /** The server recovers from a panic in a request, so this notification is the only sign of one. */
  private crash: string | null | undefined;

  private constructor(readonly page: Page) {
    this.find('.notification-list-item-message', 'internal error')
      .first()
      .textContent({ timeout: 0 })
      .then(
        (text) => (this.crash = text),
        () => undefined,
      );
  }

  /** Opens a window on a folder, lets a test use it, and keeps a screenshot of a failure. */
  static async use(
    browser: BrowserContext,
    address: string,
    folder: string,
    test: (code: Workbench) => Promise<void>,
  ): Promise<void> {
    const page = await browser.newPage();
    page.setDefaultTimeout(90_000);
    const code = new Workbench(page);
    try {
      await page.goto(`${address}/?folder=${encodeURIComponent(folder)}`);
      await page.locator('.explorer-item').first().waitFor();
      await test(code);
      assert.equal(code.crash, undefined);
    } catch (error) {
      await code.screenshot(`failed-${path.basename(folder)}`);
      throw error;
    } finally {
      await page.close();
    }
  }

  get witness(): FrameLocator {
    return this.page.frameLocator('iframe.webview[src*="extensionId=pddl-shield"]').frameLocator('#active-frame');
  }

  /** The visible elements of a kind that hold a text. */
  find(selector: string, hasText?: string | RegExp): Locator {
    return this.page.locator(selector, { hasText }).filter({ visible: true });
  }

  async see(selector: string, text?: string | RegExp, patience?: { timeout: number }): Promise<void> {
    await this.find(selector, text).first().waitFor(patience);
  }

  async seeNo(selector: string, text?: string | RegExp): Promise<void> {
    await this.find(selector, text).first().waitFor({ state: 'detached' });
  }

  async seeStatus(text: string | RegExp): Promise<void> {
    await this.see('.statusbar-item[id$=".verdict"]', text);
  }

  async open(file: string): Promise<void> {
    await this.find('.explorer-item', file).dblclick();
    await this.see('.tab.active', file);
  }

  /** A word of the text in an editor. */
  word(text: string): Locator {
    return this.find('.view-line > span > span', new RegExp(`^\\s*${text}\\s*$`)).first();
  }

  async hover(word: string, expected: string): Promise<void> {
    await retry(async (patience) => {
      await this.page.mouse.move(0, 0);
      await this.word(word).hover(patience);
      await this.see('.monaco-hover', expected, patience);
    });
  }

  /** Opens the menu at a word's last place in a file, with the expected action in focus. */
  async openCodeActions(file: string, word: string, first: RegExp): Promise<void> {
    await retry(async (patience) => {
      await this.page.keyboard.press('Escape');
      await this.find(`[data-uri$="${file}"] .view-line > span > span`, word).last().click(patience);
      await this.page.keyboard.press('Control+.');
      await this.see('.action-widget .monaco-list-row.focused', first, patience);
    });
  }

  /** Checks which grammar rule colours a word. */
  async seeScope(word: string, scope: string): Promise<void> {
    await retry(async (patience) => {
      await this.page.keyboard.press('Escape');
      await this.word(word).click(patience);
      await this.command('Developer: Inspect Editor Tokens and Scopes');
      await this.see('.token-inspect-widget', scope, patience);
    });
    await this.page.keyboard.press('Escape');
  }

  async command(title: string): Promise<void> {
    // The palette lists only the commands that were known when it opened.
    await retry(async (patience) => {
      if ((await this.find('.quick-input-box').count()) > 0) await this.page.keyboard.press('Escape');
      await this.find('.command-center-center').click(patience);
      await this.find('.quick-input-box input').fill(`>${title}`, patience);
      await this.see('.quick-input-list .monaco-list-row', title, patience);
    });
    await this.pick(title);
  }

  async pick(text: string | RegExp): Promise<void> {
    await this.find('.quick-input-list .monaco-list-row', text).first().click();
  }

  async setTheme(name: string, kind: string): Promise<void> {
    await this.command('Preferences: Color Theme');
    await this.page.getByPlaceholder('Select Color Theme').fill(name);
    await this.pick(name);
    await this.page.mouse.move(0, 0);
    await this.witness.locator(`body[data-vscode-theme-kind="${kind}"]`).waitFor();
  }

  /** Hides the side bar, and puts the problem below the domain. */
  async makeRoom(problem: string): Promise<void> {
    await this.command('View: Toggle Primary Side Bar Visibility');
    await this.find('.tab', problem).click();
    await this.command('View: Move Editor into Group Below');
  }

  /** Lets a test look at a flaw in each kind of theme, and ends in the dark one. */
  async inEachTheme(look: (theme: string) => Promise<void>): Promise<void> {
    const themes = [
      ['Dark High Contrast', 'vscode-high-contrast', 'contrast'],
      ['Light Modern', 'vscode-light', 'light'],
      ['Dark Modern', 'vscode-dark', 'dark'],
    ] as const;
    for (const [name, kind, theme] of themes) {
      await this.setTheme(name, kind);
      await this.see('.squiggly-error');
      await this.see('.codelens-decoration', 'Shield');
      await look(theme);
    }
  }

  async screenshot(name: string): Promise<void> {
    await this.page.screenshot({ path: path.join(__dirname, '../screenshots', `${name}.png`) });
  }
}

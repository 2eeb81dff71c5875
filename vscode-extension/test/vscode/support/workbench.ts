/** What a user does and sees in VS Code's window. */

import assert from "node:assert/strict";
import type { Locator, Page } from "playwright-core";
import type { Installation } from "./installation";
import { BRIEFLY, eventually } from "./waiting";

/** Each with the class that it gives the window. */
const THEMES = {
  light: { name: "Light 2026", mark: "vs" },
  dark: { name: "Dark 2026", mark: "vs-dark" },
  contrast: { name: "Default High Contrast", mark: "hc-black" },
};
export type Theme = keyof typeof THEMES;

export class Workbench {
  constructor(
    readonly page: Page,
    readonly installation: Installation,
  ) {}

  get editor(): Locator {
    return this.page.locator(".editor-group-container.active .monaco-editor[data-uri]").first();
  }

  get squiggles(): Locator {
    return this.editor.locator(".squiggly-error");
  }

  /** The rows of the list of completions, if it is open. */
  get suggestions(): Locator {
    return this.editor.locator(".suggest-widget.visible .monaco-list-row");
  }

  /** Waits until some element of `locator` reads as `expected`. */
  async sees(locator: Locator, expected: RegExp): Promise<void> {
    await eventually(async () => assert.match(await textOf(locator), expected));
  }

  async seesNo(locator: Locator): Promise<void> {
    await eventually(async () => assert.equal(await locator.count(), 0));
  }

  async seesNotification(expected: RegExp): Promise<void> {
    await this.sees(this.page.locator(".notification-list-item-message"), expected);
  }

  /** The visible lines from top to bottom, hints included. */
  async seesSource(expected: RegExp, editor = this.editor): Promise<void> {
    await eventually(async () => {
      const lines = await editor
        .locator(".view-line")
        .evaluateAll((elements) =>
          elements
            .sort((a, b) => a.getBoundingClientRect().top - b.getBoundingClientRect().top)
            .map((line) => line.textContent),
        );
      assert.match(plain(lines.join("\n")), expected);
    });
  }

  /** Types in the quick input that is open, and takes the entry with that very label. */
  async pick(typed: string, label = typed): Promise<void> {
    const widget = this.page.locator(".quick-input-widget");
    await widget.locator("input").fill(typed, BRIEFLY);
    await widget.locator(".label-name").getByText(label, { exact: true }).first().click(BRIEFLY);
  }

  private async pickFromPalette(typed: string, label: string): Promise<void> {
    await eventually(async () => {
      await this.page.keyboard.press("Escape");
      await this.page.keyboard.press("F1");
      await this.pick(typed, label);
    });
  }

  async command(title: string): Promise<void> {
    await this.pickFromPalette(`>${title}`, title);
  }

  async hideSideBar(): Promise<void> {
    if (!(await this.page.locator(".part.sidebar").isVisible())) return;
    await this.command("View: Toggle Primary Side Bar Visibility");
    await this.page.locator(".part.sidebar").waitFor({ state: "hidden" });
  }

  /** Opens a file of the installation. By its full path, which needs no folder to be open. */
  async open(name: string): Promise<void> {
    const tab = name.replace(/.*\//, "");
    await this.pickFromPalette(this.installation.path(name), tab);
    await this.seesActiveTab(tab);
    await this.editor.locator(".view-line").first().waitFor();
  }

  /** Writes a file into the folder of examples, and opens it. */
  async openNew(name: string, text: string): Promise<void> {
    this.installation.write(`examples/${name}`, text);
    await this.open(`examples/${name}`);
  }

  async seesActiveTab(name: string): Promise<void> {
    await this.page
      .locator(".editor-group-container.active .tab.active", { hasText: name })
      .waitFor();
  }

  /** The middle of the first letter of `text`, and its colour. */
  async find(text: string): Promise<{ x: number; y: number; colour: string }> {
    const lines = this.editor.locator(".view-line");
    return eventually(() =>
      lines.evaluateAll((elements, wanted) => {
        elements.sort((a, b) => a.getBoundingClientRect().top - b.getBoundingClientRect().top);
        for (const line of elements) {
          let offset = line.textContent.replaceAll("\u00a0", " ").indexOf(wanted);
          const walker = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
          for (let node = walker.nextNode(); node && offset >= 0; node = walker.nextNode()) {
            if (offset < (node as Text).length && node.parentElement) {
              const range = new Range();
              range.setStart(node, offset);
              range.setEnd(node, offset + 1);
              const { x, y, width, height } = range.getBoundingClientRect();
              const colour = getComputedStyle(node.parentElement).color;
              return { x: x + width / 3, y: y + height / 2, colour };
            }
            offset -= (node as Text).length;
          }
        }
        throw new Error(`"${wanted}" is not on the screen`);
      }, text),
    );
  }

  /** Waits until no two of the texts start in the same colour. */
  async seesColoursDiffer(...texts: string[]): Promise<void> {
    await eventually(async () => {
      const colours = await Promise.all(texts.map(async (text) => (await this.find(text)).colour));
      assert.equal(new Set(colours).size, texts.length, colours.join(" "));
    });
  }

  /** Puts the cursor by line and column, which no late hint or lens can shift as it would a click. */
  async goTo(source: string, text: string): Promise<void> {
    assert.ok(source.includes(text), `"${text}" is not in the file`);
    const before = source.slice(0, source.indexOf(text)).split("\n");
    const [line, column] = [before.length, (before.at(-1)?.length ?? 0) + 1];
    await eventually(async () => {
      await this.page.keyboard.press("Escape");
      await this.page.keyboard.press("F1");
      await this.page.locator(".quick-input-widget input").fill(`:${line}:${column}`, BRIEFLY);
      await this.page.locator(".quick-input-list", { hasText: `line ${line}` }).waitFor(BRIEFLY);
      await this.page.keyboard.press("Enter");
    });
    await this.seesCursorAt(line, column);
  }

  async seesCursorAt(line: number, column: number): Promise<void> {
    const status = this.page.locator('[id="status.editor.selection"]');
    await this.sees(status, new RegExp(`Ln ${line}, Col ${column}\\b`));
  }

  async hover(text: string, expected: RegExp): Promise<void> {
    const hover = this.page.locator(".monaco-hover:visible");
    await eventually(async () => {
      await this.page.mouse.move(0, 0);
      await this.page.keyboard.press("Escape");
      const { x, y } = await this.find(text);
      await this.page.mouse.move(x, y, { steps: 4 });
      await hover.filter({ hasText: /\w/, hasNotText: "Loading" }).first().waitFor(BRIEFLY);
      assert.match(await textOf(hover), expected);
    });
  }

  /** Reads the language status items, under `{}` in the status bar. */
  async seesStatus(expected: RegExp): Promise<void> {
    await eventually(async () => {
      await this.page.keyboard.press("Escape");
      await this.page.locator('[id="status.languageStatus"]').click(BRIEFLY);
      const items = this.page.locator(".hover-language-status");
      await items.first().waitFor(BRIEFLY);
      assert.match(await textOf(items), expected);
    });
    await this.page.keyboard.press("Escape");
  }

  async useTheme(theme: Theme, settings: object = {}): Promise<void> {
    const { name, mark } = THEMES[theme];
    this.installation.configure({ ...settings, "workbench.colorTheme": name });
    await this.page.locator(`.monaco-workbench.${mark}`).waitFor();
  }

  /** Saves the editors' part of the window in test-results/. */
  async screenshot(name: string): Promise<void> {
    const clip = await this.page.locator(".part.editor").boundingBox();
    await this.page.screenshot({ path: `test-results/${name}.png`, clip: clip ?? undefined });
  }

  /** Saves all of the window, terminals included. */
  async windowshot(name: string): Promise<void> {
    await this.page.screenshot({ path: `test-results/${name}.png` });
  }

  /** Back to no editors, unsaved changes, notifications or special settings. */
  async reset(): Promise<void> {
    this.installation.configure({});
    const tabs = this.page.locator(".tabs-container .tab");
    for (let open = await tabs.count(); open > 0; open -= 1) {
      await tabs.last().click();
      await this.command("View: Revert and Close Editor");
      await eventually(async () => assert.ok((await tabs.count()) < open));
    }
    const unread = this.page.locator(".notification-toast, .codicon-bell-dot");
    if ((await unread.count()) > 0) await this.command("Notifications: Clear All Notifications");
  }
}

/** The editor draws spaces as no-break spaces, and pads hints with hair spaces. */
function plain(text: string): string {
  return text.replace(/[\u00a0\u200a]/g, " ");
}

export async function textOf(locator: Locator): Promise<string> {
  return plain((await locator.allTextContents()).join("\n"));
}

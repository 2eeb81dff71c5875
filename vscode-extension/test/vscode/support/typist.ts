/** Types a program as a person does: in bursts, with no indentation, looking up between lines. */

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { eventually } from "./waiting";
import { textOf, type Workbench } from "./workbench";

/** About 120 words a minute: a fast typist. */
const KEY_MS = Number(process.env.MPL_KEY_MS ?? 100);
/** Long enough for the list of completions to open, and for a line to move. */
const PAUSE_MS = 150;
/** How long a line may stand too deep before the typist moves it out. */
const DOUBT_MS = 2_000;
const MOVED_BY_ENTER = /^(where|then|else|in|[)\]]+)$/;

export class Typist {
  /** The lines that needed Backspace, each with the number of presses. */
  readonly backspaced: { line: string; presses: number }[] = [];

  private constructor(
    private readonly code: Workbench,
    readonly path: string,
  ) {}

  /** Opens a new file beside the examples, and waits for the server. */
  static inEmptyFile(code: Workbench, name: string): Promise<Typist> {
    return Typist.after(code, name, "");
  }

  /** The same, with the cursor at the end of a text that is there already. */
  static async after(code: Workbench, name: string, text: string): Promise<Typist> {
    const path = code.installation.write(`examples/${name}`, text);
    await code.open(`examples/${name}`);
    const typist = new Typist(code, path);
    await eventually(async () => {
      await code.page.keyboard.press("Escape");
      await code.page.keyboard.press("Control+Space");
      await code.suggestions.filter({ hasText: "codata" }).first().waitFor({ timeout: 3_000 });
    });
    await code.page.keyboard.press("Escape");
    await code.page.keyboard.press("Control+End");
    return typist;
  }

  /** Pauses before and after each Enter, and after a line's first word. */
  async type(keys: string): Promise<void> {
    for (const burst of keys.split(/(\n|^\S+ )/m).filter(Boolean)) {
      await this.code.page.keyboard.type(burst, { delay: KEY_MS });
      await sleep(PAUSE_MS);
    }
  }

  async copy(program: string): Promise<void> {
    /** Where the lines that are still open came to stand, by their indentation in `program`. */
    const columns = new Map([[0, 0]]);
    for (const line of program.trimEnd().split("\n")) {
      const [words, indentation] = [line.trim(), line.search(/\S/)];
      await this.type(words);
      if (words && !words.startsWith("--") && !MOVED_BY_ENTER.test(words)) {
        for (const deeper of columns.keys()) if (deeper > indentation) columns.delete(deeper);
        await this.moveOutTo(columns.get(indentation) ?? Infinity, words);
        columns.set(indentation, await this.indentationBefore(words));
      }
      await this.type("\n");
    }
  }

  /** The file's text once it is saved. */
  async saved(): Promise<string> {
    await this.code.page.keyboard.press("Control+S");
    await this.code.seesNo(this.code.page.locator(".tab.active.dirty"));
    return readFileSync(this.path, "utf8");
  }

  /** Waits until the file reads as expected. */
  async sees(expected: string): Promise<void> {
    await eventually(async () => {
      await this.code.page.keyboard.press("Control+S");
      assert.equal(readFileSync(this.path, "utf8"), expected);
    });
  }

  private async moveOutTo(column: number, words: string): Promise<void> {
    const isTooDeep = async () => (await this.indentationBefore(words)) > column;
    for (let waited = 0; waited < DOUBT_MS; waited += PAUSE_MS) {
      if (!(await isTooDeep())) return;
      await sleep(PAUSE_MS);
    }
    const { keyboard } = this.code.page;
    let presses = 0;
    for (; await isTooDeep(); presses += 1) {
      for (const key of ["Home", "Backspace", "End"]) await keyboard.press(key, { delay: KEY_MS });
      await sleep(PAUSE_MS);
    }
    this.backspaced.push({ line: words, presses });
  }

  /** Of the cursor's line, which holds `words` up to the cursor. */
  private async indentationBefore(words: string): Promise<number> {
    const status = await textOf(this.code.page.locator('[id="status.editor.selection"]'));
    return Number(/Col (\d+)/.exec(status)?.[1]) - 1 - Array.from(words).length;
  }
}

/** A line being typed at the foot of a terminal, with a program's output arriving above it. */

import { createInterface, type Interface, type Key } from "node:readline";
import { PassThrough, Writable } from "node:stream";

export interface Typist {
  line(text: string): void;
  /** Ctrl+D on an empty line. */
  endOfInput(): void;
  /** Ctrl+C. */
  interrupt(): void;
}

export class LineEditor {
  private readonly keys = new PassThrough();
  private readonly display: Writable & { columns?: number };
  private readonly editor: Interface;
  private isOpen = true;

  /** `history` has the latest line first, and is added to. */
  constructor(
    private readonly draw: (text: string) => void,
    typist: Typist,
    history: string[],
  ) {
    this.display = new Writable({
      decodeStrings: false,
      write(text: string, _encoding, done) {
        draw(text);
        done();
      },
    });
    const streams = { input: this.keys, output: this.display };
    this.editor = createInterface({ ...streams, terminal: true, prompt: "", history });
    this.editor.on("line", (text) => {
      this.editor.setPrompt("");
      typist.line(text);
    });
    this.editor.on("SIGINT", () => typist.interrupt());
    this.editor.on("SIGTSTP", () => undefined); // or Ctrl+Z would suspend the extension's process
    this.editor.on("close", () => {
      if (!this.isOpen) return;
      this.isOpen = false;
      this.draw("\r\x1b[K");
      // The rest of the program may run on, and must still be stoppable.
      this.keys.resume().on("keypress", (_text, { ctrl, name }: Key) => {
        if (ctrl && name === "c") typist.interrupt();
      });
      typist.endOfInput();
    });
  }

  type(keys: string): void {
    // Given many at once, readline loses count of the rows that the line has wrapped onto.
    for (const character of keys) this.keys.write(character);
  }

  resize(columns: number): void {
    this.display.columns = columns;
    if (this.isShowing) this.display.emit("resize");
  }

  prompt(text: string): void {
    if (!this.isOpen) return;
    this.editor.setPrompt(text);
    this.editor.prompt(true);
  }

  /** `lines` ends with a line end. */
  print(lines: string): void {
    const text = lines.replace(/\r?\n/g, "\r\n");
    if (!this.isShowing) {
      this.draw(text);
      return;
    }
    const { rows } = this.editor.getCursorPos();
    // Redrawing starts by going up as many rows as the cursor was down.
    this.draw(this.erasure() + text + "\r\n".repeat(rows));
    this.editor.prompt(true);
  }

  /** Takes the prompt, and a line that was never entered, off the screen. */
  close(): void {
    if (this.isShowing) this.draw(this.erasure());
    this.isOpen = false;
    this.editor.close();
  }

  private get isShowing(): boolean {
    return this.isOpen && this.editor.getPrompt() + this.editor.line !== "";
  }

  private erasure(): string {
    const { rows } = this.editor.getCursorPos();
    return `${"\x1b[A".repeat(rows)}\r\x1b[J`;
  }
}

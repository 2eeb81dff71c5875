/** A program's console, or one of its terminals: what it prints, and the lines typed for it. */

import type { Wanted } from "./events";
import { LineEditor, type Typist } from "./line-editor";
import { Pane } from "./pane";

const PROMPTS: Record<Wanted, string> = { string: "> ", int: "number> ", char: "character> " };
const REFUSALS: Record<Wanted, string> = {
  string: "That line cannot be read.",
  int: "That is not a whole number.",
  char: "That is not one character.",
};
/** A terminal that has the focus gets these keys before the editor's bindings do. */
const KEYS = { run: "\x1b[15~", stop: "\x1b[15;2~" };

export interface Controls {
  runAgain(): void;
  stop(): void;
  /** The user has closed the terminal. */
  closed(): void;
}

export class Screen {
  readonly pane: Pane;
  private columns: number | undefined;
  private readonly history: string[] = [];
  private editor: LineEditor | undefined;
  /** Null stands for the end of input. */
  private typedAhead: (string | null)[] = [];
  private reader: ((line: string | null) => void) | undefined;

  constructor(
    name: string,
    private readonly controls: Controls,
  ) {
    this.pane = new Pane(name, {
      typed: (keys) => this.type(keys),
      resized: (columns) => this.resize(columns),
      closed: () => controls.closed(),
    });
  }

  get isInUse(): boolean {
    return this.editor !== undefined;
  }

  get isWaiting(): boolean {
    return this.reader !== undefined;
  }

  clear(): void {
    this.end();
    this.pane.clear();
  }

  /** Takes input from now until `end`. */
  begin(): void {
    const typist: Typist = {
      line: (text) => this.entered(text),
      endOfInput: () => this.entered(null),
      interrupt: () => this.controls.stop(),
    };
    this.editor = new LineEditor((text) => this.pane.draw(text), typist, this.history);
    if (this.columns) this.editor.resize(this.columns);
  }

  end(): void {
    this.editor?.close();
    this.editor = this.reader = undefined;
    this.typedAhead = [];
  }

  print(lines: string): void {
    if (this.editor) this.editor.print(lines);
    else this.pane.draw(lines.replace(/\r?\n/g, "\r\n"));
  }

  /** A line of our own, in grey italics so that it is not taken for the program's. */
  remark(text: string): void {
    this.print(`\x1b[0;3;90m${text.replace(/\p{Cc}/gu, "?")}\x1b[0m\n`);
  }

  /** Gives `reader` the next line, or null if there will be none. */
  ask(wants: Wanted, isAgain: boolean, reader: (line: string | null) => void): void {
    if (isAgain) this.remark(REFUSALS[wants]);
    const line = this.typedAhead.shift();
    if (line === undefined) {
      this.reader = reader;
      this.editor?.prompt(`\x1b[1;34m${PROMPTS[wants]}\x1b[0m`);
    } else {
      reader(line);
    }
  }

  dispose(): void {
    this.end();
    this.pane.dispose();
  }

  private entered(line: string | null): void {
    const { reader } = this;
    this.reader = undefined;
    if (reader) reader(line);
    else this.typedAhead.push(line);
  }

  private type(keys: string): void {
    if (keys === KEYS.run) this.controls.runAgain();
    else if (keys === KEYS.stop || (keys === "\x03" && !this.editor)) this.controls.stop();
    else this.editor?.type(keys);
  }

  private resize(columns: number): void {
    this.columns = columns;
    this.editor?.resize(columns);
  }
}

/** One of the editor's terminals, as a program's console or as one of its terminals. */

import * as vscode from "vscode";
import type { Wanted } from "./events";
import { LineEditor, type Typist } from "./line-editor";

const PROMPTS: Record<Wanted, string> = { string: "> ", int: "number> ", char: "character> " };
const REFUSALS: Record<Wanted, string> = {
  string: "That line cannot be read.",
  int: "That is not a whole number.",
  char: "That is not one character.",
};
const RESET = "\x1bc";
/** A terminal that has the focus gets these keys before the editor's bindings do. */
const KEYS = { run: "\x1b[15~", stop: "\x1b[15;2~" };

export interface Controls {
  runAgain(): void;
  stop(): void;
  /** The user has closed the terminal. */
  closed(): void;
}

export class Screen implements vscode.Disposable {
  readonly terminal: vscode.Terminal;
  private readonly output = new vscode.EventEmitter<string>();
  /** What was drawn before VS Code began to listen. */
  private early: string[] | undefined = [];
  private columns: number | undefined;
  private readonly history: string[] = [];
  private editor: LineEditor | undefined;
  /** Null stands for the end of input. */
  private typedAhead: (string | null)[] = [];
  private reader: ((line: string | null) => void) | undefined;

  constructor(
    name: string,
    beside: Screen | undefined,
    private readonly controls: Controls,
  ) {
    const pty: vscode.Pseudoterminal = {
      onDidWrite: this.output.event,
      open: (size) => {
        this.output.fire(this.early?.join("") ?? "");
        this.early = undefined;
        if (size) this.resize(size.columns);
      },
      setDimensions: ({ columns }) => this.resize(columns),
      handleInput: (keys) => this.type(keys),
      close: () => controls.closed(),
    };
    this.terminal = vscode.window.createTerminal({
      name,
      pty,
      iconPath: new vscode.ThemeIcon("play"),
      isTransient: true,
      location: beside ? { parentTerminal: beside.terminal } : vscode.TerminalLocation.Panel,
    });
  }

  get isInUse(): boolean {
    return this.editor !== undefined;
  }

  clear(): void {
    this.end();
    this.draw(RESET);
  }

  /** Takes input from now until `end`. */
  begin(): void {
    const typist: Typist = {
      line: (text) => this.entered(text),
      endOfInput: () => this.entered(null),
      interrupt: () => this.controls.stop(),
    };
    this.editor = new LineEditor((text) => this.draw(text), typist, this.history);
    if (this.columns) this.editor.resize(this.columns);
  }

  end(): void {
    this.editor?.close();
    this.editor = this.reader = undefined;
    this.typedAhead = [];
  }

  print(lines: string): void {
    if (this.editor) this.editor.print(lines);
    else this.draw(lines.replace(/\r?\n/g, "\r\n"));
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
    this.terminal.dispose();
    this.output.dispose();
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

  private draw(text: string): void {
    if (this.early) this.early.push(text);
    else this.output.fire(text);
  }
}

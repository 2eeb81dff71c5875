/** The editor's terminal behind a screen. It can be replaced by one that shows the same. */

import * as vscode from "vscode";

export interface PaneListener {
  typed(keys: string): void;
  resized(columns: number): void;
  /** By the user. */
  closed(): void;
}

const RESET = "\x1bc";
const KEPT_CHARACTERS = 100_000;

export class Pane implements vscode.Disposable {
  terminal: vscode.Terminal | undefined;
  /** Absent until VS Code listens. */
  private output: vscode.EventEmitter<string> | undefined;
  private transcript = "";

  constructor(
    private readonly name: string,
    private readonly listener: PaneListener,
  ) {}

  /** Settles when the new terminal is there. */
  replace(beside: vscode.Terminal | undefined): Promise<void> {
    const old = this.terminal;
    const output = new vscode.EventEmitter<string>();
    this.output = undefined;
    return new Promise<void>((settle) => {
      const isCurrent = () => this.terminal === terminal;
      const resize = (size: vscode.TerminalDimensions | undefined) => {
        if (size && isCurrent()) this.listener.resized(size.columns);
      };
      const pty: vscode.Pseudoterminal = {
        onDidWrite: output.event,
        open: (size) => {
          if (isCurrent()) this.output = output;
          output.fire(this.transcript);
          resize(size);
          settle();
        },
        setDimensions: resize,
        handleInput: (keys) => this.listener.typed(keys),
        close: () => {
          if (isCurrent()) this.listener.closed();
          settle();
        },
      };
      const terminal: vscode.Terminal = vscode.window.createTerminal({
        name: this.name,
        pty,
        iconPath: new vscode.ThemeIcon("play"),
        isTransient: true,
        location: beside ? { parentTerminal: beside } : vscode.TerminalLocation.Panel,
      });
      this.terminal = terminal;
    }).then(() => old?.dispose()); // not before, or the panel would close for lack of terminals
  }

  draw(text: string): void {
    this.output?.fire(text);
    this.transcript += text;
    if (this.transcript.length > 2 * KEPT_CHARACTERS) {
      const kept = this.transcript.slice(-KEPT_CHARACTERS);
      this.transcript = kept.slice(kept.indexOf("\n") + 1);
    }
  }

  clear(): void {
    this.output?.fire(RESET);
    this.transcript = "";
  }

  dispose(): void {
    const { terminal } = this;
    this.terminal = this.output = undefined;
    terminal?.dispose();
  }
}

/** Makes the places in a report links. VS Code's own would miss a file outside the workspace. */

import { dirname, resolve } from "node:path";
import * as vscode from "vscode";
import { type Place, placeIn } from "./places";
import type { Program } from "./program";

class Link extends vscode.TerminalLink {
  readonly position: vscode.Position;

  constructor(
    readonly uri: vscode.Uri,
    { start, text, line, column }: Place,
  ) {
    super(start, text.length, "Go to the line");
    this.position = new vscode.Position(Math.max(line - 1, 0), Math.max(column - 1, 0));
  }
}

/** `programIn` gives the program that a terminal shows, if it is one of ours. */
export function registerLinks(programIn: (terminal: vscode.Terminal) => Program | undefined) {
  const provider: vscode.TerminalLinkProvider<Link> = {
    provideTerminalLinks({ terminal, line }) {
      const program = programIn(terminal);
      const place = program && placeIn(line);
      if (!place) return [];
      return [new Link(program.uriOf(resolve(dirname(program.file), place.path)), place)];
    },
    async handleTerminalLink({ uri, position }) {
      const shown = vscode.window.visibleTextEditors.find(
        ({ document }) => document.uri.toString() === uri.toString(),
      );
      const selection = new vscode.Range(position, position);
      await vscode.window.showTextDocument(uri, { selection, viewColumn: shown?.viewColumn });
    },
  };
  return vscode.window.registerTerminalLinkProvider(provider);
}

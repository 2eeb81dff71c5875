/** Makes the places in a report links. VS Code's own would miss a file outside the workspace. */

import { dirname, resolve } from "node:path";
import * as vscode from "vscode";
import { placeIn } from "./places";
import type { Program } from "./program";

interface Link {
  startIndex: number;
  length: number;
  tooltip: string;
  uri: vscode.Uri;
  position: vscode.Position;
}

/** `programIn` gives the program that a terminal shows, if it is one of ours. */
export function registerLinks(programIn: (terminal: vscode.Terminal) => Program | undefined) {
  const provider: vscode.TerminalLinkProvider<Link> = {
    provideTerminalLinks({ terminal, line }) {
      const program = programIn(terminal);
      const place = program && placeIn(line);
      if (!place) return [];
      const link: Link = {
        startIndex: place.start,
        length: place.text.length,
        tooltip: "Go to the line",
        uri: program.uriOf(resolve(dirname(program.file), place.path)),
        position: new vscode.Position(Math.max(place.line - 1, 0), Math.max(place.column - 1, 0)),
      };
      return [link];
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

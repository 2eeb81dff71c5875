/** The code lenses that open diagrams. */

import * as vscode from "vscode";
import { messageOf } from "../errors";
import { about, type Diagram, DIAGRAMS, type DiagramName } from "../server/requests";
import { DOCUMENTS, type Server } from "../server/server";
import { DiagramPanel } from "./panel";

const SHOW = "mpl.showDiagram";

export function registerDiagrams(server: Server, extension: vscode.Uri): vscode.Disposable {
  const panel = new DiagramPanel(server, extension);
  return vscode.Disposable.from(
    panel,
    vscode.commands.registerCommand(SHOW, (uri: vscode.Uri, diagram: DiagramName) =>
      panel.show(uri, diagram),
    ),
    vscode.languages.registerCodeLensProvider(DOCUMENTS, {
      onDidChangeCodeLenses: server.onDidStart,
      async provideCodeLenses({ uri }, token) {
        if (!server.isRunning) return [];
        try {
          const diagrams = await server.request(DIAGRAMS, about(uri), token);
          return diagrams?.map((diagram) => lens(uri, diagram));
        } catch (error) {
          if (!token.isCancellationRequested)
            server.log.warn(`No code lenses: ${messageOf(error)}`);
          return [];
        }
      },
    }),
  );
}

function lens(uri: vscode.Uri, { name, index, kind, range: { start } }: Diagram): vscode.CodeLens {
  const position = new vscode.Position(start.line, start.character);
  return new vscode.CodeLens(new vscode.Range(position, position), {
    title: kind === "plug" ? "Show network" : "Show state machine",
    command: SHOW,
    arguments: [uri, { name, index }],
  });
}

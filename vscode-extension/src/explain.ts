/** "MPL: Explain Inference", which shows the solver's work in a read-only editor. */

import * as vscode from "vscode";
import { registerCommand, showAdvice } from "./notifications";
import { about, EXPLAIN } from "./server/requests";
import type { Server } from "./server/server";

const SCHEME = "mpl-inference";
const LANGUAGE = "mpl-inference";
const WHERE_TO_ASK = "Put the cursor in an MPL function or process to explain its type.";

export function registerExplain(server: Server): vscode.Disposable {
  const texts = new Map<string, string>();
  const changed = new vscode.EventEmitter<vscode.Uri>();

  async function explain(): Promise<void> {
    const editor = vscode.window.activeTextEditor;
    if (editor?.document.languageId !== "mpl") {
      showAdvice(WHERE_TO_ASK);
      return;
    }
    const source = editor.document.uri;
    const { line, character } = editor.selection.active;
    const answer = await server.request(EXPLAIN, {
      ...about(source),
      position: { line, character },
    });
    if (!answer) {
      showAdvice(WHERE_TO_ASK);
      return;
    }
    // The path is the tab's title, which a slash in an operator's name would cut short.
    const path = `Inference of ${answer.name.replaceAll("/", "\u2215")}`;
    const uri = vscode.Uri.from({ scheme: SCHEME, path, query: source.toString() });
    texts.set(uri.toString(), answer.text);
    changed.fire(uri);
    // Plain text would add line numbers beside the source's own, and mark cut-off brackets in red.
    const document = await vscode.workspace.openTextDocument(uri);
    await vscode.languages.setTextDocumentLanguage(document, LANGUAGE);
    await vscode.window.showTextDocument(uri, {
      viewColumn: vscode.ViewColumn.Beside,
      preserveFocus: true,
    });
  }

  return vscode.Disposable.from(
    changed,
    registerCommand("mpl.explainInference", explain),
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
      onDidChange: changed.event,
      provideTextDocumentContent: (uri) =>
        texts.get(uri.toString()) ?? 'Run "MPL: Explain Inference" again to see this.',
    }),
    vscode.workspace.onDidCloseTextDocument(({ uri, isClosed }) => {
      if (isClosed) texts.delete(uri.toString()); // a change of language fires this event too
    }),
  );
}

/** VS Code drops on-type edits that arrive after the next key. These stay right, so we apply them. */

import { setTimeout as sleep } from "node:timers/promises";
import * as vscode from "vscode";
import type { Middleware } from "vscode-languageclient/node";

/** An edit is refused if it crosses with a key on its way to the window. */
const ATTEMPTS = 50;
const RETRY_MS = 10;
const NEVER_CANCELLED = new vscode.CancellationTokenSource().token;

let applying = Promise.resolve();

export const indentOnType: Middleware = {
  async provideOnTypeFormattingEdits(document, position, key, options, _token, ask) {
    const before = document.getText(new vscode.Range(new vscode.Position(0, 0), position));
    const edits = await ask(document, position, key, options, NEVER_CANCELLED);
    if (edits?.length) {
      // A failure means that the editor has closed.
      applying = applying.then(() => apply(document, unindented(before), edits)).catch(() => {});
    }
    return [];
  },
};

/** Each edit replaces one line's indentation. `before` is the text that they were made for. */
async function apply(document: vscode.TextDocument, before: string, edits: vscode.TextEdit[]) {
  for (let attempt = 0; attempt < ATTEMPTS; attempt += 1) {
    const editor = vscode.window.activeTextEditor;
    if (editor?.document !== document || !unindented(document.getText()).startsWith(before)) return;
    // A line that has been moved since stays where it was put.
    const due = edits.filter(
      ({ range }) =>
        range.end.line < document.lineCount &&
        document.lineAt(range.end).firstNonWhitespaceCharacterIndex === range.end.character,
    );
    const reindent = (builder: vscode.TextEditorEdit) => {
      for (const { range, newText } of due) {
        builder.delete(range); // replacing would select the new indentation
        builder.insert(range.end, newText);
      }
    };
    if (await editor.edit(reindent, { undoStopBefore: false, undoStopAfter: false })) return;
    await sleep(RETRY_MS);
  }
}

function unindented(text: string): string {
  return text.replace(/^[ \t]+/gm, "");
}

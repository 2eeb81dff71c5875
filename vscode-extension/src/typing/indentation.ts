/** VS Code drops on-type edits that arrive after the next key. These stay right, so we apply them. */

import * as vscode from "vscode";
import type { Middleware } from "vscode-languageclient/node";
import { editAfterKey } from "./editing";

const NEVER_CANCELLED = new vscode.CancellationTokenSource().token;

export const indentOnType: Middleware["provideOnTypeFormattingEdits"] = async (
  document,
  position,
  key,
  options,
  _token,
  ask,
) => {
  const before = textBefore(document, position);
  const edits = await ask(document, position, key, options, NEVER_CANCELLED);
  if (edits?.length) reindent(document, before, edits);
  return [];
};

export function textBefore(document: vscode.TextDocument, position: vscode.Position): string {
  return document.getText(new vscode.Range(new vscode.Position(0, 0), position));
}

/** Each edit replaces one line's indentation. `before` is the text that they were made for. */
export function reindent(document: vscode.TextDocument, before: string, edits: vscode.TextEdit[]) {
  editAfterKey(document, () => {
    if (!unindented(document.getText()).startsWith(unindented(before))) return [];
    // A line that has been moved since stays where it was put.
    return edits.filter(
      ({ range }) =>
        range.end.line < document.lineCount &&
        document.lineAt(range.end).firstNonWhitespaceCharacterIndex === range.end.character,
    );
  });
}

function unindented(text: string): string {
  return text.replace(/^[ \t]+/gm, "");
}

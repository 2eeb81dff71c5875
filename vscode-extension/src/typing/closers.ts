/** VS Code types over a bracket that it closed, but only on the same line. This does it on any. */

import * as vscode from "vscode";
import { lengthOfSpareCloser } from "./brackets";
import { changeByUser, editAfterKey } from "./editing";

export function registerClosers(): vscode.Disposable {
  return vscode.workspace.onDidChangeTextDocument((event) => {
    const change = changeByUser(event);
    // On a line of its own, the editor writes the bracket with new indentation.
    if (!change || !/^[ \t]*[)\]]$/.test(change.text)) return;
    const { document } = event;
    const text = document.getText();
    const offset = change.rangeOffset + change.text.length;
    const length = lengthOfSpareCloser(text, offset);
    if (length > 0) removeLater(document, text.slice(offset + length - 1), length > 1);
  });
}

/** `rest` runs from the spare bracket to the file's end. Later keys go in before it. */
function removeLater(document: vscode.TextDocument, rest: string, isApart: boolean): void {
  editAfterKey(document, ({ selection }) => {
    const text = document.getText();
    if (!text.endsWith(rest)) return [];
    const bracket = document.positionAt(text.length - rest.length);
    let start = bracket;
    if (isApart) {
      // The line break before it goes too, but no white space that the user has typed since.
      const blanks = document.positionAt(text.slice(0, -rest.length).trimEnd().length);
      const lineEnd = document.lineAt(blanks).range.end;
      const own = selection.active.isAfter(lineEnd) ? selection.active : lineEnd;
      if (own.isBefore(bracket)) start = own;
    }
    return [vscode.TextEdit.delete(new vscode.Range(start, bracket.translate(0, 1)))];
  });
}

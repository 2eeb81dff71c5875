/** Edits that follow a key, made while the user goes on typing. */

import { setTimeout as sleep } from "node:timers/promises";
import * as vscode from "vscode";

/** An edit is refused if it crosses with a key on its way to the window. */
const ATTEMPTS = 50;
const RETRY_MS = 10;

type Plan = (editor: vscode.TextEditor) => vscode.TextEdit[];

let queue = Promise.resolve();

/** Makes the edits that `plan` gives for the text as it is by then. One Undo takes key and edits. */
export function editAfterKey(document: vscode.TextDocument, plan: Plan): void {
  // A failure means that the editor has closed.
  queue = queue.then(() => edit(document, plan)).catch(() => {});
}

async function edit(document: vscode.TextDocument, plan: Plan): Promise<void> {
  for (let attempt = 0; attempt < ATTEMPTS; attempt += 1) {
    const editor = vscode.window.activeTextEditor;
    const edits = editor?.document === document ? plan(editor) : [];
    if (!editor || edits.length === 0) return;
    const build = (builder: vscode.TextEditorEdit) => {
      for (const { range, newText } of edits) {
        builder.delete(range); // replacing would select the new text
        builder.insert(range.end, newText);
      }
    };
    if (await editor.edit(build, { undoStopBefore: false, undoStopAfter: false })) return;
    await sleep(RETRY_MS);
  }
}

/** The one change that the user has just made in an MPL editor. Undo and Redo do not count. */
export function changeByUser({
  document,
  contentChanges,
  reason,
}: vscode.TextDocumentChangeEvent): vscode.TextDocumentContentChangeEvent | undefined {
  const isInFront = document === vscode.window.activeTextEditor?.document;
  if (document.languageId !== "mpl" || !isInFront || reason !== undefined) return undefined;
  return contentChanges.length === 1 ? contentChanges[0] : undefined;
}

/** A walkthrough hides its text in half a window, so to type along, the tutorial is a preview. */

import * as vscode from "vscode";

const PREVIEW = "vscode.markdown.preview.editor";

let exercise: vscode.TextDocument | undefined;

export async function followTutorial(extension: vscode.Uri): Promise<void> {
  const open = vscode.workspace.textDocuments.filter(({ languageId }) => languageId === "mpl");
  // Once saved, the untitled buffer is gone, and the file has the name that the tutorial asks for.
  exercise =
    open.find((document) => document === exercise || document.uri.path.endsWith("/shop.mpl")) ??
    (await vscode.workspace.openTextDocument({ language: "mpl" }));
  await vscode.window.showTextDocument(exercise, { preview: false });
  const tutorial = vscode.Uri.joinPath(extension, "dist", "walkthrough", "tutorial.md");
  const beside = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true, preview: false };
  await vscode.commands.executeCommand("vscode.openWith", tutorial, PREVIEW, beside);
}

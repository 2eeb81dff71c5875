/** The ways in for someone who has no program yet. */

import { homedir } from "node:os";
import { join } from "node:path";
import * as vscode from "vscode";
import { registerCommand } from "../notifications";
import { copyExample, examplesIn } from "./examples";
import { newProgram } from "./new-program";
import { followTutorial } from "./tutorial";

export function registerStarting({
  extension,
  extensionPath,
  extensionUri,
}: vscode.ExtensionContext) {
  return vscode.Disposable.from(
    registerCommand("mpl.newProgram", newProgram),
    registerCommand("mpl.openExample", () => openExample(join(extensionPath, "dist", "examples"))),
    registerCommand("mpl.followTutorial", () => followTutorial(extensionUri)),
    vscode.commands.registerCommand("mpl.openTutorial", () =>
      vscode.commands.executeCommand(
        "workbench.action.openWalkthrough",
        `${extension.id}#tutorial`,
      ),
    ),
  );
}

async function openExample(originals: string): Promise<void> {
  const examples = examplesIn(originals);
  const workspace = vscode.workspace.workspaceFolders?.find(({ uri }) => uri.scheme === "file");
  const folder = join(workspace?.uri.fsPath ?? homedir(), "mpl-examples");
  const items = examples
    .map((example) => ({ label: example.name, detail: example.summary, example }))
    .sort((a, b) => a.label.localeCompare(b.label));
  const options = { placeHolder: `The example to copy into ${folder}`, matchOnDetail: true };
  const choice = await vscode.window.showQuickPick(items, options);
  if (!choice) return;
  const copy = copyExample(choice.example, examples, folder);
  await vscode.window.showTextDocument(vscode.Uri.file(copy), { preview: false });
}

/** "MPL: Run File", which hands the file to the CaMPL compiler in a terminal. */

import { homedir } from "node:os";
import { basename, dirname } from "node:path";
import * as vscode from "vscode";
import { SetupError } from "./errors";
import { registerCommand, showAdvice } from "./notifications";
import { configuredProgram, programsNamed, thisMachine } from "./programs";
import { onSettingsChange, programSetting } from "./settings";

const SETTING = "mpl.compiler.path";

export function registerCompiler(): vscode.Disposable {
  const updateRunButton = () => {
    const hasCompiler = programSetting(SETTING) !== "" || compilerOnPath() !== undefined;
    void vscode.commands.executeCommand("setContext", "mpl.hasCompiler", hasCompiler);
  };
  updateRunButton();
  return vscode.Disposable.from(
    onSettingsChange([SETTING], updateRunButton),
    registerCommand("mpl.runFile", runFile),
  );
}

function compilerOnPath(): string | undefined {
  return programsNamed("mpl", thisMachine())[0];
}

function findCompiler(): string {
  const configured = programSetting(SETTING);
  const found = configured
    ? configuredProgram(SETTING, configured, thisMachine())
    : compilerOnPath();
  if (found !== undefined) return found;
  const message = `The CaMPL compiler, mpl, is not on the PATH. Install it, or set ${SETTING} to it.`;
  throw new SetupError(message, SETTING);
}

/** The button in an editor's title passes that editor's file. */
async function runFile(clicked?: unknown): Promise<void> {
  const document =
    clicked instanceof vscode.Uri
      ? await vscode.workspace.openTextDocument(clicked)
      : vscode.window.activeTextEditor?.document;
  if (document?.languageId !== "mpl") {
    showAdvice("Open an MPL file to run it.");
  } else if (!vscode.workspace.isTrusted) {
    showAdvice("Trust this workspace to run its programs.");
  } else if (document.uri.scheme !== "file" || (document.isDirty && !(await document.save()))) {
    showAdvice("Save the file to run it.");
  } else if (/\$\{.*\}/.test(document.uri.fsPath)) {
    // A task has no way to escape VS Code's own variables.
    showAdvice("VS Code would expand the ${…} in this file's path. Rename it to run it.");
  } else {
    await vscode.tasks.executeTask(runTask(findCompiler(), document.uri));
  }
}

/** A process task starts no shell and, unlike a plain terminal, stays open when the program ends. */
function runTask(compiler: string, uri: vscode.Uri): vscode.Task {
  const file = uri.fsPath;
  // In a window with no folder, VS Code refuses to start a terminal anywhere but at home.
  const cwd = vscode.workspace.workspaceFolders?.length ? dirname(file) : homedir();
  const task = new vscode.Task(
    { type: "process" },
    vscode.workspace.getWorkspaceFolder(uri) ?? vscode.TaskScope.Workspace,
    `Run ${basename(file)}`,
    "MPL",
    new vscode.ProcessExecution(compiler, ["--run", file], { cwd }),
  );
  task.presentationOptions = { focus: true, clear: true };
  return task;
}

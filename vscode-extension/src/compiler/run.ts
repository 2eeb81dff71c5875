/** "MPL: Run with the Compiler", which hands the file to the CaMPL compiler in a terminal. */

import { homedir } from "node:os";
import { basename, dirname } from "node:path";
import * as vscode from "vscode";
import { registerCommand, showAdvice } from "../notifications";
import { documentToRun, saveWithIncludes } from "../running/program";
import type { Server } from "../server/server";
import { onSettingsChange, programSetting } from "../settings";
import { findCompiler, PATH_SETTING } from "./finding";

const HOME_PAGE = "https://github.com/campl-ucalgary/campl";

export function registerRunWithCompiler(server: Server): vscode.Disposable {
  const updateRunButton = () => {
    const hasCompiler = programSetting(PATH_SETTING) !== "" || findCompiler() !== undefined;
    void vscode.commands.executeCommand("setContext", "mpl.hasCompiler", hasCompiler);
  };
  updateRunButton();
  return vscode.Disposable.from(
    onSettingsChange([PATH_SETTING], updateRunButton),
    registerCommand("mpl.runWithCompiler", (named) => runWithCompiler(named, server)),
  );
}

async function sayWhereToGetOne(): Promise<void> {
  const [get, set] = ["Get the Compiler", "Open Setting"];
  const message =
    `The CaMPL compiler, mpl, is not on the PATH. Get it from ${HOME_PAGE}, ` +
    `or set ${PATH_SETTING} if you have it.`;
  const choice = await vscode.window.showErrorMessage(message, get, set);
  if (choice === get) await vscode.env.openExternal(vscode.Uri.parse(HOME_PAGE));
  if (choice === set)
    await vscode.commands.executeCommand("workbench.action.openSettings", PATH_SETTING);
}

async function runWithCompiler(named: unknown, server: Server): Promise<void> {
  const document = await documentToRun(named);
  if (!document || !(await saveWithIncludes(document, server))) return;
  if (/\$\{.*\}/.test(document.uri.fsPath)) {
    // A task has no way to escape VS Code's own variables.
    showAdvice("VS Code would expand the ${…} in this file's path. Rename it to run it.");
    return;
  }
  const compiler = findCompiler();
  if (compiler === undefined) void sayWhereToGetOne();
  else await vscode.tasks.executeTask(runTask(compiler, document.uri));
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

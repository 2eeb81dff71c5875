import * as vscode from "vscode";
import { messageOf, withoutLinks } from "./errors";
import { SetupError } from "./programs";

/** The command most likely to lead to a fix. */
export function remedyFor(error: unknown): vscode.Command {
  return error instanceof SetupError
    ? {
        title: "Open Setting",
        command: "workbench.action.openSettings",
        arguments: [error.setting],
      }
    : { title: "Show Log", command: "mpl.showLog" };
}

export async function showError(error: unknown): Promise<void> {
  const remedy = remedyFor(error);
  if (await vscode.window.showErrorMessage(withoutLinks(messageOf(error)), remedy.title)) {
    await vscode.commands.executeCommand(
      remedy.command,
      ...((remedy.arguments ?? []) as unknown[]),
    );
  }
}

export function showAdvice(text: string): void {
  void vscode.window.showInformationMessage(withoutLinks(text));
}

/** A command whose failure is shown along with its remedy. */
export function registerCommand(name: string, run: (argument: unknown) => Promise<void>) {
  return vscode.commands.registerCommand(name, (argument: unknown) =>
    run(argument).catch((error: unknown) => void showError(error)),
  );
}

import * as vscode from "vscode";
import type { ProgramSetting } from "./programs";

/** VS Code leaves out an untrusted workspace's value: see `restrictedConfigurations`. */
export function programSetting(setting: ProgramSetting): string {
  const value = vscode.workspace.getConfiguration().get(setting);
  return typeof value === "string" ? value.trim() : "";
}

export function isBundledPythonForced(): boolean {
  return vscode.workspace.getConfiguration().get("mpl.python.useBundled") === true;
}

export function serverSettings(): unknown {
  return vscode.workspace.getConfiguration().get("mpl");
}

export function onSettingsChange(
  settings: (ProgramSetting | "mpl.python" | "mpl")[],
  react: () => unknown,
) {
  return vscode.workspace.onDidChangeConfiguration((change) => {
    if (settings.some((setting) => change.affectsConfiguration(setting))) react();
  });
}

/** Chooses how to start the server. */

import { join } from "node:path";
import type { Executable } from "vscode-languageclient/node";
import { configuredProgram, thisMachine } from "../programs";
import { isBundledPythonForced, programSetting } from "../settings";
import { findPython, searchForPython } from "./python";

export interface Launch {
  executable: Executable;
  /** What runs, for the status item and for messages. */
  label: string;
  /** What to try if this does not start. A choice made in the settings has none. */
  fallback?: Launch;
}

export async function chooseLaunch(extensionPath: string): Promise<Launch> {
  const bundled = onBundledPython(extensionPath);
  if (isBundledPythonForced()) return bundled;

  const machine = thisMachine();
  const server = programSetting("mpl.server.path");
  if (server) {
    const command = configuredProgram("mpl.server.path", server, machine);
    return { executable: { command, options: { cwd: extensionPath } }, label: command };
  }
  const chosen = programSetting("mpl.python.path");
  if (chosen) return onInstalledPython(await findPython(chosen, machine), extensionPath);
  const found = await searchForPython(machine);
  return found ? { ...onInstalledPython(found, extensionPath), fallback: bundled } : bundled;
}

function onInstalledPython(command: string, extensionPath: string): Launch {
  // -I drops the current folder and PYTHONPATH from the import path, and -S installed packages.
  const args = ["-I", "-S", join(extensionPath, "python", "launch.py")];
  return {
    executable: { command, args, options: { cwd: extensionPath } },
    label: `installed Python, ${command}`,
  };
}

/** On the editor's own Node, which on the desktop is inside Electron. */
function onBundledPython(extensionPath: string): Launch {
  const args = [join(extensionPath, "dist", "bundled", "main.js")];
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: "1", NODE_OPTIONS: "" };
  return {
    executable: { command: process.execPath, args, options: { cwd: extensionPath, env } },
    label: "bundled Python",
  };
}

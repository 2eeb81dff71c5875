import { join } from "node:path";
import type { Executable } from "vscode-languageclient/node";
import { configuredProgram, thisMachine } from "../programs";
import { programSetting } from "../settings";
import { findPython } from "./python";

/** How to start the server: the one that a setting names, or else the bundled one. */
export async function serverExecutable(extensionPath: string): Promise<Executable> {
  const options = { cwd: extensionPath };
  const installed = programSetting("mpl.server.path");
  if (installed) {
    return { command: configuredProgram("mpl.server.path", installed, thisMachine()), options };
  }
  return {
    command: await findPython(programSetting("mpl.python.path"), thisMachine()),
    // -I drops the current folder and PYTHONPATH from the import path, and -S installed packages.
    args: ["-I", "-S", join(extensionPath, "python", "launch.py")],
    options,
  };
}

/** Finds a Python that is new enough for the server. */

import { execFile } from "node:child_process";
import { dirname } from "node:path";
import { promisify } from "node:util";
import { configuredProgram, type Machine, programsNamed, SetupError } from "../programs";

const SETTING = "mpl.python.path";
const OLDEST_MINOR = 11;
const NEEDED = `MPL needs Python 3.${OLDEST_MINOR} or newer`;
const VERSIONED_NAMES = [15, 14, 13, 12, 11].map((minor) => `python3.${minor}`);
// An editor started from the Dock may have a PATH without Homebrew or python.org's installer.
const MACOS_FOLDERS = [
  "/opt/homebrew/bin",
  "/usr/local/bin",
  "/Library/Frameworks/Python.framework/Versions/Current/bin",
];
// What `xcode-select` has chosen, and the two places that it falls back on.
const MACOS_DEVELOPER_TOOLS = [
  "/var/db/xcode_select_link",
  "/Applications/Xcode.app/Contents/Developer",
  "/Library/Developer/CommandLineTools",
];

interface Version {
  major: number;
  minor: number;
}

/** A program's Python version, or undefined if it is no working Python. */
export type AskVersion = (program: string) => Promise<Version | undefined>;

export const askVersion: AskVersion = async (program) => {
  try {
    const options = {
      // Not in the workspace, where a `.python-version` file would steer a version manager.
      cwd: dirname(program),
      // Windows's install manager would otherwise download a Python if it had none.
      env: { ...process.env, PYTHON_MANAGER_AUTOMATIC_INSTALL: "false" },
      timeout: 20_000,
      windowsHide: true,
    };
    const { stdout, stderr } = await promisify(execFile)(program, ["--version"], options);
    const found = /^Python (\d+)\.(\d+)/m.exec(`${stdout}\n${stderr}`); // Python 2 uses stderr
    return found ? { major: Number(found[1]), minor: Number(found[2]) } : undefined;
  } catch {
    return undefined;
  }
};

function isNewEnough({ major, minor }: Version): boolean {
  return major === 3 && minor >= OLDEST_MINOR;
}

/** Without the developer tools, running it opens a dialog that offers to install them. */
function isApplesPlaceholder(program: string, machine: Machine): boolean {
  return (
    machine.platform === "darwin" &&
    machine.realPath(program) === "/usr/bin/python3" &&
    !MACOS_DEVELOPER_TOOLS.some((folder) => machine.isProgram(`${folder}/usr/bin/python3`))
  );
}

async function versionOf(program: string, machine: Machine, ask: AskVersion) {
  return isApplesPlaceholder(program, machine) ? undefined : ask(program);
}

/** The first of the usual names that is new enough, if there is one. */
export async function searchForPython(
  machine: Machine,
  ask = askVersion,
): Promise<string | undefined> {
  const names = ["python3", "python", ...VERSIONED_NAMES];
  if (machine.platform === "win32") names.unshift("py");
  const otherFolders = machine.platform === "darwin" ? MACOS_FOLDERS : [];
  for (const program of names.flatMap((name) => programsNamed(name, machine, otherFolders))) {
    const version = await versionOf(program, machine, ask);
    if (version && isNewEnough(version)) return program;
  }
  return undefined;
}

/** The one that is named, or else any. Throws a `SetupError` that says what is wrong. */
export async function findPython(configured: string, machine: Machine, ask = askVersion) {
  if (configured) return checked(configuredProgram(SETTING, configured, machine), machine, ask);
  const found = await searchForPython(machine, ask);
  if (found) return found;
  throw new SetupError(`${NEEDED}, but there is none on the PATH.`, SETTING);
}

async function checked(program: string, machine: Machine, ask: AskVersion): Promise<string> {
  const version = await versionOf(program, machine, ask);
  if (version && isNewEnough(version)) return program;
  const found = version
    ? `is Python ${version.major}.${version.minor}`
    : "does not run as a Python";
  const fix = `Correct ${SETTING}, or clear it to use the extension's own Python.`;
  throw new SetupError(`${NEEDED}, but ${program} ${found}. ${fix}`, SETTING);
}

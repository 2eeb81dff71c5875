/** Finds a Python that is new enough for the server. */

import { execFile } from "node:child_process";
import { dirname } from "node:path";
import { promisify } from "node:util";
import { SetupError } from "../errors";
import { configuredProgram, type Machine, programsNamed } from "../programs";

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

interface Version {
  major: number;
  minor: number;
}

/** A program's Python version, or undefined if it is no working Python. */
export type AskVersion = (program: string) => Promise<Version | undefined>;

export const askVersion: AskVersion = async (program) => {
  try {
    // Not in the workspace, where a `.python-version` file would steer a version manager.
    const options = { cwd: dirname(program), timeout: 20_000, windowsHide: true };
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

function describe(program: string, { major, minor }: Version): string {
  return `${program} is Python ${major}.${minor}`;
}

/** Throws a `SetupError` that says what was found and what to do. */
export async function findPython(configured: string, machine: Machine, ask = askVersion) {
  if (configured) return checked(configuredProgram(SETTING, configured, machine), ask);

  const names = ["python3", "python", ...VERSIONED_NAMES];
  if (machine.platform === "win32") names.unshift("py");
  const otherFolders = machine.platform === "darwin" ? MACOS_FOLDERS : [];
  let tooOld: string | undefined;
  for (const program of names.flatMap((name) => programsNamed(name, machine, otherFolders))) {
    const version = await ask(program);
    if (version && isNewEnough(version)) return program;
    if (version) tooOld ??= describe(program, version);
  }
  const found = tooOld ?? "no Python was found on the PATH";
  const fix = `Install it from python.org or your package manager and restart VS Code, or set ${SETTING} to one.`;
  throw new SetupError(`${NEEDED}, but ${found}. ${fix}`, SETTING);
}

async function checked(program: string, ask: AskVersion): Promise<string> {
  const version = await ask(program);
  if (version && isNewEnough(version)) return program;
  const found = version ? describe(program, version) : `${program} does not run as a Python`;
  throw new SetupError(`${NEEDED}, but ${found}. Correct or clear ${SETTING}.`, SETTING);
}

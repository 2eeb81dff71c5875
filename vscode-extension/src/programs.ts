/** Finds programs without ever looking in the current folder, which may be the workspace. */

import { accessSync, constants, lstatSync, realpathSync, statSync } from "node:fs";
import { homedir } from "node:os";
import * as path from "node:path";

export type ProgramSetting = "mpl.python.path" | "mpl.server.path" | "mpl.compiler.path";

/** Something that the user can put right, by installing a program or changing `setting`. */
export class SetupError extends Error {
  constructor(
    message: string,
    readonly setting: ProgramSetting,
  ) {
    super(message);
  }
}

export interface Machine {
  platform: NodeJS.Platform;
  searchPath: string;
  home: string;
  isProgram(file: string): boolean;
  /** Where a program's links lead. */
  realPath(program: string): string;
}

export function thisMachine(): Machine {
  const searchPath = process.env.PATH ?? "";
  return {
    platform: process.platform,
    searchPath,
    home: homedir(),
    isProgram,
    realPath: realpathSync,
  };
}

function isProgram(file: string): boolean {
  try {
    // The Microsoft Store's python.exe is an alias that runs, but that `stat` cannot follow.
    if (process.platform === "win32") return !lstatSync(file).isDirectory();
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

function pathsOf(machine: Machine): path.PlatformPath {
  return machine.platform === "win32" ? path.win32 : path.posix;
}

/** Batch files are left out on Windows, as only a shell can run them. */
function fileName(name: string, machine: Machine): string {
  return machine.platform === "win32" && !/\.exe$/i.test(name) ? `${name}.exe` : name;
}

/** Every program of that name in the PATH's folders and then in `otherFolders`. */
export function programsNamed(name: string, machine: Machine, otherFolders: string[] = []) {
  const paths = pathsOf(machine);
  const folders = [...machine.searchPath.split(paths.delimiter), ...otherFolders]
    .map((folder) => folder.replace(/^"(.*)"$/, "$1"))
    .filter((folder) => paths.isAbsolute(folder));
  return [...new Set(folders)]
    .map((folder) => paths.join(folder, fileName(name, machine)))
    .filter((file) => machine.isProgram(file));
}

/** The program that a setting's value names: an absolute path, `~/…`, or a name on the PATH. */
export function configuredProgram(setting: ProgramSetting, value: string, machine: Machine) {
  const paths = pathsOf(machine);
  const refuse = (reason: string) =>
    new SetupError(`${setting} is "${value}", which ${reason}. Correct or clear it.`, setting);

  const file = /^~[/\\]/.test(value) ? paths.join(machine.home, value.slice(2)) : value;
  if (paths.isAbsolute(file)) {
    if (machine.isProgram(fileName(file, machine))) return fileName(file, machine);
    throw refuse("is not an executable file");
  }
  if (paths.basename(file) !== file) throw refuse("is neither an absolute path nor a plain name");
  const [found] = programsNamed(file, machine);
  if (found === undefined) throw refuse("is not on the PATH");
  return found;
}

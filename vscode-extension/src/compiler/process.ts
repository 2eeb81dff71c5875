/** Runs the compiler on a file without `--run`, so that it runs nothing and writes nothing. */

import { type ChildProcess, spawn } from "node:child_process";
import { dirname } from "node:path";

export interface Reply {
  status: number;
  stderr: string;
}

const MOST_CHARACTERS = 100_000;

/** The whole group, since `mpl` may be a script that starts the real compiler. */
function kill(child: ChildProcess): void {
  try {
    if (process.platform === "win32") child.kill();
    else if (child.pid !== undefined) process.kill(-child.pid, "SIGKILL");
  } catch {
    // It has just ended.
  }
}

/** Undefined if it was stopped, by `stop` or by the system. `file` is an absolute path. */
export function compile(compiler: string, file: string, stop: AbortSignal) {
  return new Promise<Reply | undefined>((resolve, reject) => {
    if (stop.aborted) {
      resolve(undefined);
      return;
    }
    const child = spawn(compiler, [file], {
      cwd: dirname(file),
      stdio: ["ignore", "ignore", "pipe"],
      detached: process.platform !== "win32",
      windowsHide: true,
    });
    const end = () => {
      kill(child);
      child.stderr.destroy(); // something that it started may hold the pipe open
    };
    stop.addEventListener("abort", end);
    process.once("exit", end);
    let stderr = "";
    child.stderr.setEncoding("utf8").on("data", (text: string) => {
      if (stderr.length < MOST_CHARACTERS) stderr += text;
    });
    child.on("error", reject);
    child.on("close", (status) => {
      stop.removeEventListener("abort", end);
      process.off("exit", end);
      resolve(stop.aborted || status === null ? undefined : { status, stderr });
    });
  });
}

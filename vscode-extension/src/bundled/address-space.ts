/**
 * Node reserves 10 GB of addresses for each WebAssembly memory, to catch a wrong access by a trap.
 * A shared server's `ulimit -v` refuses that. With this flag Node checks each access, more slowly.
 */

import { spawn } from "node:child_process";
import { constants } from "node:os";

const FLAG = "--disable-wasm-trap-handler";
const PASSED_ON = ["SIGTERM", "SIGHUP"] as const;

export function needsRetry(): boolean {
  if (process.execArgv.includes(FLAG) || !process.allowedNodeEnvironmentFlags.has(FLAG)) {
    return false;
  }
  try {
    new WebAssembly.Memory({ initial: 1, maximum: 1 });
    return false;
  } catch {
    return true;
  }
}

/** Runs this program again with the flag, on the same streams, and ends as that one does. */
export function retry(): void {
  const words = [FLAG, ...process.execArgv, ...process.argv.slice(1)];
  const child = spawn(process.execPath, words, { stdio: "inherit" });
  process.on("SIGINT", () => undefined); // a terminal sends Ctrl+C to both
  for (const signal of PASSED_ON) process.on(signal, () => child.kill(signal));
  child.on("exit", (status, signal) => {
    process.exit(signal ? 128 + constants.signals[signal] : status);
  });
}

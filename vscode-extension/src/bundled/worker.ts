/** Loads Pyodide, joins it to the machine, and runs `mpl-lsp` in it. */

import { realpathSync, writeFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import { isatty } from "node:tty";
import { pathToFileURL } from "node:url";
import { type MessagePort, workerData } from "node:worker_threads";
import type * as Pyodide from "pyodide";
import { messageOf } from "../errors";
import { Children } from "./children";
import { type EmscriptenFiles, showRealFiles, systemPath } from "./files";
import { Input, type InputChannel } from "./input";

export interface Job {
  /** The command line, without the program's name. */
  words: string[];
  /** Whether it runs the user's code. */
  isRun: boolean;
  input: InputChannel;
  /** Leads to `serveChildren`. */
  children: MessagePort;
}

const PYODIDE = join(__dirname, "pyodide");
const STDIN = 0;
const STDOUT = 1;
const STDERR = 2;

/** Python imports from its archive alone: never from the current folder, nor the machine's /lib. */
const KEEP_ONLY_ARCHIVE = `
import sys
sys.path[:] = [entry for entry in sys.path if entry.endswith(".zip")]
sys.path[0]`;

const CHAIN_TOO_LONG =
  "a list or other chain of over 5 million links is more than the bundled Python can free; " +
  "an installed Python has no such limit";

function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException).code;
}

function write(descriptor: number, data: Uint8Array): number {
  for (let done = 0; done < data.length;) {
    try {
      done += writeSync(descriptor, data, done);
    } catch (error) {
      if (codeOf(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1); // the pipe is full
    }
  }
  return data.length;
}

function isAlive(id: number): boolean {
  try {
    return process.kill(id, 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}

function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return "";
  }
}

function writeFile(path: string, text: string): string {
  try {
    writeFileSync(systemPath(path), text);
    return "";
  } catch (error) {
    return messageOf(error);
  }
}

async function run(job: Job): Promise<number> {
  const loader = pathToFileURL(join(PYODIDE, "pyodide.mjs")).href;
  const { loadPyodide } = (await import(loader)) as typeof Pyodide;
  const log = (line: string) => write(STDERR, Buffer.from(`${line}\n`));
  const python = await loadPyodide({ indexURL: PYODIDE, stdout: log, stderr: log });

  const { signal } = job.input;
  const input = new Input(job.input, () => {
    if (signal?.[0]) python.checkInterrupt();
  });
  // A dying Pyodide says so here, and then dumps its stack, which is not for a program's user.
  let isDying = false;
  if (job.isRun) console.error = () => (isDying = true);
  const writerTo = (descriptor: number) => ({
    write: (data: Uint8Array) => (isDying ? data.length : write(descriptor, data)),
    isatty: isatty(descriptor),
  });
  python.setStdin({ read: (buffer) => input.read(buffer), isatty: isatty(STDIN) });
  python.setStdout(writerTo(STDOUT));
  python.setStderr(writerTo(STDERR));
  const { _module: emscripten } = python as unknown as { _module: { HEAPU8: Uint8Array } };
  const children = new Children(job.children);
  // What `mpl_lsp/hosts/node.py` describes.
  python.registerJsModule("mpl_node", {
    on_windows: process.platform === "win32",
    wait_for_input: (seconds: number) => input.wait(seconds * 1000),
    sleep: (seconds: number) => input.sleep(seconds * 1000),
    memory_used: () => emscripten.HEAPU8.length,
    is_alive: isAlive,
    real_path: realPath,
    write_file: writeFile,
    start_process: (words: string, given: string) =>
      children.start(JSON.parse(words) as string[], given),
    process_result: (id: number) => children.result(id),
    stop_process: (id: number) => children.stop(id),
  });
  showRealFiles(
    python.FS as unknown as EmscriptenFiles,
    python.ERRNO_CODES as Parameters<typeof showRealFiles>[1],
    python.runPython(KEEP_ONLY_ARCHIVE) as string,
  );

  const entry = python.pyimport("mpl_lsp.hosts.pyodide_entry") as {
    run(folder: string, ...words: string[]): number;
  };
  if (signal) python.setInterruptBuffer(signal);
  return entry.run(process.cwd(), ...job.words);
}

function whyItFailed({ isRun }: Job, error: unknown): string {
  const isOverflow = error instanceof RangeError && error.message.includes("call stack");
  return isRun && isOverflow ? CHAIN_TOO_LONG : `the bundled Python failed: ${String(error)}`;
}

run(workerData as Job).then(
  (status) => process.exit(status),
  (error: unknown) => {
    write(STDERR, Buffer.from(`mpl-lsp: ${whyItFailed(workerData as Job, error)}\n`));
    process.exit(1);
  },
);

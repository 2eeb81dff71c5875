/**
 * `mpl-lsp` on the Python inside the extension: a program for Node, with the same arguments.
 * Python blocks its thread, so it gets a worker, and this thread does what needs events.
 */

import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { needsRetry, retry } from "./address-space";
import { serveChildren } from "./children";
import { forwardInput, forwardInterrupt } from "./input";
import type { Job } from "./worker";

/**
 * Input at the limits of nesting overflows the usual 4 MB. A running program needs more again, as
 * freeing a list takes about 180 bytes for each item. Only the part in use takes memory.
 */
const STACK_MEGABYTES = { checking: 256, running: 1024 };

function startPython(words: string[]): void {
  const isRun = words[0] === "run" || words[0] === "eval";
  const input = forwardInput(process.stdin);
  // Looking out for it slows Python, so only a run at a shell, which has output to finish, does.
  if (words[0] === "run" && !words.includes("--editor")) forwardInterrupt(input);
  const children = serveChildren([...process.execArgv, __filename]);
  const worker = new Worker(join(__dirname, "worker.js"), {
    workerData: { words, isRun, input, children } satisfies Job,
    transferList: [input.port, children],
    resourceLimits: { stackSizeMb: isRun ? STACK_MEGABYTES.running : STACK_MEGABYTES.checking },
    stdout: true, // so that nothing but the server's own writes gets to the editor
  });
  worker.stdout.pipe(process.stderr);
  worker.on("error", (error) => console.error(error));
  worker.on("exit", (status) => process.exit(status));
}

if (needsRetry()) retry();
else startPython(process.argv.slice(2));

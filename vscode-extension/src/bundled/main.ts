/**
 * `mpl-lsp` on the Python inside the extension: a program for Node, with the same arguments.
 * Python blocks its thread, so it gets a worker, and this thread only passes it standard input.
 */

import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { forwardInput } from "./input";
import type { Job } from "./worker";

/** Input at the limits of nesting overflows the usual 4 MB. Only the part in use takes memory. */
const STACK_MEGABYTES = 256;

const job: Job = { words: process.argv.slice(2), input: forwardInput(process.stdin) };
const worker = new Worker(join(__dirname, "worker.js"), {
  workerData: job,
  transferList: [job.input.port],
  resourceLimits: { stackSizeMb: STACK_MEGABYTES },
  stdout: true, // so that nothing but the server's own writes gets to the editor
});
worker.stdout.pipe(process.stderr);
worker.on("error", (error) => console.error(error));
worker.on("exit", (status) => process.exit(status));

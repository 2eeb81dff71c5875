/** Further `mpl-lsp` processes. The worker asks, and the main thread, which has events, runs them. */

import { type ChildProcess, execFile } from "node:child_process";
import { MessageChannel, type MessagePort, receiveMessageOnPort } from "node:worker_threads";

type Request = { start: number; words: string[]; input: string } | { stop: number };

interface Result {
  id: number;
  /** Null if a signal ended it, or if it did not start. */
  status: number | null;
  stdout: string;
  stderr: string;
}

const MOST_OUTPUT_BYTES = 64 << 20;

/** `again` holds the arguments with which Node starts this program. */
export function serveChildren(again: string[]): MessagePort {
  const { port1: port, port2: workersPort } = new MessageChannel();
  const running = new Map<number, ChildProcess>();

  function start(id: number, words: string[], input: string): void {
    const options = { maxBuffer: MOST_OUTPUT_BYTES, windowsHide: true };
    const child = execFile(process.execPath, [...again, ...words], options, (error, out, err) => {
      if (!running.delete(id)) return;
      const hasStarted = child.pid !== undefined;
      port.postMessage({
        id,
        status: hasStarted ? child.exitCode : null,
        stdout: out,
        stderr: hasStarted ? err : String(error?.message),
      } satisfies Result);
    });
    running.set(id, child);
    child.stdin?.on("error", () => undefined).end(input); // it need not read it all
  }

  function stop(id: number): void {
    running.get(id)?.kill("SIGKILL");
    running.delete(id);
  }

  port.on("message", (request: Request) => {
    if ("stop" in request) stop(request.stop);
    else start(request.start, request.words, request.input);
  });
  process.on("exit", () => [...running.keys()].forEach(stop));
  return workersPort;
}

/** The worker's side. Nothing here blocks. */
export class Children {
  private readonly results = new Map<number, Result | undefined>();
  private count = 0;

  constructor(private readonly port: MessagePort) {}

  start(words: string[], input: string): number {
    const id = ++this.count;
    this.results.set(id, undefined);
    this.port.postMessage({ start: id, words, input } satisfies Request);
    return id;
  }

  /** Empty while it runs, and then, once, its `Result` as JSON. */
  result(id: number): string {
    for (let next; (next = receiveMessageOnPort(this.port));) {
      const result = next.message as Result;
      if (this.results.has(result.id)) this.results.set(result.id, result);
    }
    const result = this.results.get(id);
    if (!result) return "";
    this.results.delete(id);
    return JSON.stringify(result);
  }

  stop(id: number): void {
    this.results.delete(id);
    this.port.postMessage({ stop: id } satisfies Request);
  }
}

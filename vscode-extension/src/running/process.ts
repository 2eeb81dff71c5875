/** The process that runs one program. */

import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { messageOf } from "../errors";
import type { Reply, RunEvent } from "./events";

export interface Command {
  command: string;
  args?: string[];
  options?: { cwd?: string; env?: NodeJS.ProcessEnv };
}

/** A terminal cannot say that it is behind, so output is let through no faster than it is drawn. */
const PACE = { characters: 16_384, milliseconds: 50 };
/** How long a stopped run has to send the rest of its chart. */
const GRACE_MS = 2000;
const MOST_COMPLAINT = 4000;

export class RunProcess {
  /** Settles when the process has gone, with whatever it wrote on standard error. */
  readonly gone: Promise<string>;
  private readonly child: ChildProcessWithoutNullStreams;
  private written = 0;
  private killer: NodeJS.Timeout | undefined;

  constructor(
    { command, args = [], options }: Command,
    words: string[],
    private readonly receive: (event: RunEvent) => void,
  ) {
    const child = spawn(command, [...args, ...words], { ...options, windowsHide: true });
    this.child = child;
    let complaint = "";
    const complain = (text: string) => (complaint = (complaint + text).slice(-MOST_COMPLAINT));
    child.stdin.on("error", () => undefined); // it has ended, which `close` reports
    child.stderr.setEncoding("utf8").on("data", complain);
    child.on("error", (error) => complain(messageOf(error)));
    createInterface(child.stdout).on("line", (line) => {
      const event = parsed(line);
      if (event) this.take(event);
      else complain(`${line}\n`);
    });
    const pacer = setInterval(() => this.allowMore(), PACE.milliseconds);
    const kill = () => child.kill();
    process.once("exit", kill);
    this.gone = new Promise((resolve) => {
      child.on("close", () => {
        clearInterval(pacer);
        clearTimeout(this.killer);
        process.off("exit", kill);
        resolve(complaint);
      });
    });
  }

  get isStopped(): boolean {
    return this.killer !== undefined;
  }

  send(reply: Reply): void {
    if (!this.isStopped) this.child.stdin.write(`${JSON.stringify(reply)}\n`);
  }

  stop(): void {
    this.child.stdin.end();
    this.child.stdout.resume();
    this.killer ??= setTimeout(() => this.child.kill(), GRACE_MS);
  }

  private take(event: RunEvent): void {
    if (event.event === "write") {
      if (this.isStopped) return;
      this.written += event.text.length;
      if (this.written > PACE.characters) this.child.stdout.pause();
    }
    this.receive(event);
  }

  private allowMore(): void {
    this.written = Math.max(0, this.written - PACE.characters);
    if (this.written <= PACE.characters) this.child.stdout.resume();
  }
}

/** Undefined for a line that is not ours, such as a wrapper script's greeting. */
function parsed(line: string): RunEvent | undefined {
  try {
    const value: unknown = JSON.parse(line);
    return value instanceof Object && "event" in value ? (value as RunEvent) : undefined;
  } catch {
    return undefined;
  }
}

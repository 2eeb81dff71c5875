/** Standard input and Ctrl+C for a worker that never returns to its event loop. */

import { constants } from "node:os";
import type { Readable } from "node:stream";
import { MessageChannel, type MessagePort, receiveMessageOnPort } from "node:worker_threads";

export interface InputChannel {
  /** Carries the chunks, and an empty one at the end. */
  port: MessagePort;
  /** Counts them and the signals, in shared memory, which a thread can sleep on. */
  sent: Int32Array;
  /** Holds a signal's number until Python has seen it. Absent if signals are left to Node. */
  signal?: Int32Array;
}

function sharedNumber(): Int32Array {
  return new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
}

function wake(sent: Int32Array): void {
  Atomics.add(sent, 0, 1);
  Atomics.notify(sent, 0);
}

export function forwardInput(source: Readable): InputChannel {
  const { port1, port2 } = new MessageChannel();
  const sent = sharedNumber();
  const send = (chunk = new Uint8Array()) => {
    port1.postMessage(chunk);
    wake(sent);
  };
  source.on("data", send);
  source.on("end", () => send());
  source.on("error", () => send());
  return { port: port2, sent };
}

/** Hands Ctrl+C to Python, which can then finish its output. A second one ends the process. */
export function forwardInterrupt(channel: InputChannel): void {
  const signal = (channel.signal = sharedNumber());
  process.once("SIGINT", () => {
    Atomics.store(signal, 0, constants.signals.SIGINT);
    wake(channel.sent);
  });
}

export class Input {
  private readonly chunks: Uint8Array[] = [];

  /** `checkInterrupt` throws if there has been a Ctrl+C. */
  constructor(
    private readonly channel: InputChannel,
    private readonly checkInterrupt: () => void,
  ) {}

  /** Blocks until there is data or the input has ended, and says whether that came in time. */
  wait(milliseconds: number): boolean {
    return this.waitUntil(() => this.receive(), milliseconds);
  }

  sleep(milliseconds: number): void {
    this.waitUntil(() => false, milliseconds);
  }

  /** Gives all that has arrived and fits, as a pipe does, and 0 from the end on. */
  read(buffer: Uint8Array): number {
    while (!this.wait(Infinity));
    let filled = 0;
    for (let chunk = this.chunks[0]; chunk?.length; chunk = this.chunks[0]) {
      const part = chunk.subarray(0, buffer.length - filled);
      buffer.set(part, filled);
      filled += part.length;
      if (part.length < chunk.length) {
        this.chunks[0] = chunk.subarray(part.length);
        break;
      }
      this.chunks.shift();
    }
    return filled;
  }

  private waitUntil(isDone: () => boolean, milliseconds: number): boolean {
    const deadline = performance.now() + milliseconds;
    for (;;) {
      const seen = Atomics.load(this.channel.sent, 0);
      this.checkInterrupt();
      if (isDone()) return true;
      const left = deadline - performance.now();
      if (left <= 0) return false;
      Atomics.wait(this.channel.sent, 0, seen, left);
    }
  }

  private receive(): boolean {
    for (let next; (next = receiveMessageOnPort(this.channel.port));) {
      this.chunks.push(next.message as Uint8Array);
    }
    return this.chunks.length > 0;
  }
}

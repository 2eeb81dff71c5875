/** Standard input for a worker that never returns to its event loop. */

import type { Readable } from "node:stream";
import { MessageChannel, type MessagePort, receiveMessageOnPort } from "node:worker_threads";

export interface InputChannel {
  /** Carries the chunks, and an empty one at the end. */
  port: MessagePort;
  /** Counts them, in shared memory, which a thread can sleep on. */
  sent: Int32Array;
}

export function forwardInput(source: Readable): InputChannel {
  const { port1, port2 } = new MessageChannel();
  const sent = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const send = (chunk = new Uint8Array()) => {
    port1.postMessage(chunk);
    Atomics.add(sent, 0, 1);
    Atomics.notify(sent, 0);
  };
  source.on("data", send);
  source.on("end", () => send());
  source.on("error", () => send());
  return { port: port2, sent };
}

export class Input {
  private readonly chunks: Uint8Array[] = [];

  constructor(private readonly channel: InputChannel) {}

  /** Blocks until there is data or the input has ended, and says whether that came in time. */
  wait(milliseconds: number): boolean {
    const seen = Atomics.load(this.channel.sent, 0);
    if (!this.receive()) Atomics.wait(this.channel.sent, 0, seen, milliseconds);
    return this.receive();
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

  private receive(): boolean {
    for (let next; (next = receiveMessageOnPort(this.channel.port));) {
      this.chunks.push(next.message as Uint8Array);
    }
    return this.chunks.length > 0;
  }
}

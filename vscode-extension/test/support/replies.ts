/** What the real compiler said of some programs. The conformance suite has it, if that is here. */

import { existsSync, readFileSync } from "node:fs";

const RECORDING = "../../shared/conformance/compiler-replies.jsonl";

export interface RecordedReply {
  name: string;
  files: Record<string, string>;
  status: number;
  stdout: string;
  stderr: string;
}

export function recordedReplies(): RecordedReply[] {
  if (!existsSync(RECORDING)) return [];
  const lines = readFileSync(RECORDING, "utf8").trim().split("\n");
  return lines.map((line) => JSON.parse(line) as RecordedReply);
}

/** The body of a shell script that stands in for the compiler. */
export function replaying(reply: Pick<RecordedReply, "status" | "stdout" | "stderr">): string {
  const print = (text: string) => `printf %s '${text.replaceAll("'", "'\\''")}'`;
  return `${print(reply.stdout)}; ${print(reply.stderr)} >&2; exit ${reply.status}`;
}

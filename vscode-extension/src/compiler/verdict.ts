/** When the compiler is asked about a file, and what its reply amounts to. */

import type { Diagnostic, DiagnosticSeverity, Range } from "vscode-languageclient";
import type { Reply } from "./process";

export interface Refusal {
  message: string;
  range: Range;
}

/** Another compiler is also called `mpl`. CaMPL names a stage, or crashes as Haskell does. */
const CAMPL = [
  /^.*: (parse|rename|type check \/ semantic|pattern compilation|assembler) error:$/m,
  /^.* error:\n +• /,
  /^CallStack \(from HasCallStack\):|\.hs:\(?\d|^.*: Prelude\.\S+: /m,
];
const NO_RUN = /^No `run' process found.*$/m;
const PLACE = /at line (\d+)(?: and|,) column (\d+)(?: before `(\S+)')?/g;
/** What a place is the place of: a name in quotes, or code on a line of its own. */
const SUBJECT = /`(\S+?)'(?=\s|$)|\n\n +(\S.*)/g;
const WORD = /^(?:[\p{L}\p{N}_'.]+|[^\s\p{L}\p{N}])/u;
const ERROR: DiagnosticSeverity = 1;
const TAB_STOP = 8;
const LONGEST_MESSAGE = 3000;

/** With an error or an `unsupported`, the user has already been told that the file cannot build. */
export function isWorthCompiling(found: Pick<Diagnostic, "severity" | "code">[]): boolean {
  return found.every(({ severity = ERROR, code }) => severity !== ERROR && code !== "unsupported");
}

export function hasIncludes(source: string): boolean {
  return /(^|[;{])\s*include\s/m.test(source);
}

/** Undefined if the file builds, if it only lacks a `run`, or if the reply is not CaMPL's. */
export function refusalIn({ status, stderr }: Reply, source: string): Refusal | undefined {
  const reply = stderr.replaceAll("\r\n", "\n");
  if (status === 0 || !CAMPL.some((sign) => sign.test(reply))) return undefined;
  const words = reply.replace(NO_RUN, "").trim();
  if (NO_RUN.test(reply) && !words.includes("\n")) return undefined;
  const compact = words.replace(/\n\s*\n/g, "\n");
  const shown =
    compact.length > LONGEST_MESSAGE ? `${compact.slice(0, LONGEST_MESSAGE)}…` : compact;
  return {
    message: `The compiler cannot build this file. ${shown}`,
    range: placeIn(words, source),
  };
}

/** The first place named that fits the source, or else the source's first line. */
function placeIn(words: string, source: string): Range {
  const lines = source.split(/\r\n|\r|\n/);
  // The compiler names no file, so the place may be in an included one.
  const needsProof = hasIncludes(source);
  let previous = 0;
  for (const { 1: row, 2: column, 3: before, index } of words.matchAll(PLACE)) {
    const named = [...words.slice(previous, index).matchAll(SUBJECT)].at(-1);
    const subject = before ?? named?.[1] ?? named?.[2] ?? "";
    previous = index;
    const line = Number(row) - 1;
    const text = lines[line] ?? "";
    const start = offsetOfColumn(text, Number(column));
    const word = WORD.exec(text.slice(start))?.[0];
    if (!word || /^\w\w$/.test(text.slice(Math.max(start - 1, 0), start) + word.charAt(0)))
      continue;
    if (!needsProof || WORD.exec(subject)?.[0] === word) return within(line, start, word.length);
  }
  const first = Math.max(
    0,
    lines.findIndex((line) => line.trim() !== ""),
  );
  return within(first, 0, lines[first]?.length ?? 0);
}

function within(line: number, character: number, length: number): Range {
  return { start: { line, character }, end: { line, character: character + length } };
}

/** The compiler counts code points from 1, and tabs as the layout rule does. */
function offsetOfColumn(text: string, wanted: number): number {
  let [column, offset] = [1, 0];
  for (const character of text) {
    if (column === wanted) break;
    column += character === "\t" ? TAB_STOP - ((column - 1) % TAB_STOP) : 1;
    offset += character.length;
  }
  return offset;
}

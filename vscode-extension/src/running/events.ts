/** What passes between the extension and `mpl-lsp run --editor`, as one JSON object a line. */

import type { Batch, Lane, Stuck } from "../chart/recording";

export type Wanted = "string" | "int" | "char";

export interface End {
  event: "end";
  outcome: "ended" | "waiting" | "deadlock" | "fault" | "limit" | "refused" | "stopped";
  /** Drawn and coloured for a terminal. */
  report?: string | null;
  lanes?: Lane[];
  stuck?: Stuck[];
}

/** Screen 0 is the console, and the others are the terminals. */
export type RunEvent =
  | { event: "open" | "close"; screen: number }
  | { event: "write"; screen: number; text: string }
  | { event: "wait"; screen: number; wants: Wanted; again: boolean }
  | ({ event: "chart" } & Batch)
  | End;

export type Reply =
  { event: "line"; screen: number; text: string } | { event: "eof"; screen: number };

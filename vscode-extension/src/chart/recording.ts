/** What the runner says of a run's messages, and what passes between the extension and the page. */

import type { Range } from "vscode-languageclient";

/** A process or a service. Numbers follow the order of birth. All text here is plain. */
export interface Lane {
  id: number;
  label: string;
  kind: "process" | "console" | "terminal" | "timer";
}

/** A process as it stood at one command. */
export interface Moment {
  path: string;
  range: Range;
  /** The definition that it was in, which tail calls change. */
  process: string;
  variables: [name: string, value: string][];
  channels: [name: string, type: string][];
}

interface AnyStep {
  /** Counts from 1, through the steps that were dropped too. */
  number: number;
  lane: number;
  at: Moment | null;
}

export interface Message extends AnyStep {
  kind: "message";
  /** Null if nobody took it. */
  to: number | null;
  channel: string;
  text: string;
  handle: boolean;
  taken: Moment | null;
}

export type Step =
  | Message
  | (AnyStep & { kind: "start"; by: number | null })
  | (AnyStep & { kind: "end" })
  | (AnyStep & { kind: "race"; channel: string });

/** Where a process was when the run could not go on. */
export interface Stuck {
  lane: number;
  text: string;
  fault: boolean;
  at: Moment | null;
}

/** The steps since the last batch, with the lanes that they name. */
export interface Batch {
  /** How many of the latest steps a chart holds. */
  kept: number;
  lanes: Lane[];
  steps: Step[];
}

export interface Ending {
  /** A sentence. */
  text: string;
  lanes: Lane[];
  stuck: Stuck[];
}

export type Update =
  | { kind: "begin"; title: string }
  | { kind: "steps"; batch: Batch }
  | { kind: "end"; ending: Ending }
  | { kind: "edited" };

/** `show` highlights the code, and `go` moves the focus there too. */
export type PageMessage =
  "loaded" | { action: "show" | "go"; path: string; range: Range } | { action: "hide" };

/** The latest steps of a run, with no gap between them. */
export class Recording {
  steps: Step[] = [];
  lanes = new Map<number, Lane>();
  kept = 0;

  /** How many steps came before the first that is held. */
  get dropped(): number {
    return (this.steps[0]?.number ?? 1) - 1;
  }

  add({ kept, lanes, steps }: Batch): void {
    const [last, next] = [this.steps.at(-1), steps[0]];
    const hasGap = last && next && next.number > last.number + 1;
    this.steps = (hasGap ? steps : [...this.steps, ...steps]).slice(-kept);
    this.kept = kept;
    const named = new Set(this.steps.flatMap(lanesOf));
    const known = [...this.lanes.values(), ...lanes].filter(({ id }) => named.has(id));
    this.lanes = new Map(known.map((lane) => [lane.id, lane]));
  }

  whole(): Batch {
    return { kept: this.kept, lanes: [...this.lanes.values()], steps: this.steps };
  }
}

export function lanesOf(step: Step): number[] {
  if (step.kind === "message" && step.to !== null) return [step.lane, step.to];
  if (step.kind === "start" && step.by !== null) return [step.lane, step.by];
  return [step.lane];
}

/** Gives each step of a run its height on the chart, and each lane its column. */

import { type Lane, lanesOf, type Step, type Stuck } from "../../src/chart/recording";

export type Entry = Step | (Stuck & { kind: "stuck" });

export interface Row {
  entry: Entry;
  top: number;
  bottom: number;
}

export interface Lifeline {
  lane: Lane;
  column: number;
  top: number;
  bottom: number;
}

export interface Layout {
  rows: Row[];
  lifelines: Map<number, Lifeline>;
  columns: number;
  height: number;
}

export const HEADING_HEIGHT = 34;
const HEIGHTS: Record<Entry["kind"], number> = {
  start: HEADING_HEIGHT + 8,
  end: 8,
  message: 22,
  race: 24,
  stuck: 28,
};
const FOOT = 12;

/**
 * A message is recorded when it is taken, by which time its sender may have ended. So an end waits
 * for the lane's last message. It goes before the starts of the processes that replace the lane.
 */
function inDrawingOrder(steps: Step[]): Step[] {
  const lastMessage = new Map<number, number>();
  const firstChild = new Map<number, number>();
  steps.forEach((step, index) => {
    if (step.kind === "message") for (const lane of lanesOf(step)) lastMessage.set(lane, index);
    if (step.kind === "start" && step.by !== null && !areSiblings(steps[index - 1], step)) {
      firstChild.set(step.by, index);
    }
  });
  const placeOf = (step: Step, index: number) => {
    if (step.kind !== "end") return index;
    const before = steps[index - 1];
    const isReplaced = before?.kind === "start" && before.by === step.lane;
    const own = isReplaced ? (firstChild.get(step.lane) ?? index) - 0.5 : index;
    return Math.max(own, (lastMessage.get(step.lane) ?? -1) + 0.5);
  };
  return steps
    .map((step, index) => ({ step, place: placeOf(step, index) }))
    .sort((a, b) => a.place - b.place)
    .map(({ step }) => step);
}

function areSiblings(a: Entry | undefined, b: Entry): boolean {
  return a?.kind === "start" && b.kind === "start" && a.by === b.by;
}

/** A column is used again once its lane has ended, which keeps the chart narrow. */
class Columns {
  private readonly holders: (number | undefined)[] = [];

  get count(): number {
    return this.holders.length;
  }

  take(lane: number): number {
    const free = this.holders.indexOf(undefined);
    const column = free < 0 ? this.holders.length : free;
    this.holders[column] = lane;
    return column;
  }

  free(column: number): void {
    this.holders[column] = undefined;
  }
}

export function layOut(steps: Step[], lanes: Map<number, Lane>, stuck: Stuck[]): Layout {
  const entries: Entry[] = [
    ...inDrawingOrder(steps),
    ...stuck.map((each) => ({ ...each, kind: "stuck" as const })),
  ];
  const columns = new Columns();
  const lifelines = new Map<number, Lifeline>();
  const begin = (lane: Lane | undefined, top: number) => {
    if (lane)
      lifelines.set(lane.id, { lane, column: columns.take(lane.id), top, bottom: Infinity });
  };

  const started = new Set(steps.filter(({ kind }) => kind === "start").map(({ lane }) => lane));
  const older = [...lanes.values()].filter(({ id }) => !started.has(id));
  for (const lane of older.sort((a, b) => a.id - b.id)) begin(lane, 0);

  const rows: Row[] = [];
  let bottom = older.length > 0 ? HEADING_HEIGHT : 0;
  for (const entry of entries) {
    const last = rows.at(-1);
    const top = last && areSiblings(last.entry, entry) ? last.top : bottom;
    bottom = top + HEIGHTS[entry.kind];
    rows.push({ entry, top, bottom });
    if (entry.kind === "start") begin(lanes.get(entry.lane), bottom - HEADING_HEIGHT);
    const lifeline = lifelines.get(entry.lane);
    if (entry.kind === "end" && lifeline) {
      lifeline.bottom = bottom;
      columns.free(lifeline.column);
    }
  }
  const height = bottom + FOOT;
  for (const lifeline of lifelines.values()) lifeline.bottom = Math.min(lifeline.bottom, height);
  return { rows, lifelines, columns: columns.count, height };
}

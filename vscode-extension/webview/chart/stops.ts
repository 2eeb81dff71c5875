/** The points of a run at which stepping stops. A message has two: its sending and its taking. */

import type { Moment } from "../../src/chart/recording";
import type { Entry, Layout, Row } from "./layout";

export interface Stop {
  /** Stays the same as the chart grows. */
  key: string;
  row: Row;
  lane: number;
  /** What happens, as a sentence. */
  words: string;
  at: Moment | null;
}

export function keyOf(entry: Entry, isTaking = false): string {
  if (entry.kind === "stuck") return `stuck ${entry.lane}`;
  return `${isTaking ? "taking" : "step"} ${entry.number}`;
}

export function stopsOf({ rows, lifelines }: Layout): Stop[] {
  const name = (lane: number) => lifelines.get(lane)?.lane.label ?? "a process";
  return rows.flatMap((row): Stop[] => {
    const { entry } = row;
    const { lane, at } = entry;
    const stop = (does: string) => ({
      key: keyOf(entry),
      row,
      lane,
      at,
      words: `${name(lane)} ${does}`,
    });
    switch (entry.kind) {
      case "start":
        return at ? [stop("starts")] : [];
      case "end":
        return at ? [stop("ends")] : [];
      case "race":
        return [stop(`races, and ${entry.channel} wins`)];
      case "stuck":
        return [stop(entry.fault ? `stops: ${entry.text}` : entry.text)];
      case "message": {
        const { to, taken, text, channel } = entry;
        const sending = stop(`sends ${text} on ${channel}`);
        if (to === null || !taken) return [sending];
        const words = `${name(to)} takes ${text} from ${name(lane)}`;
        const taking = { key: keyOf(entry, true), row, lane: to, at: taken, words };
        return at ? [sending, taking] : [taking]; // a service has no code to show
      }
    }
  });
}

/** Draws the part of a chart that is near the screen. Labels only ever become text nodes. */

import type { Message } from "../../src/chart/recording";
import { arrowhead, svg } from "../svg";
import { cut, headingLines } from "./labels";
import { HEADING_HEIGHT, type Layout, type Lifeline, type Row } from "./layout";
import { keyOf, type Stop } from "./stops";

/** The part of the chart that is on the screen. */
export interface View {
  top: number;
  width: number;
  height: number;
}

const COLUMN = { narrowest: 62, widest: 180 };
/** Of a monospaced font, at the sizes in chart.css. */
const CHARACTER = { label: 7.3, heading: 6.7 };
const HEADING_LINE = 13;
const LONGEST_LABEL = 60;
/** The length of an arrow that nobody took. */
const STUB = 26;
const PAD = 6;

export class Drawing {
  readonly width: number;
  private readonly column: number;

  constructor(
    private readonly layout: Layout,
    private readonly view: View,
  ) {
    const share = Math.floor(view.width / Math.max(layout.columns, 1));
    this.column = Math.min(Math.max(share, COLUMN.narrowest), COLUMN.widest);
    this.width = Math.max(view.width, this.column * layout.columns);
  }

  xOf(lane: number): number {
    return ((this.layout.lifelines.get(lane)?.column ?? 0) + 0.5) * this.column;
  }

  draw(chosen: Stop | undefined): Element {
    const { layout, view } = this;
    const isNear = ({ top, bottom }: Row | Lifeline) =>
      bottom > view.top - view.height && top < view.top + 2 * view.height;
    const lifelines = [...layout.lifelines.values()].filter(isNear);
    const rows = layout.rows.filter(isNear);
    return svg(
      "svg",
      { width: this.width, height: layout.height },
      svg("defs", {}, arrowhead("arrow")),
      ...(chosen ? [this.band(chosen.row)] : []),
      ...lifelines.map((lifeline) => this.lifeline(lifeline)),
      ...rows.map((row) => this.row(row)),
      ...(chosen ? [this.dot(chosen)] : []),
    );
  }

  /** The names of the lanes that began above the screen. */
  drawHeadings(): Element {
    const edge = this.view.top + HEADING_HEIGHT;
    const passing = [...this.layout.lifelines.values()].filter(
      ({ top, bottom }) => top < edge && edge < bottom,
    );
    const size = { width: this.width, height: HEADING_HEIGHT };
    const strip = svg("svg", { id: "headings", ...size });
    if (passing.some(({ top }) => top <= this.view.top)) {
      strip.append(svg("rect", { class: "cover", ...size }));
      strip.append(...passing.map(({ lane }) => this.heading(lane.id, 0)));
    }
    return strip;
  }

  private band({ top, bottom }: Row): Element {
    return svg("rect", { class: "band", y: top + 2, width: this.width, height: bottom - top });
  }

  private dot({ lane, row }: Stop): Element {
    const x = this.xOf(lane);
    const isBoxed = ["start", "race", "stuck"].includes(row.entry.kind);
    return svg("circle", { class: "dot", cx: x, cy: row.bottom - 3, r: isBoxed ? 0 : 4.5 });
  }

  private lifeline({ lane, top, bottom }: Lifeline): Element {
    const x = this.xOf(lane.id);
    return svg("path", {
      class: `lifeline ${lane.kind}`,
      d: `M ${x} ${top + HEADING_HEIGHT / 2} V ${bottom - 3}`,
    });
  }

  private heading(id: number, top: number): Element {
    const { label = "", kind = "" } = this.layout.lifelines.get(id)?.lane ?? {};
    const lines = headingLines(label, Math.floor((this.column - PAD) / CHARACTER.heading));
    const longest = Math.max(...lines.map(({ length }) => length));
    const width = Math.min(longest * CHARACTER.heading + 2 * PAD, this.column - 2);
    const [x, middle] = [this.xOf(id), top + HEADING_HEIGHT / 2];
    const height = lines.length * HEADING_LINE + PAD;
    const texts = lines.map((line, index) =>
      svg("text", { x, y: middle + (index - (lines.length - 1) / 2) * HEADING_LINE }, line),
    );
    const box = svg("rect", { x: x - width / 2, y: middle - height / 2, width, height, rx: 4 });
    return svg("g", { class: `heading ${kind}` }, svg("title", {}, label), box, ...texts);
  }

  private row(row: Row): Element {
    const { entry, top, bottom } = row;
    const x = this.xOf(entry.lane);
    const group = (classes: string, ...parts: Element[]) =>
      svg("g", { class: classes, "data-stop": keyOf(entry) }, ...parts);
    switch (entry.kind) {
      case "start": {
        const from = this.xOf(entry.by ?? entry.lane);
        const branch = svg("path", { d: `M ${from} ${top + 4} H ${x} v 14` });
        const heading = this.heading(entry.lane, bottom - HEADING_HEIGHT);
        return group("start", ...(entry.by === null ? [] : [branch]), heading);
      }
      case "end":
        return group("end", svg("path", { d: `M ${x - 7} ${bottom - 3} h 14` }));
      case "race":
        return group("race", ...this.note(`race: ${entry.channel} wins`, x, row));
      case "stuck":
        return group(`stuck${entry.fault ? " fault" : ""}`, ...this.note(entry.text, x, row));
      case "message":
        return this.message(entry, row);
    }
  }

  private get mostCharacters(): number {
    return Math.min(LONGEST_LABEL, Math.floor((this.view.width - 4 * PAD) / CHARACTER.label));
  }

  /** Moves something that would stick out back onto the chart. */
  private within(left: number, width: number): number {
    return Math.max(2, Math.min(left, this.width - width - 2));
  }

  /** The box may be wider than its column, so a dot on its top edge says whose it is. */
  private note(words: string, x: number, { top, bottom }: Row): Element[] {
    const text = cut(words, this.mostCharacters);
    const width = text.length * CHARACTER.label + 2 * PAD;
    const [left, y] = [this.within(x - width / 2, width), top + PAD];
    return [
      svg("rect", { x: left, y, width, height: bottom - y, rx: 3 }),
      svg("circle", { cx: x, cy: y - 1, r: 3 }),
      svg("text", { x: left + width / 2, y: (y + bottom) / 2 }, text),
    ];
  }

  /** The label stands at the sender's end. The half with the head leads to the taker's code. */
  private message(message: Message, { top, bottom }: Row): Element {
    const from = this.xOf(message.lane);
    const to = message.to === null ? from + STUB : this.xOf(message.to);
    const y = bottom - 3;
    const channel = `${cut(message.channel, this.mostCharacters / 3)}: `;
    const untaken = message.to === null ? " (not taken)" : "";
    const value = cut(message.text, this.mostCharacters - channel.length - untaken.length);
    const width = (channel + value + untaken).length * CHARACTER.label;
    const x = this.within(to > from ? from + PAD : from - PAD - width, width);
    const half = (end: number, isTaking: boolean) =>
      svg("rect", {
        class: isTaking ? "taking" : "sending",
        "data-stop": keyOf(message, isTaking),
        x: Math.min(end, (from + to) / 2),
        y: top + 3,
        width: Math.abs(to - from) / 2,
        height: bottom - top,
      });
    // A service has no code, so all of the arrow leads to the process at its other end.
    const [canSend, canTake] = [message.at !== null, message.taken !== null];
    return svg(
      "g",
      { class: "message", "data-stop": keyOf(message, !canSend && canTake) },
      half(from, !canSend && canTake),
      half(to, canTake),
      svg(
        "text",
        { x, y: y - 9 },
        svg("tspan", { class: "channel" }, channel),
        svg("tspan", { class: message.handle ? "handle" : "value" }, value),
        svg("tspan", { class: "channel" }, untaken),
      ),
      svg("path", { d: `M ${from} ${y} H ${to}` }),
    );
  }
}

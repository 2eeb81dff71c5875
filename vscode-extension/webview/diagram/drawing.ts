/** Turns a laid-out figure into SVG. Labels only ever become text nodes. */

import { arrowhead, svg } from "../svg";
import type { Item, Line } from "./figure";
import type { Box, Layout, Measure, Point } from "./layout";

const LINE_HEIGHT_EM = 1.3;
const CORNER = 7;

/** Measures text in the font of `container`. */
export function measurer(container: Element): Measure {
  const { fontSize, fontFamily } = getComputedStyle(container);
  const context = document.createElement("canvas").getContext("2d");
  if (!context) throw new Error("text cannot be measured here");
  context.font = `${fontSize} ${fontFamily}`;
  return (lines) => ({
    width: Math.max(0, ...lines.map(({ text }) => context.measureText(text).width)) + 4,
    height: lines.length * LINE_HEIGHT_EM * parseFloat(fontSize),
  });
}

/** Centred between the top and the bottom of `box`. */
function text(lines: Line[], x: number, box: Box): Element {
  const spans = lines.map((line, index) => {
    const dy = `${(index - (lines.length - 1) / 2) * LINE_HEIGHT_EM}em`;
    const kind = line.isNote ? "note" : "caption";
    return svg("tspan", { class: kind, x, y: box.y + box.height / 2, dy }, line.text);
  });
  return svg("text", {}, ...spans);
}

/** Passes through both ends, and rounds the corners in between. */
function rounded(points: Point[]): string {
  const steps = points.map((point, index) => {
    const [before, after] = [points[index - 1], points[index + 1]];
    if (!before || !after) return `${before ? "L" : "M"} ${point.x} ${point.y}`;
    const towards = ({ x, y }: Point) => {
      const share = Math.min(0.5, CORNER / Math.hypot(x - point.x, y - point.y));
      return `${point.x + (x - point.x) * share} ${point.y + (y - point.y) * share}`;
    };
    return `L ${towards(before)} Q ${point.x} ${point.y} ${towards(after)}`;
  });
  return steps.join(" ");
}

/** `enliven` gets each node and edge, to give it its behaviour. */
export function draw(layout: Layout, enliven: (element: SVGElement, item: Item) => void): Element {
  function link(item: Item, classes: string, ...children: Element[]): Element {
    const attributes = { class: classes, role: "link", tabindex: 0, "aria-label": item.tooltip };
    const element = svg("g", attributes, ...children);
    enliven(element, item);
    return element;
  }
  const nodes = layout.boxes.map(({ shape, box }) => {
    const rx = ["process", "outside", "step"].includes(shape.role) ? 4 : 8;
    const label = text(shape.lines, box.x + box.width / 2, box);
    return link(shape, `node ${shape.role}`, svg("rect", { ...box, rx }), label);
  });
  const edges = layout.routes.map(({ arrow, points, label }) =>
    link(
      arrow,
      `edge${arrow.onCycle ? " cycle" : ""}${arrow.source === arrow.target ? " loop" : ""}`,
      svg("path", { class: "target", d: rounded(points) }),
      svg("path", { class: "line", d: rounded(points) }),
      svg("rect", { ...label }),
      text(arrow.lines, label.x + 2, label),
    ),
  );
  const markers = svg("defs", {}, arrowhead("arrow"), arrowhead("cycle-arrow"));
  return svg("svg", {}, markers, svg("g", { id: "picture" }, ...nodes, ...edges));
}

/** Turns a laid-out graph into SVG. Labels only ever become text nodes. */

import type { Graph } from "../src/diagrams/graph";
import type { Box, Layout, Measure, Point } from "./layout";

type Attributes = Record<string, string | number>;

function svg(tag: string, attributes: Attributes, ...children: (Element | string)[]): Element {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

const LINE_HEIGHT_EM = 1.35;

/** Measures text in the font of `container`. */
export function measurer(container: Element): Measure {
  const { fontSize, fontFamily } = getComputedStyle(container);
  const context = document.createElement("canvas").getContext("2d");
  if (!context) throw new Error("text cannot be measured here");
  context.font = `${fontSize} ${fontFamily}`;
  return (label) => {
    const widths = label.split("\n").map((line) => context.measureText(line).width);
    return {
      width: Math.max(...widths),
      height: widths.length * LINE_HEIGHT_EM * parseFloat(fontSize),
    };
  };
}

function text(label: string, { x, y }: Point): Element {
  const lines = label.split("\n");
  const spans = lines.map((line, index) => {
    const dy = `${(index - (lines.length - 1) / 2) * LINE_HEIGHT_EM}em`;
    return svg("tspan", { x, y, dy }, line);
  });
  return svg("text", {}, ...spans);
}

function rectangle({ x, y, width, height }: Box, radius: number): Element {
  return svg("rect", { x: x - width / 2, y: y - height / 2, width, height, rx: radius });
}

/** Passes through both ends, and rounds the corners in between. */
function curve(points: Point[]): string {
  const steps = points.map((point, index) => {
    const [before, after] = [points[index - 1], points[index + 1]];
    if (!before || !after) return `${before ? "L" : "M"} ${point.x} ${point.y}`;
    const halfwayTo = (other: Point) => `${(point.x + other.x) / 2} ${(point.y + other.y) / 2}`;
    return `L ${halfwayTo(before)} Q ${point.x} ${point.y} ${halfwayTo(after)}`;
  });
  return steps.join(" ");
}

function arrowhead(id: string): Element {
  const size = { markerWidth: 10, markerHeight: 10, markerUnits: "userSpaceOnUse" };
  const tip = { refX: 9, refY: 5, orient: "auto" };
  return svg("marker", { id, ...size, ...tip }, svg("path", { d: "M 0 1 L 10 5 L 0 9 z" }));
}

export function draw(graph: Graph, { width, height, nodes, edges }: Layout): Element {
  const marked = (onCycle: boolean) => (onCycle ? " cycle" : "");
  const lines = edges.map(({ edge, points }) =>
    svg("path", { class: `edge${marked(edge.onCycle)}`, d: curve(points) }),
  );
  const labels = edges
    .filter(({ edge }) => edge.label)
    .map(({ edge, label }) =>
      svg(
        "g",
        { class: `label${marked(edge.onCycle)}` },
        rectangle(label, 3),
        text(edge.label, label),
      ),
    );
  const boxes = nodes.map(({ node, box }) => {
    const isSquare = ["process", "outside", "step"].includes(node.role) && node.label !== "";
    const shape = rectangle(box, isSquare ? 4 : Math.min(box.height / 2, 18));
    return svg("g", { class: `node ${node.role}` }, shape, text(node.label, box));
  });
  return svg(
    "svg",
    { width, height, viewBox: `0 0 ${width} ${height}`, role: "group", "aria-label": graph.title },
    svg("defs", {}, arrowhead("arrow"), arrowhead("cycle-arrow")),
    ...lines,
    ...labels,
    ...boxes,
  );
}

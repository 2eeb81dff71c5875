/** Decides where a figure's boxes, lines and labels go, with the Eclipse Layout Kernel. */

import ELK, { type ElkNode, type ElkShape } from "elkjs/lib/elk.bundled.js";
import type { Arrow, Figure, Line, Shape } from "./figure";

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

/** The point is the top left corner. */
export type Box = Point & Size;

export interface Route {
  arrow: Arrow;
  points: Point[];
  label: Box;
}

export interface Layout extends Size {
  boxes: { shape: Shape; box: Box }[];
  routes: Route[];
}

export type Measure = (lines: Line[]) => Size;

export interface Flow {
  direction: "DOWN" | "RIGHT";
  /** Cuts a long chain into pieces side by side, to come near this ratio of width to height. */
  wrapTo?: number;
}

const DOT = { width: 12, height: 12 };
const ROOM_FOR_AN_ARROWHEAD = 12;
const LOOP = { reach: 26, opening: 14, gap: 6, spacing: 10 };

const SPACING = {
  "elk.padding": "[top=8,left=8,bottom=8,right=8]",
  "elk.spacing.nodeNode": "16",
  "elk.spacing.edgeNode": "14",
  "elk.spacing.edgeEdge": "14",
  "elk.spacing.edgeLabel": "3",
  "elk.spacing.labelNode": "0",
  "elk.layered.spacing.nodeNodeBetweenLayers": "14",
  "elk.layered.spacing.edgeNodeBetweenLayers": "16",
  "elk.layered.spacing.edgeEdgeBetweenLayers": "9",
};

const elk = new ELK();

function boxOf({ x = 0, y = 0, width = 0, height = 0 }: ElkShape = {}): Box {
  return { x, y, width, height };
}

/**
 * ELK nests a node's loops and piles their labels up, so that none can be matched to its loop.
 * Here they hang down the node's right side instead, each with its label beside it.
 */
class Loops {
  private readonly rows: { arrow: Arrow; label: Size; top: number; height: number }[] = [];
  width = 0;
  height = 0;

  add(arrow: Arrow, label: Size): void {
    const height = Math.max(label.height, LOOP.opening) + LOOP.spacing;
    this.rows.push({ arrow, label, top: this.height, height });
    this.height += height;
    this.width = Math.max(this.width, LOOP.reach + LOOP.gap + label.width);
  }

  /** Down the lower part of the box's side. */
  along(box: Box): Route[] {
    const [side, tip] = [box.x + box.width, box.x + box.width + LOOP.reach];
    return this.rows.map(({ arrow, label, top, height }) => {
      const middle = box.y + box.height - this.height + top + height / 2;
      const [out, back] = [middle - LOOP.opening / 2, middle + LOOP.opening / 2];
      const points = [
        { x: side, y: out },
        { x: tip, y: out },
        { x: tip, y: back },
        { x: side, y: back },
      ];
      return {
        arrow,
        points,
        label: { ...label, x: tip + LOOP.gap, y: middle - label.height / 2 },
      };
    });
  }
}

/** Room for the loops is kept by a label outside the node, on a side that no arrow meets. */
function elkNode(id: string, size: Size, loops: Loops, { direction }: Flow): ElkNode {
  if (loops.height === 0) return { id, ...size };
  const room = (placement: string, width: number) => [
    {
      text: "loops",
      width,
      height: loops.height,
      layoutOptions: { "elk.nodeLabels.placement": `OUTSIDE ${placement}` },
    },
  ];
  if (direction === "RIGHT") {
    return { id, ...size, labels: room("V_BOTTOM H_LEFT", size.width + loops.width) };
  }
  const height = Math.max(size.height, loops.height);
  return { id, width: size.width, height, labels: room("V_CENTER H_RIGHT", loops.width) };
}

export async function layOut(figure: Figure, flow: Flow, measure: Measure): Promise<Layout> {
  const isLoop = ({ source, target }: Arrow) => source === target;
  const arrows = figure.arrows.filter((arrow) => !isLoop(arrow));
  const shapes = figure.shapes.map((shape) => {
    const [loops, text] = [new Loops(), measure(shape.lines)];
    for (const arrow of figure.arrows) {
      if (isLoop(arrow) && arrow.source === shape.id) loops.add(arrow, measure(arrow.lines));
    }
    const size = shape.lines.length
      ? { width: text.width + 20, height: text.height + 14 }
      : { ...DOT };
    const ends = Math.max(
      arrows.filter(({ source }) => source === shape.id).length,
      arrows.filter(({ target }) => target === shape.id).length,
    );
    const side = flow.direction === "DOWN" ? "width" : "height";
    size[side] = Math.max(size[side], ends * ROOM_FOR_AN_ARROWHEAD);
    return { shape, loops, node: elkNode(shape.id, size, loops, flow) };
  });
  const placed = await elk.layout<ElkNode>({
    id: "the figure",
    layoutOptions: {
      ...SPACING,
      "elk.algorithm": "layered",
      "elk.direction": flow.direction,
      "elk.separateConnectedComponents": "false",
      // The picture follows the order of the source, and so keeps still while that is edited.
      "elk.layered.considerModelOrder.strategy": "NODES_AND_EDGES",
      "elk.layered.cycleBreaking.strategy": "DEPTH_FIRST",
      "elk.layered.edgeLabels.sideSelection": "ALWAYS_UP",
      "elk.layered.nodePlacement.bk.fixedAlignment": "BALANCED",
      ...(flow.wrapTo && {
        "elk.layered.wrapping.strategy": "MULTI_EDGE",
        "elk.aspectRatio": String(flow.wrapTo),
      }),
    },
    children: shapes.map(({ node }) => node),
    edges: arrows.map((arrow, index) => ({
      id: `arrow ${index}`,
      sources: [arrow.source],
      targets: [arrow.target],
      labels: arrow.lines.length ? [{ text: "label", ...measure(arrow.lines) }] : [],
    })),
  });

  const routes = arrows.map((arrow, index): Route => {
    const { sections = [], labels = [] } = placed.edges?.[index] ?? {};
    const points = sections.flatMap((s) => [s.startPoint, ...(s.bendPoints ?? []), s.endPoint]);
    return { arrow, points, label: boxOf(labels[0]) };
  });
  const boxes = shapes.map(({ shape, loops }, index) => {
    const box = boxOf(placed.children?.[index]);
    if (flow.direction === "RIGHT") box.height += loops.height;
    routes.push(...loops.along(box));
    return { shape, box };
  });
  const { width, height } = boxOf(placed);
  return { width, height, boxes, routes };
}

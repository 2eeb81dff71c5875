/** Chooses the direction, the wrapping and the length of labels that suit the panel. */

import type { Graph } from "../../src/diagrams/graph";
import { figureOf, type Wording } from "./figure";
import { layOut, type Layout, type Measure, type Point, type Size } from "./layout";

const FULLEST: Wording = { width: 28, notes: 4, linesPerNote: 1 };
/** What a label leaves out is in its tooltip. */
const BARER: Wording[] = [
  { width: 19, notes: 2, linesPerNote: 1 },
  { width: 12, notes: 2, linesPerNote: 2 },
  { width: 10, notes: 0, linesPerNote: 1 },
];

/** Laying out takes seconds beyond this many boxes and arrows, and nothing could be read. */
export const MOST_PARTS = 500;
/** A figure beyond this is panned whatever we do, so it gets one attempt. */
const MOST_PARTS_TO_FIT = 100;

export interface Panel extends Size {
  /** The scale below which text is too small to read. */
  leastScale: number;
}

export function scaleToFit(content: Size, panel: Size): number {
  return Math.min(1, panel.width / content.width, panel.height / content.height);
}

/** When it wraps a graph that branches, ELK may drop a part of an arrow. */
function isJoinedUp({ boxes, routes }: Layout): boolean {
  function touches(point: Point | undefined, id: string): boolean {
    const box = boxes.find(({ shape }) => shape.id === id)?.box;
    if (!point || !box) return false;
    const [x, y] = [point.x - box.x, point.y - box.y];
    return x > -1 && x < box.width + 1 && y > -1 && y < box.height + 1;
  }
  return routes.every(
    ({ arrow, points }) => touches(points[0], arrow.source) && touches(points.at(-1), arrow.target),
  );
}

/**
 * The fullest labels that can be read all at once, or else what needs the least panning.
 * Wrapping comes last, as its long arrows are harder to follow than a type is to look up.
 */
export async function layOutToFit(graph: Graph, panel: Panel, measure: Measure): Promise<Layout> {
  const fullest = figureOf(graph, FULLEST);
  const parts = fullest.shapes.length + fullest.arrows.length;
  if (parts > MOST_PARTS) {
    throw new Error(
      `it has ${parts} boxes and arrows, and the limit is ${MOST_PARTS}. "mpl-lsp graph" has none.`,
    );
  }
  let best = await layOut(fullest, { direction: "DOWN" }, measure);
  if (scaleToFit(best, panel) === 1 || parts > MOST_PARTS_TO_FIT) return best;
  for (const wrapTo of [undefined, panel.width / panel.height]) {
    for (const wording of [FULLEST, ...BARER]) {
      for (const direction of ["DOWN", "RIGHT"] as const) {
        const layout = await layOut(figureOf(graph, wording), { direction, wrapTo }, measure);
        if (scaleToFit(layout, panel) > scaleToFit(best, panel) && isJoinedUp(layout))
          best = layout;
      }
      if (scaleToFit(best, panel) >= panel.leastScale) return best;
    }
  }
  return best;
}

import assert from "node:assert/strict";
import { test } from "node:test";
import type { Graph, GraphNode } from "../../src/diagrams/graph";
import { figureOf } from "../../webview/diagram/figure";
import { layOutToFit, MOST_PARTS, scaleToFit } from "../../webview/diagram/fitting";
import { type Box, layOut, type Measure } from "../../webview/diagram/layout";

const FULL = { width: 28, notes: 4, linesPerNote: 1 };
const PANEL = { width: 690, height: 720, leastScale: 11 / 14 };

const measure: Measure = (lines) => ({
  width: 8.4 * Math.max(0, ...lines.map(({ text }) => text.length)),
  height: 18 * lines.length,
});

/** From `a>b b>c`. A name that starts with `step` is one. */
function graphOf(arrows: string, notes = ["Put(Int | TopBot)"]): Graph {
  const pairs = arrows.split(" ").map((arrow) => arrow.split(">"));
  const nodes = [...new Set(pairs.flat())].map((id): GraphNode => {
    return { id, label: id, role: id.startsWith("step") ? "step" : "state" };
  });
  const edges = pairs.map(([source = "", target = ""]) => {
    return { source, target, label: `to ${target}`, notes, onCycle: false };
  });
  return { title: "", kind: "protocol", nodes, edges };
}

function repeated(count: number, arrow: (n: number) => string): string {
  return Array.from({ length: count }, (_, n) => arrow(n)).join(" ");
}

/** Negative for boxes that overlap. */
function gap(a: Box, b: Box): number {
  const across = Math.max(a.x - b.x - b.width, b.x - a.x - a.width);
  return Math.max(across, a.y - b.y - b.height, b.y - a.y - a.height);
}

async function checkLayouts(arrows: string): Promise<void> {
  const graph = graphOf(arrows);
  const figure = figureOf(graph, FULL);
  const layouts = {
    down: await layOut(figure, { direction: "DOWN" }, measure),
    right: await layOut(figure, { direction: "RIGHT" }, measure),
    "in a low panel": await layOutToFit(graph, { ...PANEL, height: 250 }, measure),
  };
  for (const [how, { width, height, boxes, routes }] of Object.entries(layouts)) {
    const where = `${arrows}, ${how}`;
    const areas = [...boxes.map(({ box }) => box), ...routes.map(({ label }) => label)];
    assert.equal(boxes.length, figure.shapes.length);
    assert.equal(routes.length, figure.arrows.length);
    for (const [index, area] of areas.entries()) {
      assert.ok(area.x >= 0 && area.x + area.width <= width, `too wide: ${where}`);
      assert.ok(area.y >= 0 && area.y + area.height <= height, `too tall: ${where}`);
      for (const other of areas.slice(0, index))
        assert.ok(gap(area, other) > 0, `overlap: ${where}`);
    }
    for (const { arrow, points } of routes) {
      const dots = points.map((point) => ({ ...point, width: 0, height: 0 }));
      for (const [id, dot] of [
        [arrow.source, dots[0]],
        [arrow.target, dots.at(-1)],
      ] as const) {
        const box = boxes.find(({ shape }) => shape.id === id)?.box;
        assert.ok(dot && box && Math.abs(gap(dot, box)) < 1, `loose end: ${where}`);
      }
      for (const [index, to] of points.entries()) {
        const from = points[index - 1] ?? to;
        const [x, y] = [Math.min(from.x, to.x), Math.min(from.y, to.y)];
        const stretch = { x, y, width: Math.abs(from.x - to.x), height: Math.abs(from.y - to.y) };
        for (const area of areas) assert.ok(gap(stretch, area) > -0.01, `crossed: ${where}`);
      }
    }
  }
}

for (const [name, arrows] of Object.entries({
  "a cycle": "a>b b>c c>a",
  "parallel edges": "a>b a>b b>a",
  "loops on several states": "s>a a>a a>a a>a a>b a>c b>b b>a c>c",
  "a long chain": repeated(14, (n) => `p${n}>p${n + 1}`),
  "names that JavaScript's objects have": "constructor>__proto__ __proto__>toString",
})) {
  test(`${name}: lines join their boxes and cross no label`, () => checkLayouts(arrows));
}

test("random graphs: lines join their boxes and cross no label", async () => {
  let seed = 1;
  const below = (limit: number) => (seed = (seed * 48271) % 2147483647) % limit;
  for (let round = 0; round < 25; round += 1) {
    const size = 2 + below(7);
    await checkLayouts(repeated(1 + below(12), () => `n${below(size)}>n${below(size)}`));
  }
});

test("steps with one way on become the notes of one arrow, and a fork stays", () => {
  const graph = graphOf("a>step1 step1>step2 step2>a a>step3 step3>a step3>b", []);
  const { shapes, arrows } = figureOf(graph, FULL);
  assert.deepEqual(
    shapes.map(({ id }) => id),
    ["a", "step3", "b"],
  );
  const [loop] = arrows;
  assert.deepEqual([arrows.length, loop?.source, loop?.target], [4, "a", "a"]);
  assert.deepEqual(
    loop?.lines.map(({ text }) => text),
    ["to step1", "to step2", "to a"],
  );
  const [brief] = figureOf(graph, { ...FULL, notes: 1 }).arrows;
  assert.equal(brief?.lines.at(-1)?.text, "to step2…");
  assert.equal(brief.tooltip, "to step1\nto step2\nto a");
});

test("stars, chains and protocols of a dozen parts fit half a window", async () => {
  for (const arrows of [
    repeated(12, (n) => `client${n}>server`),
    repeated(16, (n) => `stage${n}>stage${n + 1}`),
    repeated(12, () => "Console>Console"),
    repeated(12, () => "Menu>TopBot"),
  ]) {
    const layout = await layOutToFit(graphOf(arrows), PANEL, measure);
    assert.ok(scaleToFit(layout, PANEL) >= PANEL.leastScale, arrows);
  }
});

test("the direction follows the panel's shape", async () => {
  const graph = graphOf("a>b b>c c>d");
  const wide = await layOutToFit(graph, { ...PANEL, width: 1200, height: 150 }, measure);
  const tall = await layOutToFit(graph, { ...PANEL, width: 300 }, measure);
  assert.ok(wide.width > wide.height && tall.width < tall.height);
});

test("a graph past the limit is refused with its size", async () => {
  const graph = graphOf(repeated(MOST_PARTS, (n) => `p${n}>p${n + 1}`));
  await assert.rejects(layOutToFit(graph, PANEL, measure), /1001 boxes and arrows/);
});

test("an empty graph has nothing to draw", async () => {
  const layout = await layOutToFit({ ...graphOf("a>b"), nodes: [], edges: [] }, PANEL, measure);
  assert.deepEqual([layout.boxes, layout.routes], [[], []]);
});

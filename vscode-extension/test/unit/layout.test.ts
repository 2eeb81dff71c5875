import assert from "node:assert/strict";
import { test } from "node:test";
import { type Box, layOut, type Point } from "../../webview/layout";

function layOutEdges(...pairs: [string, string][]) {
  const nodes = [...new Set(pairs.flat())].map((id) => ({ id, label: id, role: "state" as const }));
  const edges = pairs.map(([source, target]) => ({
    source,
    target,
    label: "a long label",
    onCycle: false,
  }));
  return layOut({ title: "", kind: "protocol", nodes, edges }, (text) => ({
    width: 8 * text.length,
    height: 18,
  }));
}

function gap(a: Box, b: Box): number {
  const across = Math.abs(a.x - b.x) - (a.width + b.width) / 2;
  return Math.max(across, Math.abs(a.y - b.y) - (a.height + b.height) / 2);
}

function touches(point: Point | undefined, box: Box | undefined): boolean {
  return !!point && !!box && Math.abs(gap({ ...point, width: 0, height: 0 }, box)) < 1;
}

const GRAPHS: Record<string, [string, string][]> = {
  "a cycle": [
    ["a", "b"],
    ["b", "c"],
    ["c", "a"],
  ],
  "parallel edges": [
    ["a", "b"],
    ["a", "b"],
    ["b", "a"],
  ],
  "loops on one state": [
    ["a", "a"],
    ["a", "a"],
    ["a", "b"],
  ],
  "names that JavaScript's objects have": [
    ["constructor", "__proto__"],
    ["__proto__", "toString"],
  ],
};

for (const [name, pairs] of Object.entries(GRAPHS)) {
  test(`${name}: lines join their boxes, and boxes stay apart and in the picture`, () => {
    const { width, height, nodes, edges } = layOutEdges(...pairs);
    const boxOf = (id: string) => nodes.find(({ node }) => node.id === id)?.box;
    assert.equal(edges.length, pairs.length);
    for (const { edge, points } of edges) {
      assert.ok(
        touches(points[0], boxOf(edge.source)) && touches(points.at(-1), boxOf(edge.target)),
      );
    }
    const boxes = [...nodes.map(({ box }) => box), ...edges.map(({ label }) => label)];
    for (const [index, box] of boxes.entries()) {
      assert.ok(box.x >= box.width / 2 && box.x + box.width / 2 <= width);
      assert.ok(box.y >= box.height / 2 && box.y + box.height / 2 <= height);
      for (const other of boxes.slice(0, index)) assert.ok(gap(box, other) >= 0);
    }
  });
}

test("an empty graph takes no room", () => {
  assert.deepEqual(layOutEdges(), { width: 0, height: 0, nodes: [], edges: [] });
});

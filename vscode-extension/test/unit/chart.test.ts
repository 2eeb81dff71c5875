import assert from "node:assert/strict";
import { test } from "node:test";
import { type Lane, Recording, type Step } from "../../src/chart/recording";
import { headingLines } from "../../webview/chart/labels";
import { layOut } from "../../webview/chart/layout";

const lane = (id: number): Lane => ({ id, label: `p${id}`, kind: "process" });
const LANES = [0, 1, 2, 3].map(lane);

/** `1+2` is 1 starting 2, `1>2` a message, and `1.` an end. */
function stepsOf(story: string, first = 1): Step[] {
  return story.split(" ").map(([a, sign, b], index): Step => {
    const step = { number: first + index, lane: Number(a), at: null };
    if (sign === "+") return { ...step, kind: "start", lane: Number(b), by: Number(a) };
    if (sign === ".") return { ...step, kind: "end" };
    const message = { channel: "c", text: "1", handle: false, taken: null };
    return { ...step, ...message, kind: "message", to: Number(b) };
  });
}

function layoutOf(story: string) {
  const recording = new Recording();
  recording.add({ kept: 100, lanes: LANES, steps: stepsOf(story) });
  return layOut(recording.steps, recording.lanes, []);
}

test("processes that replace another take its column, and start on one row", () => {
  for (const story of ["0. 0+1 0+2 1>2", "0+1 0+2 0. 1>2"]) {
    const { columns, lifelines } = layoutOf(story);
    assert.deepEqual([columns, lifelines.get(1)?.top], [2, lifelines.get(2)?.top], story);
  }
});

test("a lifeline lasts until its last message is taken, and keeps its column so long", () => {
  const { rows, lifelines } = layoutOf("0+1 1. 0+2 1>2");
  const message = rows.find(({ entry }) => entry.kind === "message") ?? assert.fail();
  assert.ok((lifelines.get(1)?.bottom ?? 0) > message.bottom);
  assert.notEqual(lifelines.get(1)?.column, lifelines.get(2)?.column);
});

test("a recording holds the latest steps with no gap, and only their lanes", () => {
  const recording = new Recording();
  const held = () => [recording.dropped, recording.steps.length, [...recording.lanes.keys()]];
  recording.add({ kept: 3, lanes: LANES, steps: stepsOf("0>1 1>2") });
  recording.add({ kept: 3, lanes: [], steps: stepsOf("2>1 1>2", 3) });
  assert.deepEqual(held(), [1, 3, [1, 2]]);
  recording.add({ kept: 3, lanes: [lane(3)], steps: stepsOf("2>3", 50) });
  assert.deepEqual(held(), [49, 1, [2, 3]]);
});

test("a narrow heading keeps the values that tell two processes apart", () => {
  assert.deepEqual(headingLines("client(1)", 9), ["client(1)"]);
  assert.deepEqual(headingLines("philosopher(12)", 8), ["philoso…", "(12)"]);
});

import assert from "node:assert/strict";
import { test } from "node:test";
import type { Package } from "../../src/explain/explanation";
import { Outline } from "../../webview/explain/outline";

/** One whose source ends in `!` fails. */
function node(source: string, ...parts: Package[]): Package {
  const inside = parts.some(({ status }) => status !== "solved") ? "contains-failure" : "solved";
  const start = { line: 0, character: 0 };
  const empty = { equations: [], free: [], forall: [], exists: [], substitutions: [] };
  const status = source.endsWith("!") ? "failed" : inside;
  return { rule: "", source, range: { start, end: start }, status, failure: null, ...empty, parts };
}

function tree(last = "y"): Package {
  return node("f", node("body", node("one", node("x")), node("two", node(last, node("z")))));
}

/** The rows that show, with the chosen one in brackets. */
function shown(outline: Outline): string {
  return outline.visible
    .map((row) => (row === outline.chosen ? `[${row.package.source}]` : row.package.source))
    .join(" ");
}

test("a sound definition opens at its result, as far as its first choice", () => {
  assert.equal(shown(new Outline(tree())), "[f] body one two");
});

test("a wrong one opens at its failure, and only on the way there", () => {
  assert.equal(shown(new Outline(tree("y!"))), "f body one two [y!] z");
});

test("of two failures, the inner one comes first, as it does for the solver", () => {
  const outer = node("f!", node("sound"), node("body", node("inner!")), node("later!"));
  assert.equal(shown(new Outline(outer)), "f! sound body [inner!] later!");
});

test("the keys are those of a tree", () => {
  const outline = new Outline(tree());
  for (const [key, expected] of [
    ["ArrowUp", "[f] body one two"],
    ["End", "f body one [two]"],
    ["ArrowRight", "f body one [two] y"],
    ["ArrowRight", "f body one two [y]"],
    ["ArrowDown", "f body one two [y]"],
    ["ArrowLeft", "f body one [two] y"],
    ["ArrowLeft", "f body one [two]"],
    ["ArrowUp", "f body [one] two"],
    [" ", "f body [one] x two"],
    ["Home", "[f] body one x two"],
    ["*", "[f] body one x two y z"],
  ] as const) {
    assert.ok(outline.press(key));
    assert.equal(shown(outline), expected, key);
  }
  assert.ok(!outline.press("Tab"));
  outline.foldAll();
  assert.equal(shown(outline), "[f]");
});

test("an edit keeps what was unfolded and chosen, until it brings a new failure", () => {
  const before = new Outline(tree());
  for (const key of ["ArrowDown", "ArrowDown", "ArrowRight"]) before.press(key);
  assert.equal(shown(new Outline(tree("w"), before)), "f body [one] x two");
  assert.equal(shown(new Outline(tree("w!"), before)), "f body one x two [w!] z");
  assert.equal(shown(new Outline(node("f"), before)), "[f]");
});

test("a tree as deep as the checker allows opens at its failure", () => {
  let deep = node("bottom!");
  for (let depth = 0; depth < 1000; depth += 1) deep = node("around", deep);
  assert.equal(new Outline(deep).chosen.depth, 1000);
});

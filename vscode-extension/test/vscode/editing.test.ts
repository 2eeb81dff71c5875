/** What works straight after installing, in a window with two folders. */

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { example } from "./support/examples";
import { session } from "./support/session";
import { eventually } from "./support/waiting";

const TREES = example("trees.mpl");
const IMPOSTORS = ["parsy.py", "sitecustomize.py", "mpl_core/__init__.py", "mpl_lsp/__init__.py"];

const test = session({
  opens: "two.code-workspace",
  prepare(installation) {
    const leaveTrace = `open(${JSON.stringify(installation.path("imported"))}, "w")`;
    for (const name of IMPOSTORS) installation.write(`examples/${name}`, leaveTrace);
    installation.write("other/Prelude.mpl", "fun length = -> True\n");
    installation.write("other/main.mpl", "include Prelude (length | )\nfun answer = -> length()\n");
    installation.write("other/notes.md", "prose\n\n```mpl\nproc idle = -- a remark\n```\n");
    const folders = [{ path: "examples" }, { path: "other" }];
    installation.write("two.code-workspace", JSON.stringify({ folders }));
  },
});

test("hover shows an inferred type, from a server that imports nothing of the workspace", async (code) => {
  await code.open("examples/trees.mpl");
  for (const theme of ["light", "dark"] as const) {
    await code.useTheme(theme);
    await code.hover("flatten(left)", /flatten :: Tree\(A\) -> \[A\]/);
    await code.screenshot(`inferred-type-${theme}`);
  }
  assert.ok(!existsSync(code.installation.path("imported")));
});

test("a squiggle appears on typing a mistake, and vanishes on fixing it", async (code) => {
  await code.open("examples/trees.mpl");
  await code.hover("insert(x, left)", /insert ::/);
  assert.equal(await code.squiggles.count(), 0);
  await code.goTo(TREES, "y, right)\n        else");
  await code.page.keyboard.type("left + ");
  await code.squiggles.first().waitFor({ state: "attached" });
  await code.hover("left + y", /Tree.*Int|Int.*Tree/s);
  await code.screenshot("error-dark");
  await code.page.keyboard.press("Control+Backspace");
  await code.page.keyboard.press("Control+Backspace");
  await code.seesNo(code.squiggles);
});

test("F12 goes from a constructor to its declaration", async (code) => {
  await code.open("examples/trees.mpl");
  await code.hover("insert(x, left)", /insert ::/);
  await code.goTo(TREES, "Node(Leaf, x, Leaf)");
  await code.page.keyboard.press("F12");
  await code.seesCursorAt(TREES.split("\n").findIndex((line) => line.includes("Node ::")) + 1, 5);
});

test("a second folder has its own includes", async (code) => {
  await code.open("other/main.mpl");
  await code.hover("answer", /answer :: +-> Bool/);
});

test("an untitled buffer is checked, indented and commented", async (code) => {
  const { keyboard } = code.page;
  await code.command("File: New Untitled Text File");
  await code.seesActiveTab("Untitled");
  await code.command("Change Language Mode");
  await eventually(() => code.pick("MPL"));
  await code.sees(code.page.locator('[id="status.editor.mode"]'), /MPL/);
  await code.editor.click();
  await keyboard.type("fun twice =\nx -> x + missing");
  await code.seesSource(/^ {4}x -> x \+ missing/m);
  await code.squiggles.first().waitFor({ state: "attached" });
  await keyboard.press("Control+/");
  await code.seesSource(/^ {4}-- x -> x/m);
  await keyboard.type("\nx -> x + x", { delay: 100 });
  await code.seesNo(code.squiggles);
  await code.hover("twice", /twice :: Int -> Int/);
});

test("an mpl block in Markdown is highlighted", async (code) => {
  await code.open("other/notes.md");
  await code.seesColoursDiffer("proc", "idle", "a remark");
});

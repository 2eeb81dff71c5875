/** Running programs, on the bundled Python unless a test adds one. */

import assert from "node:assert/strict";
import { readFileSync, rmSync } from "node:fs";
import { COUNTING, DIVIDING, FOUR_TERMINALS, SHARES } from "./support/programs";
import { session } from "./support/session";
import { focusTerminal, followLink, rowsOf, seesFocusIn, terminals } from "./support/terminals";
import { eventually } from "./support/waiting";
import type { Workbench } from "./support/workbench";

const test = session({ window: { width: 1440, height: 860 } });

async function seesNoRunner(code: Workbench): Promise<void> {
  await eventually(() => assert.equal(code.installation.serverProcessIds().length, 1));
}

test("two terminals race side by side, and are used again by the next run", async (code) => {
  const { keyboard } = code.page;
  const seesQuestions = async () => {
    for (const player of [1, 2]) await code.sees(rowsOf(code, player), /Alberta\?\s+>\s*$/);
    await seesFocusIn(code, 1);
  };
  await code.open("examples/quiz.mpl");
  await code.page.locator('.editor-actions [aria-label^="Run File"]').first().click();
  await seesQuestions();
  await keyboard.type("Calg"); // the first to ask has the focus
  await focusTerminal(code, 2);
  await keyboard.type("dmontox");
  for (const key of ["Backspace", "n", "Home", "E", "Enter"]) await keyboard.press(key);
  await code.sees(rowsOf(code, 2), /> Edmonton\s+Right, and first!/);
  await code.sees(rowsOf(code, 1), /> Calg\s*$/);
  await code.windowshot("terminals-dark");
  await focusTerminal(code, 1);
  await keyboard.type("ary\n");
  await code.sees(rowsOf(code, 0), /Player 2 wins\.\s+The program has ended/);

  await keyboard.press("F5");
  await seesQuestions();
  assert.equal(await code.page.locator(".tabs-list .monaco-list-row").count(), 3);
  await keyboard.press("Control+c");
  await code.sees(rowsOf(code, 0), /^Running quiz\.mpl\s+Stopped\.\s*$/);
  await seesNoRunner(code);
});

test("a waiting terminal in another row is turned to, and closing it stops the run", async (code) => {
  await code.openNew("four.mpl", FOUR_TERMINALS);
  await code.page.keyboard.press("F5");
  await code.sees(rowsOf(code, 1), /Terminal 1\s+>/);
  await seesFocusIn(code, 1);
  await code.page.keyboard.press("Enter");
  await code.sees(rowsOf(code, 0), /Terminal 4\s+>/);
  await code.command("Terminal: Kill the Active Terminal Instance");
  await code.sees(rowsOf(code, 0), /four\.mpl\s+Stopped\./);
  await seesNoRunner(code);
});

test("F5 saves the includes and no other file, and a fault links to its line", async (code) => {
  const { keyboard } = code.page;
  const onDisk = (name: string) => readFileSync(code.installation.path(`examples/${name}`), "utf8");
  for (const [name, text] of [
    ["Other.mpl", ""],
    ["a b/Shares.mpl", SHARES],
  ] as const) {
    await code.openNew(name, text);
    await keyboard.type("--\n");
  }
  await code.openNew("a b/it's $x & y.mpl", DIVIDING);
  await keyboard.press("F5");
  await code.sees(rowsOf(code, 0), /number>/);
  assert.deepEqual([onDisk("a b/Shares.mpl"), onDisk("Other.mpl")], [`--\n${SHARES}`, ""]);
  assert.equal(await terminals(code).count(), 1);
  await keyboard.type("none\n0\n");
  await code.sees(rowsOf(code, 0), /not a whole number[^]*┌─ Shares\.mpl:3:\d+[^]*by a fault/);
  await code.sees(rowsOf(code, 0), /share\(0\) {2}at Shares\.mpl:3:15/);
  await code.windowshot("fault");
  await followLink(code, /Shares\.mpl:3/);
  await code.seesActiveTab("Shares.mpl");
  await code.seesCursorAt(3, 15);
});

test("endless output is stopped by the button, on an installed Python too", async (code) => {
  await code.openNew("counting.mpl", COUNTING);
  code.installation.installPython();
  try {
    await code.command("MPL: Restart Server");
    await code.seesStatus(/running.*installed Python/);
    await code.command("MPL: Run File");
    await code.sees(rowsOf(code, 0), /^\d{5}/m);
    await code.page.locator('.editor-actions [aria-label^="Stop the Run"]').click();
    await code.sees(rowsOf(code, 0), /\d\s+Stopped\./);
    await seesNoRunner(code);
  } finally {
    rmSync(code.installation.path("python"), { recursive: true });
    await code.command("MPL: Restart Server");
  }
});

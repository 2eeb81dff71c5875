/** A first program, in a folder that has no Prelude. */

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { session } from "./support/session";
import { BRIEFLY, eventually } from "./support/waiting";
import type { Workbench } from "./support/workbench";

const HELLO = [
  "proc run :: | Console => =",
  "    | console => -> do",
  "        hput ConsolePut on console",
  '        put "Hello" on console',
  "        hput ConsoleClose on console",
  "        halt console",
  "",
].join("\n");
const INCLUDING = `include Prelude\n\n${HELLO}`;
const HABIT = "fun double x = x * 2\n";

const test = session({
  prepare(installation) {
    installation.write("examples/alone/hello.mpl", HELLO);
    installation.write("examples/lacking/greeting.mpl", INCLUDING);
    installation.write("examples/alone/habit.mpl", HABIT);
  },
});

async function fix(code: Workbench, text: string, at: string, title: string): Promise<void> {
  const { keyboard } = code.page;
  await code.squiggles.first().waitFor({ state: "attached" });
  assert.equal(await code.squiggles.count(), 1);
  await code.goTo(text, at);
  await eventually(async () => {
    await keyboard.press("Escape");
    await keyboard.press("Control+.");
    await code.page.locator(".action-widget").getByText(title).first().waitFor(BRIEFLY);
  });
  await keyboard.press("Enter");
}

test("an undeclared Console is one error, whose fix declares it", async (code) => {
  await code.open("examples/alone/hello.mpl");
  await fix(code, HELLO, "Console", "Declare");
  await code.seesSource(/coprotocol S => Console/);
  await code.seesNo(code.squiggles);
});

test("a missing Prelude is created", async (code) => {
  await code.open("examples/lacking/greeting.mpl");
  await fix(code, INCLUDING, "Prelude", "Create");
  await eventually(async () => {
    assert.ok(existsSync(code.installation.path("examples/lacking/Prelude.mpl")));
    assert.equal(await code.squiggles.count(), 0);
  });
  await code.screenshot("created-prelude");
});

test("a habit from Haskell is explained, and rewritten by its fix", async (code) => {
  await code.open("examples/alone/habit.mpl");
  await code.hover("x = x", /parameters go after/);
  await code.screenshot("habit");
  await fix(code, HABIT, "x = x", "Write");
  await code.seesSource(/fun double.* = x -> x \* 2/);
  await code.seesNo(code.squiggles);
});

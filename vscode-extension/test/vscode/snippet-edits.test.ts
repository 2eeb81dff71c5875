/** Code that the server writes with holes in it. */

import { session } from "./support/session";
import { BRIEFLY, eventually } from "./support/waiting";
import type { Workbench } from "./support/workbench";

const PROGRAM = [
  "include Prelude",
  "proc run :: | Console, Put(Int | Get(Int | TopBot)) => =",
  "    | console, echo => -> _",
  "",
].join("\n");

const SUMS = [
  "proc sums :: | Put(Int | Put(Int | Get(Int | Get(Bool | Get(Int | TopBot))))) => =",
  "    | ch => -> _",
  "",
].join("\n");

const test = session({
  prepare: (installation) => {
    installation.write("examples/body.mpl", PROGRAM);
    installation.write("examples/sums.mpl", SUMS);
  },
});

async function writeTheBody(code: Workbench, name: string, program: string): Promise<void> {
  const { keyboard } = code.page;
  await code.open(`examples/${name}`);
  await code.squiggles.first().waitFor({ state: "attached" });
  await code.goTo(program, "_");
  await eventually(async () => {
    await keyboard.press("Escape");
    await keyboard.press("Control+.");
    await code.page.locator(".action-widget").getByText("Write the body").waitFor(BRIEFLY);
  });
  await keyboard.press("Enter");
  await code.seesSource(/put _ on/);
}

test("Tab leaves a hole whose word is complete, and else completes it", async (code) => {
  const { keyboard } = code.page;
  const chosen = code.suggestions.and(code.page.locator(".focused"));
  await writeTheBody(code, "sums.mpl", SUMS);
  await keyboard.type("n+n");
  await code.sees(code.suggestions, /^n2/m);
  await keyboard.type("2");
  await code.sees(chosen, /^n2/);
  await keyboard.press("Tab");
  await code.sees(code.page.locator('[id="status.editor.selection"]'), /Ln 6,.*1 selected/);
  await keyboard.type("Tr");
  await code.sees(chosen, /^True/);
  await keyboard.press("Tab");
  await keyboard.type(" && n < n");
  await code.sees(chosen, /^n(?!2)/);
  await keyboard.press("Tab");
  await code.sees(code.page.locator('[id="status.editor.selection"]'), /Ln 7,.*1 selected/);
  await keyboard.type("0");
  await code.seesSource(/put n\+n2 on ch.*\n +put True && n < n on ch.*\n +put 0 on ch/);
});

test("Write the body selects the first hole, and Tab goes to the next", async (code) => {
  const { keyboard } = code.page;
  await writeTheBody(code, "body.mpl", PROGRAM);
  await keyboard.type("42");
  await keyboard.press("Tab");
  await keyboard.type('"Hi"');
  await code.seesSource(/^ {8}put 42 on echo.*\n {8}close echo.*\n {8}hput ConsolePut/m);
  await code.seesSource(/^ {8}put "Hi" on console.*\n {8}hput ConsoleClose.*\n {8}halt console/m);
  await code.seesNo(code.squiggles);
  await code.screenshot("written-body");
});

test("the likeliest completion is first and selected, and Enter leaves it alone", async (code) => {
  const { keyboard } = code.page;
  await code.open("examples/body.mpl");
  await code.goTo(PROGRAM, "_");
  await keyboard.press("Delete");
  await keyboard.type("do\nget number on echo\nput ");
  await keyboard.press("Control+Space");
  await code.sees(code.suggestions.first().and(code.page.locator(".focused")), /^number/);
  await keyboard.press("Enter");
  await code.seesSource(/^ +put *$/m);
});

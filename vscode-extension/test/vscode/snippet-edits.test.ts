/** Code that the server writes with holes in it. */

import { session } from "./support/session";
import { BRIEFLY, eventually } from "./support/waiting";

const PROGRAM = [
  "include Prelude",
  "proc run :: | Console, Put(Int | Get(Int | TopBot)) => =",
  "    | console, echo => -> _",
  "",
].join("\n");

const test = session({
  prepare: (installation) => installation.write("examples/body.mpl", PROGRAM),
});

test("Write the body selects the first hole, and Tab goes to the next", async (code) => {
  const { keyboard } = code.page;
  await code.open("examples/body.mpl");
  await code.squiggles.first().waitFor({ state: "attached" });
  await code.goTo(PROGRAM, "_");
  await eventually(async () => {
    await keyboard.press("Escape");
    await keyboard.press("Control+.");
    await code.page.locator(".action-widget").getByText("Write the body").waitFor(BRIEFLY);
  });
  await keyboard.press("Enter");
  await code.seesSource(/put _ on echo/);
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

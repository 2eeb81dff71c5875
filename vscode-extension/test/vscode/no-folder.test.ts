/** Someone who has only the .vsix: no folder, no program, and no Python. */

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { pageOf } from "./support/pictures";
import { session } from "./support/session";
import { rowsOf } from "./support/terminals";
import { BRIEFLY, eventually } from "./support/waiting";

const test = session({
  opens: null,
  window: { width: 1440, height: 860 },
  prepare: (installation) => installation.writeScript("bin/mpl", 'echo "ran $1 on ${2##*/}"'),
});

test("the extension's page names the tutorial, which opens with a picture", async (code) => {
  const { page } = code;
  await page.keyboard.press("Control+Shift+X");
  await page.locator(".extension-list-item", { hasText: "MPL (CaMPL)" }).first().click();
  await code.sees(pageOf(code).locator("body"), /│ client │[^]*MPL: Open the Tutorial/);
  await code.screenshot("extension-page");
  await code.hideSideBar();

  await code.command("MPL: Open the Tutorial");
  const picture = page.locator(".getting-started-media img");
  await eventually(async () => {
    assert.ok((await picture.evaluate((image: HTMLImageElement) => image.naturalWidth)) > 0);
  });
  await code.screenshot("walkthrough-picture");
  await page.locator(".getting-started-step", { hasText: "A protocol" }).click();
  const section = page
    .frameLocator(".getting-started-media iframe.webview")
    .frameLocator("#active-frame");
  await code.sees(section.locator("body"), /protocol Shop => S/);
  await code.screenshot("walkthrough-step");
  await page.locator(".getting-started-step.expanded").getByText("Type Along").click();
  await eventually(() => pageOf(code).getByText("2. A protocol").last().waitFor(BRIEFLY));
  await code.seesActiveTab("Untitled-1");
  await code.screenshot("walkthrough-beside");
});

test("New MPL Program is under New File, and runs unsaved", async (code) => {
  await code.command("Create: New File...");
  await code.pick("MPL", "New MPL Program");
  await code.seesSource(/Press F5/);
  await code.page.keyboard.press("F5");
  await code.sees(rowsOf(code, 0), /What is your name\?\s+> /);
  await code.page.keyboard.type("Zoë\n");
  await code.sees(rowsOf(code, 0), /Hello, Zoë!\s+The program has ended/);
  assert.equal(await code.editor.locator(".squiggly-error, .squiggly-warning").count(), 0);
});

test("a copy of an example finds its includes, and runs with the compiler", async (code) => {
  await code.command("MPL: Open an Example");
  await code.pick("hello.mpl");
  await code.seesActiveTab("hello.mpl");
  assert.ok(existsSync(code.installation.path("home/mpl-examples/hello.mpl")));
  await code.hover("sayGoodbye", /sayGoodbye :: \[Char\]/);
  await code.command("MPL: Run with the Compiler");
  await code.sees(code.page.locator(".xterm-rows"), /ran --run on hello\.mpl/);
});

test("a path that VS Code would expand is refused", async (code) => {
  code.installation.write("examples/${userHome}.mpl", "");
  await code.open("examples/${userHome}.mpl");
  await code.command("MPL: Run with the Compiler");
  await code.seesNotification(/Rename it to run it/);
});

import assert from "node:assert/strict";
import { session } from "./support/session";
import { type Workbench, textOf } from "./support/workbench";

const LIBRARY = "fun one :: -> Int = -> 1\n";
const USER = "include Lib (one | )\nfun two = -> one() + 1\n";

const test = session({
  opens: "project",
  prepare: (installation) => {
    installation.write("project/Lib.mpl", LIBRARY);
    installation.write("project/main.mpl", USER);
    installation.write("project/old.mpl", `${USER}fun old = -> missing\n`);
  },
});

function problems(code: Workbench) {
  return code.page.locator(".markers-panel .monaco-list-row");
}

test("a change lists the unopened files that it breaks, and a command lists all", async (code) => {
  await code.open("project/Lib.mpl");
  await code.hover("one", /one :: -> Int/);
  await code.command("View: Focus Problems (Errors, Warnings, Infos)");
  await code.editor.click();
  await code.page.keyboard.press("Control+a");
  await code.page.keyboard.insertText('fun one = -> "1"');
  await code.sees(problems(code), /main\.mpl[^]*‘Int’/);
  assert.doesNotMatch(await textOf(problems(code)), /old\.mpl|`/);
  await code.page.screenshot({ path: "test-results/unopened.png" });
  await code.command("File: Revert File");
  await code.seesNo(problems(code));

  await code.command("MPL: Check Workspace");
  await code.seesNotification(/Checked 3 files: 1 error, no warnings/);
  await code.sees(problems(code), /old\.mpl/);
  await code.open("project/old.mpl");
  await code.squiggles.first().waitFor({ state: "attached" });
  await code.command("MPL: Clear Workspace Problems");
  await code.sees(code.page.locator('[id="status.problems"]'), /^\s*1\s+0\s*$/);
});

test("renaming a file mends the includes of it", async (code) => {
  await code.open("project/Lib.mpl");
  await code.command("File: Reveal Active File in Explorer View");
  await code.page.locator(".explorer-folders-view .monaco-list-row.focused").waitFor();
  await code.page.keyboard.press("F2");
  await code.page.locator(".explorer-folders-view input").fill("Util.mpl");
  await code.page.keyboard.press("Enter");
  await code.page.locator(".monaco-dialog-box").getByRole("button", { name: "OK" }).click();
  await code.seesActiveTab("Util.mpl");
  await code.open("project/main.mpl");
  await code.seesSource(/include Util \(one/);
  await code.hover("one()", /one :: -> Int/);
});

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { session } from "./support/session";
import { eventually } from "./support/waiting";

const test = session({
  settings: { "security.workspace.trust.enabled": true },
  prepare(installation) {
    const program = installation.writeScript("examples/program", ': > "$0.ran"');
    const settings = {
      "mpl.python.path": program,
      "mpl.server.path": program,
      "mpl.compiler.path": program,
    };
    installation.write("examples/.vscode/settings.json", JSON.stringify(settings));
  },
});

test("a workspace chooses no program until it is trusted", async (code) => {
  const trace = code.installation.path("examples/program.ran");
  await code.open("examples/trees.mpl");
  await code.hover("insert(x, left)", /insert :: Int/);
  await code.command("MPL: Run File");
  await code.seesNotification(/Trust this workspace/);
  assert.ok(!existsSync(trace));

  await code.command("Workspaces: Manage Workspace Trust");
  await code.page
    .locator(".workspace-trust-editor .monaco-button", { hasText: /^Trust/ })
    .first()
    .click();
  await eventually(() => assert.ok(existsSync(trace)));
});

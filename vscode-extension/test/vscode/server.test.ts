/** Choosing, starting and restarting the server. */

import assert from "node:assert/strict";
import { existsSync, renameSync } from "node:fs";
import { resolve } from "node:path";
import { session } from "./support/session";
import { eventually } from "./support/waiting";
import type { Workbench } from "./support/workbench";

const test = session();

async function answers(code: Workbench): Promise<void> {
  await code.hover("insert(x, left)", /insert :: Int/);
}

/** Waits until the only server is not the `previous` one. */
function serverAfter(code: Workbench, previous?: number): Promise<number> {
  return eventually(() => {
    const [only, ...others] = code.installation.serverProcessIds();
    assert.ok(only !== undefined && only !== previous && others.length === 0);
    return only;
  });
}

test("the server comes back after a crash, and restarts on command", async (code) => {
  await code.open("examples/trees.mpl");
  await answers(code);
  const first = await serverAfter(code);
  process.kill(first, "SIGKILL");
  const second = await serverAfter(code, first);
  await answers(code);
  await code.command("MPL: Restart Server");
  await serverAfter(code, second);
  await answers(code);
  await code.seesStatus(/MPL server running/);
});

test("the log says what was started", async (code) => {
  await code.open("examples/trees.mpl");
  await code.command("MPL: Show Server Log");
  await code.sees(code.page.locator(".part.panel .view-lines"), /Starting .*python3 -I -S/);
  await code.command("View: Toggle Panel Visibility");
});

test("a missing or old Python is reported, and the setting puts it right", async (code) => {
  const { installation } = code;
  await code.open("examples/trees.mpl");
  renameSync(installation.path("python"), installation.path("hidden"));
  try {
    await code.command("MPL: Restart Server");
    await code.seesNotification(/needs Python 3\.11 or newer, but no Python was found.*Install it/);
    installation.writeScript("bin/python", "echo Python 3.8.10");
    await code.command("MPL: Restart Server");
    await code.seesNotification(/bin\/python is Python 3\.8\./);
    await code.seesStatus(/MPL server stopped/);
    installation.configure({ "mpl.python.path": installation.path("hidden/bin/python") });
    await answers(code);
  } finally {
    renameSync(installation.path("hidden"), installation.path("python"));
  }
});

test("a setting names an installed server", async (code) => {
  const { installation } = code;
  await code.open("examples/trees.mpl");
  const script = `: > "$0.ran"; exec python3 -I -S -B "${resolve("python/launch.py")}"`;
  const server = installation.writeScript("installed/mpl-lsp", script);
  installation.configure({ "mpl.server.path": server });
  await code.seesStatus(/running.*installed\/mpl-lsp/);
  await answers(code);
  assert.ok(existsSync(`${server}.ran`));
  await eventually(() => assert.deepEqual(installation.serverProcessIds(), []));
});

test("a server that cannot start is reported once", async (code) => {
  const { installation } = code;
  await code.open("examples/trees.mpl");
  installation.configure({ "mpl.server.path": installation.writeScript("broken", "exit 3") });
  await code.seesNotification(/broken.*failed to start/);
  assert.equal(await code.page.locator(".notification-toast").count(), 1);
  await code.seesStatus(/MPL server stopped/);
});

test("a server that never answers does not block the next one", async (code) => {
  const { installation } = code;
  await code.open("examples/trees.mpl");
  const silent = installation.writeScript("silent", ': > "$0.ran"; while read -r _; do :; done');
  installation.configure({ "mpl.server.path": silent });
  await eventually(() => assert.ok(existsSync(`${silent}.ran`)));
  installation.configure({});
  await answers(code);
});

test("Run File says when there is no compiler, and passes a name untouched when there is", async (code) => {
  const { installation } = code;
  const name = "examples/it's $(echo a) `b` & c;.mpl";
  const file = installation.write(name, "fun one = -> 1\n");
  await code.open(name);
  await code.command("MPL: Run File");
  await code.seesNotification(/compiler, mpl, is not on the PATH/);
  installation.writeScript("bin/mpl", "printf '<%s>' \"$@\"");
  await code.command("MPL: Run File");
  const terminal = code.page.locator(".xterm-rows");
  await terminal.filter({ hasText: `<--run><${file}>` }).waitFor();
  await code.sees(terminal, /press any key/);

  installation.configure({
    "mpl.compiler.path": installation.writeScript("campl", "echo chosen $1"),
  });
  await code.page.locator('.editor-actions [aria-label^="Run File"]').first().click();
  await code.sees(terminal, /chosen --run/);
});

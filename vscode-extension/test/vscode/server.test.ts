/** Choosing, starting and restarting the server. */

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { resolve } from "node:path";
import { session } from "./support/session";
import { BRIEFLY, eventually } from "./support/waiting";
import type { Workbench } from "./support/workbench";

const test = session();
const BUNDLED = /MPL server running.*bundled Python/;
const INSTALLED = /MPL server running.*installed Python, .*python\/bin\/python3/;
// Not a version manager's shim, which needs more programs than the installation has.
const PYTHON = execFileSync("python3", ["-c", "import sys; print(sys.executable, end='')"], {
  encoding: "utf8",
});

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

/** Restarts the server on a machine that has a Python, which is gone again afterwards. */
async function withPython(code: Workbench, body: () => Promise<void>): Promise<void> {
  code.installation.installPython();
  try {
    await code.command("MPL: Restart Server");
    await code.seesStatus(INSTALLED);
    await body();
  } finally {
    rmSync(code.installation.path("python"), { recursive: true });
  }
}

async function survivesCrashAndRestart(code: Workbench, status: RegExp): Promise<void> {
  await answers(code);
  const first = await serverAfter(code);
  process.kill(first, "SIGKILL");
  const second = await serverAfter(code, first);
  await answers(code);
  await code.command("MPL: Restart Server");
  await serverAfter(code, second);
  await answers(code);
  await code.seesStatus(status);
}

test("with no Python, the bundled one starts unasked, and comes back after a crash", async (code) => {
  await code.open("examples/trees.mpl");
  await code.seesStatus(BUNDLED);
  assert.equal(await code.page.locator(".notification-toast").count(), 0);
  await survivesCrashAndRestart(code, BUNDLED);
});

test("an installed Python is preferred, unless the setting forces the bundled one", async (code) => {
  await code.open("examples/trees.mpl");
  await withPython(code, async () => {
    await survivesCrashAndRestart(code, INSTALLED);
    await code.command("MPL: Show Server Log");
    await code.sees(code.page.locator(".part.panel .view-lines"), /Starting .*python3 -I -S/);
    await code.command("View: Toggle Panel Visibility");
    code.installation.configure({ "mpl.python.useBundled": true });
    await code.seesStatus(BUNDLED);
    await answers(code);
  });
});

test("an old Python is passed over, but reported if the setting names it", async (code) => {
  const { installation } = code;
  await code.open("examples/trees.mpl");
  const old = installation.writeScript("bin/python", "echo Python 3.8.10");
  installation.configure({ "mpl.python.path": old });
  await code.seesNotification(/bin\/python is Python 3\.8\./);
  await code.seesStatus(/MPL server stopped/);
  installation.configure({ "mpl.python.path": PYTHON });
  await code.seesStatus(/running.*installed Python/);
  await answers(code);
  installation.configure({});
  await code.seesStatus(BUNDLED);
  rmSync(old);
});

test("a Python that cannot run the server gives way to the bundled one", async (code) => {
  const { installation } = code;
  await code.open("examples/trees.mpl");
  const broken = installation.writeScript(
    "bin/python",
    '[ "$1" = --version ] && echo Python 3.12.1',
  );
  await code.command("MPL: Restart Server");
  await eventually(() => assert.match(installation.serverLog(), /Trying the bundled Python/));
  rmSync(broken);
  await code.seesStatus(BUNDLED);
  await answers(code);
  assert.equal(await code.page.locator(".notification-toast").count(), 0);
});

test("a setting names an installed server", async (code) => {
  const { installation } = code;
  await code.open("examples/trees.mpl");
  const script = `: > "$0.ran"; exec "${PYTHON}" -I -S -B "${resolve("python/launch.py")}"`;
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

test("Run with the Compiler says when there is no compiler, and passes a name untouched when there is", async (code) => {
  const { installation } = code;
  const name = "examples/it's $(echo a) `b` & c;.mpl";
  const file = installation.write(name, "fun one = -> 1\n");
  await code.open(name);
  await code.command("MPL: Run with the Compiler");
  await code.seesNotification(/compiler, mpl, is not on the PATH/);
  installation.writeScript("bin/mpl", "printf '<%s>' \"$@\"");
  await code.command("MPL: Run with the Compiler");
  const terminal = code.page.locator(".xterm-rows");
  await terminal.filter({ hasText: `<--run><${file}>` }).waitFor();
  await code.sees(terminal, /press any key/);

  installation.configure({
    "mpl.compiler.path": installation.writeScript("campl", "echo chosen $1"),
  });
  await eventually(async () => {
    await code.command("MPL: Run with the Compiler"); // until the new setting has been read
    await terminal.filter({ hasText: "chosen --run" }).waitFor(BRIEFLY);
  });
});

test("the server ends with the editor, however that ends", async (code) => {
  await code.open("examples/trees.mpl");
  await code.seesStatus(BUNDLED);
  const server = await serverAfter(code);
  const [, extensionHost] =
    /^PPid:\s*(\d+)/m.exec(readFileSync(`/proc/${server}/status`, "utf8")) ?? [];
  process.kill(Number(extensionHost), "SIGKILL");
  await eventually(() => assert.ok(!code.installation.serverProcessIds().includes(server)));
});

import assert from "node:assert/strict";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { recordedReplies, replaying } from "../support/replies";
import { session } from "./support/session";
import { BRIEFLY, eventually } from "./support/waiting";
import type { Workbench } from "./support/workbench";

const SOURCE = "-- Two functions.\nfun one = -> 1\nfun two = -> one + one\n";
const REFUSAL = "mpl: rename error:\n •  <b>Trouble</b> with `two' at line 3 and column 5\n";
const REFUSES = replaying({ status: 1, stdout: "", stderr: REFUSAL });
const HANGS = "exec /bin/sleep 600";

const test = session({ settings: { "security.workspace.trust.enabled": true } });

/** Puts an `mpl` on the PATH. Gives the process id and the arguments of each of its runs so far. */
function standIn({ installation }: Workbench, body: string): () => string[][] {
  const log = `${installation.writeScript("bin/mpl", `echo $$ "$@" >> "$0.log"\n${body}`)}.log`;
  rmSync(log, { force: true });
  const lines = () => (existsSync(log) ? readFileSync(log, "utf8").trim().split("\n") : []);
  return () => lines().map((line) => line.split(" "));
}

async function openChecked(code: Workbench, name: string, text = SOURCE): Promise<string> {
  const file = code.installation.write(`examples/${name}`, text);
  await code.open(`examples/${name}`);
  await code.hover("one", /Int/);
  await code.page.mouse.move(0, 0);
  return file;
}

async function save(code: Workbench): Promise<void> {
  await code.page.keyboard.press("Control+s");
}

/** Far longer than a save takes to start the compiler, when it does. */
async function seesSaveIgnored(code: Workbench, runs: () => string[][]): Promise<void> {
  await save(code);
  await sleep(3000);
  assert.deepEqual(runs(), []);
}

function warnings(code: Workbench) {
  return code.editor.locator(".squiggly-warning");
}

test("nothing is compiled until the workspace is trusted", async (code) => {
  const runs = standIn(code, REFUSES);
  await openChecked(code, "untrusted.mpl");
  await seesSaveIgnored(code, runs);
  await code.command("Workspaces: Manage Workspace Trust");
  const trust = code.page.locator(".workspace-trust-editor .monaco-button", { hasText: /^Trust/ });
  await trust.first().click();
  await code.open("examples/untrusted.mpl");
  await eventually(async () => {
    await save(code);
    await warnings(code)
      .first()
      .waitFor({ ...BRIEFLY, state: "attached" });
  });
});

test("a refusal is one warning, at its place and in its words, until the next edit", async (code) => {
  const runs = standIn(code, REFUSES);
  const file = await openChecked(code, "refused.mpl");
  await save(code);
  await warnings(code).waitFor({ state: "attached" });
  await code.hover("two", /<b>Trouble<\/b> with `two' at line 3.*CaMPL compiler/);
  await code.screenshot("compiler-dark");
  assert.deepEqual(
    runs().map((run) => run.slice(1)),
    [[file]],
  );
  await code.page.keyboard.type("-- ");
  await code.seesNo(warnings(code));
});

test("a file with an error or an `unsupported` is not compiled, nor any with the setting off", async (code) => {
  const runs = standIn(code, REFUSES);
  await openChecked(code, "wrong.mpl");
  await code.goTo(SOURCE, "one + one");
  await code.page.keyboard.type("True + ");
  await seesSaveIgnored(code, runs);
  await openChecked(code, "unsupported.mpl", `${SOURCE}fun half = -> 0.5\n`);
  await seesSaveIgnored(code, runs);
  await code.useTheme("light", { "mpl.compiler.checkOnSave": false });
  await openChecked(code, "off.mpl");
  await seesSaveIgnored(code, runs);
  await code.useTheme("dark");
});

test("the compiler is stopped by the next save, and by its time limit", async (code) => {
  const runs = standIn(code, HANGS);
  const alive = () => runs().map(([id]) => existsSync(`/proc/${id}`));
  await code.useTheme("light", { "mpl.compiler.timeLimit": 600 });
  await openChecked(code, "slow.mpl");
  await save(code);
  await eventually(() => assert.deepEqual(alive(), [true]));
  await code.useTheme("dark", { "mpl.compiler.timeLimit": 2 });
  await eventually(async () => {
    if (runs().length < 2) await save(code);
    await sleep(1000);
    assert.ok(runs().length >= 2 && !alive().includes(true));
  });
  await eventually(() => assert.match(code.installation.serverLog(), /took over 2 s/));
  assert.equal(await warnings(code).count(), 0);
});

test("a file is not compiled while its library is unsaved, and is when that is saved", async (code) => {
  const runs = standIn(code, REFUSES);
  const compiled = () => runs().map(([, file]) => file);
  const library = await openChecked(code, "Library.mpl", "-- One.\nfun one = -> 1\n");
  await code.page.keyboard.type("-- ");
  code.installation.write("examples/Between.mpl", "include Library\n");
  const user = await openChecked(code, "user.mpl", SOURCE.replace(/.*/, "include Between"));
  await seesSaveIgnored(code, runs);
  await code.open("examples/Library.mpl");
  await save(code);
  await eventually(() => assert.deepEqual(compiled(), [library, user]));
});

const recorded = recordedReplies().find(({ name }) => name === "case-in-record");
if (recorded) {
  test("a recorded refusal of a right program is shown", async (code) => {
    standIn(code, replaying(recorded));
    await openChecked(code, "recorded.mpl", `${recorded.files["main.mpl"]}fun one = -> 1\n`);
    await save(code);
    await warnings(code).waitFor({ state: "attached" });
    await code.hover("codata", new RegExp(recorded.stderr.split("\n")[1] ?? assert.fail()));
  });
}

test("Run with the Compiler with no compiler says where to get one", async (code) => {
  rmSync(code.installation.path("bin/mpl"), { force: true });
  await code.open("examples/hello.mpl");
  await code.command("MPL: Run with the Compiler");
  await code.seesNotification(/Get it from https:\/\/github\.com\/campl-ucalgary\/campl,/);
  await code.page.getByRole("button", { name: "Get the Compiler" }).waitFor();
});

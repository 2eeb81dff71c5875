import assert from "node:assert/strict";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { compile } from "../../src/compiler/process";
import { isWorthCompiling, refusalIn } from "../../src/compiler/verdict";
import { recordedReplies, replaying } from "../support/replies";
import { eventually } from "../vscode/support/waiting";

const NO_RUN = "No `run' process found.\n";
const NEVER = new AbortController().signal;
const folder = fs.mkdtempSync(join(tmpdir(), "mpl-compiler-"));
after(() => fs.rmSync(folder, { recursive: true }));

function script(name: string, body: string): string {
  fs.writeFileSync(join(folder, name), `#!/bin/sh\n${body}\n`, { mode: 0o755 });
  return join(folder, name);
}

/** The line and the text that a refusal marks. */
function marked(stderr: string, source: string, status = 1): string | undefined {
  const range = refusalIn({ status, stderr }, source)?.range;
  if (!range) return undefined;
  const { start, end } = range;
  return `${start.line + 1}: ${source.split(/\r?\n/)[start.line]?.slice(start.character, end.character)}`;
}

function about(name: string, line: number, column: number): string {
  return `mpl: rename error:\n •  Trouble with \`${name}' at line ${line} and column ${column}\n`;
}

test("only a file with no error and no `unsupported` is compiled", () => {
  const harmless = [{ severity: 2, code: "service" }, { severity: 4 }] as const;
  assert.ok(isWorthCompiling([]) && isWorthCompiling([...harmless]));
  assert.ok(!isWorthCompiling([...harmless, { severity: 2, code: "unsupported" }]));
  assert.ok(!isWorthCompiling([...harmless, { severity: 1, code: "type-mismatch" }]));
});

test("success, a lone missing `run`, and another compiler's reply are no refusals", () => {
  const source = "fun one = -> 1\n";
  assert.equal(marked(about("one", 1, 5), source, 0), undefined);
  for (const reply of [
    `mpl: assembler error:\n${NO_RUN}`,
    `mpl.exe: assembler error:\r\n${NO_RUN.trim()}\r\n`,
    "invalid file suffix on one.mpl\nusage: mpl [option ...] file.{c|mlb|o|sml}\n",
    "mpl: fatal error: at line 1 and column 5\n",
    "",
  ]) {
    assert.equal(marked(reply, source), undefined, reply);
  }
});

test("a refusal is in the compiler's words, and of a bounded length", () => {
  const said = (stderr: string) => refusalIn({ status: 1, stderr }, "")?.message ?? "";
  assert.equal(
    said(`mpl: assembler error:\nSomething\n\n    odd\n${NO_RUN}`),
    "The compiler cannot build this file. mpl: assembler error:\nSomething\n    odd",
  );
  assert.match(said("mpl: oops\nCallStack (from HasCallStack):\n"), /oops/);
  assert.ok(said(about("x".repeat(50_000), 1, 1)).length < 3100);
});

test("a place is counted in code points and tab stops", () => {
  assert.equal(marked(about("go", 2, 14), "fun f =\r\n  \tx -> go(x)"), "2: go");
  assert.equal(marked(about("go", 1, 18), 'fun f = -> ("😀", go)'), "1: go");
});

test("a place that does not fit gives way to the next, or to the first line", () => {
  const source = "\nfun first = -> 1\n";
  for (const [line, column] of [
    [9, 1],
    [0, 0],
    [2, 40],
    [2, 4],
    [2, 7],
  ] as const) {
    assert.equal(marked(about("x", line, column), source), "2: fun first = -> 1");
  }
  assert.equal(marked(about("x", 9, 1) + about("first", 2, 5), source), "2: first");
});

test("beside an include, a place must hold what the compiler says is there", () => {
  const source = "include Lib\nfun mine = -> Lib.theirs\n";
  assert.equal(marked(about("Lib.helper", 2, 5), source), "1: include Lib");
  assert.equal(marked(about("mine", 2, 5), source), "2: mine");
  assert.equal(marked(about("Lib.theirs", 2, 15), source), "2: Lib.theirs");
});

test("the compiler gets the file alone, in its folder, with nothing to read", async () => {
  const compiler = script("echo", 'cat; printf "<%s>" "$PWD" "$@" >&2; exit 3');
  const file = join(folder, "it's $(a) --run.mpl");
  const stderr = `<${fs.realpathSync(folder)}><${file}>`;
  assert.deepEqual(await compile(compiler, file, NEVER), { status: 3, stderr });
  await assert.rejects(compile(join(folder, "absent"), file, NEVER), /ENOENT/);
});

test("stopping it stops what it started", async () => {
  const compiler = script("wrapper", '(while :; do echo >> "$0.beats"; sleep 0.02; done) & wait');
  const stop = new AbortController();
  const reply = compile(compiler, join(folder, "slow.mpl"), stop.signal);
  await eventually(() => fs.statSync(`${compiler}.beats`));
  stop.abort();
  assert.equal(await reply, undefined);
  await eventually(async () => {
    fs.rmSync(`${compiler}.beats`, { force: true });
    await new Promise((resolve) => setTimeout(resolve, 300));
    assert.ok(!fs.existsSync(`${compiler}.beats`));
  });
});

test("a flood of output is not kept", async () => {
  const compiler = script("flood", "head -c 20000000 /dev/zero >&2; exit 1");
  const reply = await compile(compiler, join(folder, "a.mpl"), NEVER);
  assert.ok(reply && reply.stderr.length < 1_000_000);
});

const replies = recordedReplies();

test("the real compiler's recorded replies", { skip: replies.length === 0 }, async () => {
  const seen = { silent: 0, placed: 0, unplaced: 0 };
  for (const reply of replies) {
    const source = reply.files["main.mpl"] ?? "";
    const compiler = script("mpl", replaying(reply));
    const replayed = await compile(compiler, join(folder, "main.mpl"), NEVER);
    assert.ok(replayed);
    const refusal = refusalIn(replayed, source);
    const complaints = reply.stderr.split("\n").filter((line) => !/^No `run'|^$/.test(line));
    if (reply.status === 0 || complaints.join() === "mpl: assembler error:") {
      assert.equal(refusal, undefined, reply.name);
      seen.silent += 1;
      continue;
    }
    assert.ok(refusal && complaints.every((line) => refusal.message.includes(line)), reply.name);
    const [, line = 0, column = 0] = /line (\d+)\D+(\d+)/.exec(reply.stderr)?.map(Number) ?? [];
    const isHere = line > 0 && line < source.split("\n").length;
    const place = isHere ? { line: line - 1, character: column - 1 } : { line: 0, character: 0 };
    assert.deepEqual(refusal.range.start, place, reply.name);
    seen[isHere ? "placed" : "unplaced"] += 1;
  }
  assert.ok(Object.values(seen).every((count) => count > 0));
});

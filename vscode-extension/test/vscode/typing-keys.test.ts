/** What single keys do while the list of completions is open, and to comments and quotes. */

import assert from "node:assert/strict";
import { session } from "./support/session";
import { Typist } from "./support/typist";
import { eventually } from "./support/waiting";

const test = session();

test("Enter starts a new line while the list is open, and Tab accepts", async (code) => {
  const typist = await Typist.inEmptyFile(code, "keys.mpl");
  await typist.type("include Prelude\nproc run :: | Console => =\n| console => -> do");
  await code.sees(code.suggestions, /do/);
  await typist.type("\nhput ConsoleCl");
  await code.sees(code.suggestions, /^ConsoleClose/);
  await code.page.keyboard.press("Tab");
  await code.squiggles.first().waitFor({ state: "attached" });
  await typist.type("\nhalt console");
  await code.sees(code.suggestions, /^console/);
  await typist.type("\n");
  await code.seesNo(code.squiggles);
  await code.seesCursorAt(6, 1);
  assert.deepEqual((await typist.saved()).split("\n").slice(2), [
    "    | console => -> do",
    "        hput ConsoleClose on console",
    "        halt console",
    "",
  ]);
});

test("nothing is offered on a number or on a name being bound", async (code) => {
  const typist = await Typist.inEmptyFile(code, "binding.mpl");
  await typist.type("-- data, ready, 4200\n");
  await typist.type("proc p :: | => Put(Int | Get(Int | TopBot (+) TopBot)) =\n");
  await typist.type("| => ch -> do\non ch do\n");
  const lines: [string, string][] = [
    ["pu", "t 42"],
    ["ge", "t d"],
    ["sp", "lit ch into l, r"],
  ];
  for (const [start, rest] of lines) {
    await typist.type(start);
    await code.sees(code.suggestions, new RegExp(`^${start}`));
    await typist.type(rest);
    await code.page.waitForTimeout(1_000);
    assert.equal(await code.suggestions.count(), 0, start + rest);
    await typist.type("\n");
  }
  assert.match(await typist.saved(), /\n {12}put 42\n {12}get d\n {8}split ch into l, r\n/);
});

test("a snippet comes from the server, with linked gaps", async (code) => {
  const typist = await Typist.inEmptyFile(code, "snippets.mpl");
  await typist.type("fun one =\n-> 1\n\nprot");
  await code.sees(code.suggestions, /^protocol/);
  await code.screenshot("snippets");
  for (const gap of ["Feed", "F"]) {
    await code.page.keyboard.press("Tab");
    await typist.type(gap);
  }
  assert.deepEqual((await typist.saved()).split("\n").slice(3), [
    "protocol Feed => F =",
    "    Send :: Put(Int | F) => F",
    "    Stop :: TopBot => F",
  ]);
});

test("comments, primes and characters come out as typed", async (code) => {
  const typist = await Typist.inEmptyFile(code, "quotes.mpl");
  const program = [
    "{- note -}",
    "{- a note",
    "on two lines -}",
    "fun f =",
    `    x'' -> (x'', '(', '"', '\\'', ['['], "(it's)") {- too -}`,
  ].join("\n");
  await typist.copy(program);
  assert.equal((await typist.saved()).trimEnd(), program);
});

test("else, and, in and the next handle find their columns", async (code) => {
  const typist = await Typist.inEmptyFile(code, "columns.mpl");
  const program = [
    "protocol Ping => P =",
    "    Go :: Q => P",
    "    Stop :: TopBot => P",
    "and Pong => Q =",
    "    Done :: TopBot => Q",
    "proc p =",
    "    b | c => -> hcase c of",
    "        Go -> hcase c of",
    "            Done -> if b then do",
    "                    halt c",
    "                else do",
    "                    halt c",
    "        Stop -> halt c",
    "fun f =",
    "    x ->",
    "        let fun g =",
    "                0 -> x",
    "        in g(0)",
  ].join("\n");
  await typist.type(program.replace(/^ +/gm, ""));
  await eventually(async () => assert.equal(await typist.saved(), program));
});

test("Enter inside brackets that the editor has closed goes under the first item", async (code) => {
  const typist = await Typist.inEmptyFile(code, "brackets.mpl");
  await typist.type("fun f =\n-> [1,\n2");
  assert.equal(await typist.saved(), "fun f =\n    -> [1,\n        2]");
});

test("a line finds its column even if the server answers after the next key", async (code) => {
  const typist = await Typist.inEmptyFile(code, "late.mpl");
  await typist.type("protocol P => S =\nStop :: TopBot => S\n");
  const [server] = code.installation.serverProcessIds();
  assert.ok(server);
  process.kill(server, "SIGSTOP");
  try {
    await typist.type("proc name");
    await code.seesCursorAt(3, 14);
  } finally {
    process.kill(server, "SIGCONT");
  }
  await code.seesCursorAt(3, 10);
});

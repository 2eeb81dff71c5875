/** What keys do to completions, comments, quotes, columns and squiggles. */

import assert from "node:assert/strict";
import { session } from "./support/session";
import { Typist } from "./support/typist";
import { eventually } from "./support/waiting";
import { textOf } from "./support/workbench";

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
  await typist.sees(program);
});

test("Enter inside brackets that the editor has closed goes under the first item", async (code) => {
  const typist = await Typist.inEmptyFile(code, "brackets.mpl");
  await typist.type("fun f =\n-> [1,\n2");
  await typist.sees("fun f =\n    -> [1,\n        2]");
  await typist.type("]\n\nfun g =\ncs -> (\ncs\n)\n");
  await typist.sees(
    "fun f =\n    -> [1,\n        2]\n\nfun g =\n    cs -> (\n        cs\n        )\n",
  );
});

test("run, and a definition after two empty lines, leave a where", async (code) => {
  const defn = "defn\n    fun f = -> g\nwhere\n    fun g = -> 1";
  const typist = await Typist.after(code, "where.mpl", `\n${defn}`);
  await typist.type("\n\n\ndefn\nfun h = -> k\nwhere\nfun k = -> 2\nproc run ");
  await typist.sees(`\n${defn}\n\n\ndefn\n    fun h = -> k\nwhere\n    fun k = -> 2\nproc run `);
});

const SHOP = `
include Prelude
proc client :: | => Put(Int | TopBot), StringTerminal = | => order, screen -> _
proc shop :: | Console, Put(Int | TopBot) => = | c, order => -> _
`;

test("a call comes with its channels, in a plug and after an on block", async (code) => {
  const { keyboard } = code.page;
  const relay = `proc relay :: | Console, Put(Int | TopBot) => =
    | console, line => -> do
        on console do
            hput ConsolePut
            put "Open"`;
  const typist = await Typist.after(code, "calls.mpl", SHOP + relay);
  for (const [keys, name] of [
    ["\nsho", "shop"],
    ["\n\nproc run =\n| console => terminal -> plug\ncli", "client"],
    ["\nsho", "shop"],
  ] as const) {
    await typist.type(keys);
    await code.sees(code.suggestions.and(code.page.locator(".focused")), new RegExp(`^${name}`));
    for (const key of ["Tab", "Escape", "End"]) await keyboard.press(key);
  }
  await typist.sees(`${SHOP}${relay}
        shop( | console, line => )

proc run =
    | console => terminal -> plug
        client( | => order, terminal)
        shop( | console, order => )`);
});

test("pasted lines keep their shape, and take the column where they land", async (code) => {
  const { keyboard } = code.page;
  const lines = ["case n of", "    0 -> halt c", "    _ -> halt c"];
  const at = (column: number) => lines.join(`\n${" ".repeat(column)}`);
  const text = `\nproc p =\n    n | c => ->\n        ${at(8)}`;
  const typist = await Typist.after(code, "pasted.mpl", text);
  await code.goTo(text, "case");
  for (const key of ["Control+Shift+End", "Control+C", "End"]) await keyboard.press(key);
  await typist.type("\n\nproc q =\nn | c => -> race\nc -> do\n");
  await code.seesCursorAt(11, 13);
  await keyboard.press("Control+V");
  const typed = `${text}\n\nproc q =\n    n | c => -> race\n        c -> do\n            `;
  await typist.sees(typed + at(12));
});

test("unfinished code is quiet until a pause, but a mistake above is not", async (code) => {
  const { keyboard } = code.page;
  const text = "\nproc p :: | => Put(Int | Put(Int | TopBot)) =\n    | => shop -> do";
  const typist = await Typist.after(code, "quiet.mpl", text);
  /** Keys that change nothing, so that the typist has not paused. */
  const whileBusy = (check: () => Promise<void>) =>
    eventually(async () => {
      await keyboard.type(" ");
      await keyboard.press("Backspace");
      await check();
    });
  const problems = code.page.locator('[id="status.problems"]');
  const seesErrors = async (count: number) =>
    assert.match(await textOf(problems), new RegExp(`^\\s*${count}\\s`));

  await typist.type("\nput 4 on shop\n");
  await whileBusy(() => seesErrors(0));
  await code.screenshot("quiet-while-typing");
  await eventually(() => seesErrors(1));
  await code.screenshot("quiet-after-a-pause");
  await typist.type("put 'c' on shop\nhalt sh");
  await whileBusy(() => seesErrors(1));
  await eventually(() => seesErrors(2));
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

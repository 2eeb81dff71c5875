/** Two examples, typed key by key into an empty file. `MPL_ALL_EXAMPLES=1` types them all. */

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { example } from "./support/examples";
import { required } from "./support/installation";
import { session } from "./support/session";
import { Typist } from "./support/typist";
import type { Workbench } from "./support/workbench";

const PRINT_TOKENS = `
import sys
from mpl_core.syntax.layout.statements import split_statements
for statement in split_statements(sys.stdin.read()):
    print([token.text or token.kind for token in statement.tokens])`;
const DEFINITION = /^(?:fun|proc|(?:co)?data|(?:co)?protocol|defn)\b/;

const EXAMPLES = process.env.MPL_ALL_EXAMPLES
  ? readdirSync("../examples").filter((file) => file.endsWith(".mpl"))
  : ["adder.mpl", "racing_server.mpl"];

const test = session();

/** The parser's whole input, with the braces that layout implies. It decides the tree. */
function laidOut(text: string): string {
  return execFileSync(required("python3"), ["-B", "-X", "utf8", "-c", PRINT_TOKENS], {
    input: text,
    cwd: "dist/server",
    encoding: "utf8",
  });
}

function words(text: string): string[] {
  return text
    .trimEnd()
    .split("\n")
    .map((line) => line.trim());
}

/** Only its name, if it is `run`, tells a definition after a `defn` from one more member. */
function followsDefn(program: string, line: string): boolean {
  const statements = program.split("\n").filter((each) => DEFINITION.test(each));
  return statements[statements.indexOf(line) - 1] === "defn" && !line.startsWith("proc run ");
}

/** The compiler cannot build a fold, and a warning says so even in the finished program. */
function keepsWarnings(program: string): boolean {
  return /\b(un)?fold .* of$/m.test(program);
}

/** Looks at the screen twenty times a second. */
async function shareWithSquiggles(
  code: Workbench,
  program: string,
  during: () => Promise<void>,
): Promise<number> {
  const unwanted = `.squiggly-error${keepsWarnings(program) ? "" : ", .squiggly-warning"}`;
  const looks = await code.editor.evaluateHandle((editor, selector) => {
    const seen: boolean[] = [];
    const timer = setInterval(() => {
      seen.push(editor.querySelector(selector) !== null);
    }, 50);
    return { seen, timer };
  }, unwanted);
  await during();
  return looks.evaluate(({ seen, timer }) => {
    clearInterval(timer);
    return seen.filter(Boolean).length / seen.length;
  });
}

/** Hovers over the last call, and jumps to what it calls. */
async function explore(code: Workbench, text: string): Promise<void> {
  const name = [...text.matchAll(/\b(?!use|store)([a-z]\w*)\(/g)].at(-1)?.[1];
  assert.ok(name, "the example calls nothing");
  await code.goTo(text, `${name}(`);
  await code.hover(`${name}(`, new RegExp(`${name} ::`));
  const counts = keepsWarnings(text) ? /^\s*0\s/ : /^\s*0\s+0\s*$/;
  await code.sees(code.page.locator('[id="status.problems"]'), counts);
  await code.page.keyboard.press("F12");
  const definition = new RegExp(`(?<=^ *(?:fun|proc) )${name} `, "m");
  const home = definition.test(text) ? text : example("Prelude.mpl");
  const before = home.slice(0, home.search(definition)).split("\n");
  await code.seesCursorAt(before.length, (before.at(-1)?.length ?? 0) + 1);
}

for (const name of EXAMPLES) {
  test(`${name} comes out right`, async (code, context) => {
    const program = example(name);
    const typist = await Typist.inEmptyFile(code, `typed_${name}`);
    const share = await shareWithSquiggles(code, program, () => typist.copy(program));
    const text = await typist.saved();
    const presses = typist.backspaced.reduce((sum, line) => sum + line.presses, 0);
    context.diagnostic(`${words(program).length} lines, ${presses} Backspaces`);
    context.diagnostic(`a squiggle showed ${Math.round(100 * share)}% of the time`);

    assert.ok(share < 0.5, "unfinished code was not kept quiet");
    assert.deepEqual(words(text), words(program));
    assert.equal(laidOut(text), laidOut(program));
    assert.deepEqual(
      typist.backspaced.filter(({ line }) => !followsDefn(program, line)),
      [],
    );
    await code.screenshot(`typed-${name}`);
    await explore(code, text);
  });
}

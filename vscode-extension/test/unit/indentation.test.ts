import assert from "node:assert/strict";
import { test } from "node:test";
import configuration from "../../language-configuration.json";

/** How many levels Enter moves in by, after `line`. */
function levelsAfter(line: string): number {
  const rule = configuration.onEnterRules.find(({ beforeText }) =>
    new RegExp(beforeText).test(line),
  );
  if (!rule) return 0;
  return rule.action.indent === "outdent" ? -1 : 1 + (rule.action.appendText?.length ?? 0) / 4;
}

const CASES: [number, string[]][] = [
  [
    1,
    ["defn", "where", "fun f =", "x ->", "| => -> do", "hcase c of", "fork c as", "race", "plug"],
  ],
  [
    1,
    [
      "x -> switch",
      "x -> let",
      "x -> if x < 1",
      "if a then",
      "else",
      "do -- why",
      'put "--" on c; do',
    ],
  ],
  [2, ["    let fun grow ="]],
  [
    0,
    ["-- what to do", "x -> 1 -- or do", "put todo on redo", "x -> x'of", "a ==", "a <=", "a /="],
  ],
  [0, ["x -> if a then b else c", 'put "what if " on c', "close c", "A -> halt c", "halting"]],
  [-1, ["    halt c", "    halt -- done"]],
];

for (const [levels, lines] of CASES) {
  for (const line of lines) {
    test(`Enter after ${JSON.stringify(line)} moves by ${levels}`, () => {
      assert.equal(levelsAfter(line), levels);
    });
  }
}

/** `|` is the cursor. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { lengthOfSpareCloser } from "../../src/typing/brackets";
import { awaitsTyping, type Span } from "../../src/typing/unfinished";

function parsed(marked: string): [string, number] {
  return [marked.replace("|", ""), marked.indexOf("|")];
}

for (const [marked, removed] of [
  ["fun f = -> (\n  1\n  )|\n  )", "\n  )"],
  ["fun f = -> [1,\n  2]|]", "]"],
  ["fun f = -> g(h(\n  1)|))\nfun k = -> (", ")"],
  ["fun f = -> (\"(\", '(', x', -- (\n  1)|)", ")"],
  ["fun f = -> g(h(1)|)", ""],
  ["fun f = -> g(h(1)|\n  )\nfun k = -> )", ""],
  ["fun f = -> [(1)|]", ""],
  ["fun f = -> g(1)| + 2)", ""],
  ['fun f = -> g(":)|")', ""],
  ["fun f = -> g(1 -- :)|\n  )", ""],
  ["fun f = -> g(')|)", ""],
] as const) {
  test(`the bracket typed in ${JSON.stringify(marked)} removes ${JSON.stringify(removed)}`, () => {
    const [text, cursor] = parsed(marked);
    assert.equal(text.slice(cursor, cursor + lengthOfSpareCloser(text, cursor)), removed);
  });
}

function waits(marked: string, at: string, isUnfinished: boolean, relatedTo?: string): boolean {
  const [text, cursor] = parsed(marked);
  const spanOf = (part: string): Span => {
    assert.ok(text.includes(part));
    return { start: text.indexOf(part), end: text.indexOf(part) + part.length };
  };
  const related = relatedTo ? [spanOf(relatedTo)] : [];
  return awaitsTyping(text, cursor)({ span: spanOf(at), related, isUnfinished });
}

test("what is unfinished waits only in the statement that is being typed", () => {
  assert.ok(waits("proc p = do\n  put 4 on shop\n  |", "shop", true));
  assert.ok(!waits("proc p = do\n  put 4 on shop\nfun f|", "shop", true));
  assert.ok(!waits("fun f = 1|\nproc p = do\n  put 4 on shop", "shop", true));
});

test("any problem waits if it is about the word or the call at the cursor", () => {
  assert.ok(waits("fun f = n -> tot|", "tot", false));
  assert.ok(waits("fun f = n -> total |", "total", false));
  assert.ok(waits("fun f = n -> max(1, [2|])", "max", false));
  assert.ok(waits("fun g = -> size\nfun siz|e2", "size", false, "size2"));
});

test("a mistake in what is finished does not wait", () => {
  assert.ok(!waits("fun f = n -> totl + n|", "totl", false));
  assert.ok(!waits("fun f = n -> totl\n  |", "totl", false));
  assert.ok(!waits("fun f = n -> n| + totl", "totl", false));
});

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { tokenize } from "./tokenizer";

const MARK = /«(.*?)»/gs;

/** The tokens whose innermost scope starts with `scope` must be exactly those in «guillemets». */
function check(scope: string, marked: string, language?: string): void {
  test(`${scope}: ${JSON.stringify(marked)}`, async () => {
    const tokens = await tokenize(marked.replace(MARK, "$1"), language);
    const found = tokens.filter(({ scopes }) => scopes.at(-1)?.startsWith(scope));
    const expected = [...marked.matchAll(MARK)].map((mark) => mark[1]);
    assert.deepEqual(
      found.map(({ text }) => text),
      expected,
    );
  });
}

check("comment", 'x «-- fun "y»\nz');
check("comment", "«{-»« a {- b»\n«c »«-}» d -}");
check("comment", 'a +-- b "-- c" |-- d');
check("comment", "data T -> S = «-- a note»\n  A :: «{-»« b »«-}» -> S");

check("string", '«"»«a»\n«b»«"» c');
check("string", "x' «'a'» y'' «'\"'» «'λ'»");
check("string", "f(x'', «'(»)");
check("constant.character.escape", String.raw`"«\n»«\"»«\\»" '«\'»' '«\t»'`);
check("invalid", String.raw`"«\q» «\'»" '«\"»'`);
check("invalid", "a«\u00a0»b");
check("constant.numeric.integer", "n«-1» x2 «42» n - «3» +-«4»");
check("constant.numeric.float", "«1.5» «2.0e-3» 7");
check("constant.language", "«True» «False» Truest");

check("keyword", "getter get' put_ iffy éif ifé x'if default");
check("keyword.control", "«switch» «default» -> 1");
check("keyword.control.channel", "on c do { «get» x; «hput» A; «halt» }");
check("keyword.operator.arrow", "| a «=>» b «->» c ->_y -->");
check("keyword.operator.link", "a «|=|» neg b |=|> c");
check("keyword.operator", "a «<+>» b «:» c «==» d «/=» e «^#$» f «|_»g (A «:=» h)");
check("punctuation.separator.bar", "x «|» => a || b «|»=> c");
check("variable.language", "«_» _x");
check("variable.other", "«Just»(«x'») «élan» «Ünit» «A'»");

check("entity.name.function", "fun «add» = x -> «twice»(x)\nproc «run» = | => -> «go» ( | => )");
check("entity.name.function", "fun («<+>») = a, b -> a <+> b");
check("storage.type", "«fun» «proc» p");
check(
  "entity.name.namespace",
  'include «M» (f | p)\ninclude "a.mpl" : «N»\nfun f = -> «M».g(Leaf)',
);
check("storage.type", "include\n«fun» f = -> 1");

const TREE =
  "data Tree(A) -> T =\n  Leaf, Nil :: -> T\n  Node :: T, A -> T\nand Wood -> W =\n  Log :: -> W";
check("entity.name.type", TREE.replace(/\b(Tree|Wood|A|T|W)\b/g, "«$1»") + "\nfun f = Leaf -> Nil");
check("variable.other.enummember", TREE.replace(/Leaf|Nil|Node|Log/g, "«$&»"));
check(
  "variable.other.enummember",
  "coprotocol S => C = { «Ask» :: S => S; «Stop» :: S => TopBot }",
);
check("entity.name.type", "proc p :: «A» |\n  «In» => «Out» =\n  Leaf | a => b -> a |=| b");
check(
  "support.type",
  "fun f :: «Store»(«Int» | «Neg»(«TopBot») => «Put»([«Char»] | X)) -> Integer =",
);
check("keyword.operator.type", "proc p :: | A «(+)» B => A «(*)» B = | => -> q((+)(1, 2) | => )");
check("entity.name.function", "fun «f» :: Int ->\nfun «g» = -> 1");

check(
  "storage.type",
  "fun\n```mpl\n«fun» f\n```\nproc\n~~~ campl\n«proc» p\n~~~",
  "text.html.markdown",
);
check("storage.type", "```mplx\nfun f\n```", "text.html.markdown");
check("comment", "```mpl\n«{-»« open»\n```\nprose", "text.html.markdown");

test("each of the lexer's reserved words is a keyword", async () => {
  const lexer = readFileSync("../mpl_core/syntax/lexer/tokens.py", "utf8");
  const words: string[] = /_WORDS = .*?\n\}/s.exec(lexer)?.[0].match(/(?<=")\w+(?=")/g) ?? [];
  assert.equal(words.length, 40, "MPL has 40 reserved words, and not all were found");
  for (const word of words) {
    const [token] = await tokenize(word);
    assert.match(token?.scopes.at(-1) ?? "", /^(keyword|storage|support)\./, word);
  }
});

test("every token of every example has a scope, and none is invalid", async () => {
  const names = readdirSync("../examples").filter((name) => name.endsWith(".mpl"));
  assert.ok(names.length > 0);
  for (const name of names) {
    const tokens = await tokenize(readFileSync(`../examples/${name}`, "utf8"));
    const missed = tokens.filter(({ scopes }) =>
      /^(source|meta|invalid)\./.test(scopes.at(-1) ?? ""),
    );
    assert.deepEqual(missed, [], name);
  }
});

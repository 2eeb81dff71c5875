import assert from "node:assert/strict";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { test } from "node:test";
import { walkthroughOf } from "../../scripts/walkthrough";
import { copyExample, examplesIn } from "../../src/starting/examples";

const tutorial = readFileSync("../docs/tutorial.md", "utf8");
const codeIn = (markdown: string) => markdown.match(/^```[^]*?^```$/gm);

test("the walkthrough's steps hold all of the tutorial's code, and no link to a file", () => {
  const { contribution, pages } = walkthroughOf(tutorial);
  const text = contribution.steps
    .map(({ media }) => ("markdown" in media ? pages.get(media.markdown) : ""))
    .join("");
  assert.deepEqual(codeIn(text), codeIn(tutorial) ?? assert.fail());
  assert.doesNotMatch([...pages.values()].join(""), /\]\((?!https:|command:)/);
});

test("code that looks like a link stays as it is", () => {
  const code = "`[a](b)`\n```mpl\n[x](y)\n```\n";
  const { pages } = walkthroughOf(`# T\n[the \`page\`](page.md) [\`f\`](f.md) ${code}`);
  assert.deepEqual(new Set(pages.values()), new Set([`# T\nthe \`page\` \`f\` ${code}`]));
});

test("a copy of an example brings its library, and overwrites nothing", (context) => {
  const folder = mkdtempSync(join(tmpdir(), "mpl-examples-"));
  context.after(() => rmSync(folder, { recursive: true }));
  const all = examplesIn("../examples");
  const hello = all.find(({ name }) => name === "hello.mpl") ?? assert.fail();
  assert.match(hello.summary, /^The smallest program/);
  const copy = () => basename(copyExample(hello, all, folder));
  assert.deepEqual([copy(), copy()], ["hello.mpl", "hello.mpl"]);
  assert.deepEqual(readdirSync(folder).sort(), ["Prelude.mpl", "hello.mpl"]);

  const mine = readdirSync(folder).map((name) => join(folder, name));
  for (const file of mine) writeFileSync(file, "-- mine");
  assert.equal(copy(), "hello2.mpl");
  assert.deepEqual(
    mine.map((file) => readFileSync(file, "utf8")),
    ["-- mine", "-- mine"],
  );
});

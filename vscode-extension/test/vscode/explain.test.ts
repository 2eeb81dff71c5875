import assert from "node:assert/strict";
import type { FrameLocator } from "playwright-core";
import { example } from "./support/examples";
import { pageOf, photograph } from "./support/pictures";
import { session } from "./support/session";
import { eventually } from "./support/waiting";
import type { Workbench } from "./support/workbench";

const TREES = example("trees.mpl");
const WRONG = `fun greet =
    0 -> "<img src=x><b>hi</b>"
    n -> [n + 1]
`;

const test = session({
  prepare: (installation) => installation.write("examples/wrong.mpl", WRONG),
});

async function explain(code: Workbench, file: string, source: string, at: string, name: string) {
  await code.page.setViewportSize({ width: 1440, height: 860 });
  await code.open(`examples/${file}`);
  await code.hover(name, new RegExp(`${name} ::`));
  await code.goTo(source, at);
  await code.command("MPL: Explain Inference");
  await code.sees(pageOf(code).locator("h1"), new RegExp(`^Inference of ${name}$`));
  return pageOf(code);
}

async function seesNothingOffScreen(page: FrameLocator): Promise<void> {
  const spare = await page.locator("main").evaluate((main) => main.scrollWidth - main.clientWidth);
  assert.equal(spare, 0);
}

test("outside a definition, the command says where to put the cursor", async (code) => {
  await code.open("examples/trees.mpl");
  await code.hover("flatten(left)", /flatten ::/);
  await code.goTo(TREES, "Data and patterns");
  await code.command("MPL: Explain Inference");
  await code.seesNotification(/Put the cursor in an MPL function or process/);
});

test("the explanation follows edits", async (code) => {
  const page = await explain(code, "trees.mpl", TREES, "flatten(left)", "flatten");
  await code.page.locator(".tab", { hasText: "trees.mpl" }).click();
  await code.page.keyboard.type("1 : ");
  await code.sees(page.locator("#text"), /flatten :: Tree\(Int\)/);
  await code.goTo(TREES, "flatten =");
  await code.page.keyboard.type("un");
  await code.sees(page.locator("#notice"), /flatten is no longer where it was/);
});

test("an answer with no tree, as an older server gives, shows its text", async (code) => {
  const page = await explain(code, "trees.mpl", TREES, "flatten(left)", "flatten");
  const explanation = { name: "old", text: `<b>${"wide ".repeat(60)}</b>` };
  await page
    .locator("body")
    .evaluate((_, update) => postMessage(update), { asking: 0, explanation });
  await code.sees(page.locator("#text:visible"), /^<b>wide /);
  assert.equal(await page.getByRole("treeitem").count(), 0);
  await seesNothingOffScreen(page);
});

/** The text that the source's editor highlights, if that lies on one line. */
async function seesHighlighted(code: Workbench, text: string): Promise<void> {
  const editor = code.page.locator(".monaco-editor[data-uri]").first();
  await eventually(async () => {
    const mark = editor.locator('.view-overlays [class*="TextEditorDecorationType"]');
    assert.equal(await mark.count(), 1);
    const box = (await mark.boundingBox()) ?? assert.fail("the highlight is not shown");
    const under = await editor.evaluate((_, { x, y, width, height }) => {
      const [start, end] = [x + 1, x + width - 1].map((at) =>
        document.caretPositionFromPoint(at, y + height / 2),
      );
      const range = new Range();
      if (start) range.setStart(start.offsetNode, start.offset);
      if (end) range.setEnd(end.offsetNode, end.offset);
      return range.toString().replaceAll("\u00a0", " ");
    }, box);
    assert.equal(under, text);
  });
}

test("a tree opens at the result, fits its pane, and is worked by the keyboard", async (code) => {
  const page = await explain(code, "trees.mpl", TREES, "flatten(left)", "flatten");
  const [rows, chosen] = [page.getByRole("treeitem"), page.locator('[aria-selected="true"]')];
  await code.sees(page.locator("#result"), /flatten :: Tree\(A\) -> \[A\]/);
  await code.sees(page.locator("#summary"), /Parameter 1 is Tree\(A\), because of Leaf/);
  await code.sees(page.locator("#key:visible"), /∃ exists/);
  const atFirst = await rows.count();
  await page.locator('[role="treeitem"]:focus').waitFor();
  await code.page.keyboard.press("*");
  await eventually(async () => assert.ok((await rows.count()) > atFirst));
  await seesNothingOffScreen(page);

  await page
    .locator(".source", { hasText: /^flatten\(left\)$/ })
    .first()
    .click();
  await seesHighlighted(code, "flatten(left)");
  await code.page.locator(".tab", { hasText: "trees.mpl" }).click();
  await photograph(code, "explain", "Node ::", "left, y");
  await chosen.locator("dl").click();
  await code.page.keyboard.press("ArrowLeft");
  await page.locator('[aria-selected="true"][aria-expanded="false"]').waitFor();
  await code.page.keyboard.press("Enter");
  await code.sees(code.page.locator('[id="status.editor.selection"]'), /Ln 20,.*\(13 selected/);
});

test("a wrong definition opens at its failure, and its markup stays text", async (code) => {
  const page = await explain(code, "wrong.mpl", WRONG, "n + 1", "greet");
  await code.sees(page.locator('.failed[aria-selected="true"] .failure'), /Int|Char/);
  await code.sees(page.locator("#summary"), /disagree.*likeliest slip is n \+ 1 on line 3/);
  await code.sees(page.locator('[aria-selected="true"] .status'), /^fails at line 3$/);
  await seesHighlighted(code, "n + 1");
  await code.screenshot("failure-dark");
  await page.getByRole("button", { name: "Fold all" }).click();
  await page.getByRole("button", { name: "Unfold" }).click();
  await code.sees(page.locator(".source"), /<img src=x>/);
  assert.equal(await page.locator("img, b").count(), 0);
  await seesNothingOffScreen(page);
});

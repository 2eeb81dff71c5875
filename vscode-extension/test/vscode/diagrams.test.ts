import assert from "node:assert/strict";
import type { FrameLocator } from "playwright-core";
import { example } from "./support/examples";
import { session } from "./support/session";
import { BRIEFLY, eventually } from "./support/waiting";
import type { Workbench } from "./support/workbench";

const RING = `proc link = | from => to -> from |=| to

proc ring =
    | => -> plug
        link( | a => b)
        link( | b => c)
        link( | c => a)
`;

const MARKUP = `proc run =
    | => -> plug
        => line -> do
            put "<img src=x><b>hi</b>" on line
            halt line
        line => -> do
            get _ on line
            halt line
`;

const test = session({
  prepare(installation) {
    installation.write("examples/ring.mpl", RING);
    installation.write("examples/markup.mpl", MARKUP);
  },
});

async function openDiagram(code: Workbench, lens: string): Promise<FrameLocator> {
  await eventually(async () => {
    await code.editor.locator(".codelens-decoration a", { hasText: lens }).first().click(BRIEFLY);
    await code.page
      .locator(".editor-group-container")
      .nth(1)
      .getByText("Diagram of")
      .waitFor(BRIEFLY);
  });
  const diagram = code.page.frameLocator("iframe.webview").frameLocator("#active-frame");
  await diagram.locator("svg").waitFor();
  return diagram;
}

/** Checks on the way that the picture has the editor's background. */
async function photograph(
  code: Workbench,
  diagram: FrameLocator,
  name: string,
  channels: string[],
): Promise<void> {
  const background = (element: Element) => getComputedStyle(element).backgroundColor;
  await code.page.mouse.move(0, 0);
  for (const theme of ["light", "dark"] as const) {
    await code.useTheme(theme);
    await eventually(async () => {
      assert.equal(
        await diagram.locator("body").evaluate(background),
        await code.editor.evaluate(background),
      );
    });
    await code.seesColoursDiffer(...channels); // a new theme takes a moment to colour them
    await code.screenshot(`${name}-${theme}`);
  }
}

test("a lens opens a plug's network beside the source", async (code) => {
  await code.open("examples/jobs.mpl");
  const diagram = await openDiagram(code, "Show network");
  assert.deepEqual(await diagram.locator(".node.process").allTextContents(), [
    "manager",
    "courier",
    "worker",
  ]);
  await code.sees(diagram.locator(".label"), /outbox: Put\(Store/);
  assert.equal(await diagram.locator(".cycle").count(), 0);
  await photograph(code, diagram, "network", ["from =>", "to ->"]);
});

test("a protocol's state machine follows edits", async (code) => {
  await code.open("examples/adder.mpl");
  const diagram = await openDiagram(code, "Show state machine");
  await code.sees(diagram.locator(".label"), /^Total$/m);
  await photograph(code, diagram, "diagram", ["console => numbers)", "numbers)"]);
  await code.hover("put n on numbers", /next: send/);
  await code.screenshot("hover-dark");

  await code.goTo(example("adder.mpl"), "-- Ask for");
  await code.page.keyboard.type("Reset :: S => S\n");
  await code.sees(diagram.locator(".label"), /^Reset$/m);
  await code.screenshot("loop-dark");
  await code.goTo(example("adder.mpl"), "Sum => S");
  await code.page.keyboard.type("X");
  await code.sees(diagram.locator("#notice"), /no longer has this diagram of Sum/);
  await code.page.keyboard.press("Backspace");
  await code.sees(diagram.locator("#notice"), /^$/);
});

test("a cycle is marked", async (code) => {
  await code.open("examples/ring.mpl");
  const diagram = await openDiagram(code, "Show network");
  assert.equal(await diagram.locator(".edge.cycle").count(), 3);
  await code.sees(diagram.locator("#notice"), /cycle/);
  await code.screenshot("cycle-dark");
});

test("markup in a program stays text, and the page may neither fetch nor run more", async (code) => {
  await code.open("examples/markup.mpl");
  const diagram = await openDiagram(code, "Show network");
  await code.sees(diagram.locator(".node"), /<img src=x><b>hi<\/b>/);
  assert.equal(await diagram.locator("img, b").count(), 0);

  await diagram.locator("body").evaluate((body) => {
    document.addEventListener("securitypolicyviolation", (event) => {
      body.classList.add(`refused-${event.effectiveDirective}`);
    });
    body.append(Object.assign(document.createElement("script"), { textContent: "0" }));
    fetch(location.origin).catch(() => undefined);
  });
  await diagram.locator("body.refused-script-src-elem.refused-connect-src").waitFor();
});

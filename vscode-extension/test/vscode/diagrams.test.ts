import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import type { FrameLocator } from "playwright-core";
import { example } from "./support/examples";
import { legibility, pageOf, photograph } from "./support/pictures";
import { session } from "./support/session";
import { eventually } from "./support/waiting";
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

const WINDOW = { width: 1440, height: 860 };

function pipeline(length: number): string {
  const links = Array.from({ length }, (_, n) => `        link( | c${n} => c${n + 1})\n`);
  return `proc link = | from => to -> from |=| to
proc chain =
    | c0 => c${length} -> plug
${links.join("")}`;
}

const test = session({
  prepare(installation) {
    installation.write("examples/ring.mpl", RING);
    installation.write("examples/markup.mpl", MARKUP);
    installation.write("examples/pipeline.mpl", pipeline(12));
  },
});

/** Takes the lens of the line where `text` first stands. */
async function openDiagram(code: Workbench, source: string, text: string): Promise<FrameLocator> {
  await code.page.setViewportSize(WINDOW);
  await code.goTo(source, text);
  const isPlug = text.startsWith("plug");
  const line = source.slice(0, source.indexOf(text)).split("\n").length;
  const name = /^(?:coprotocol \w+ =>|protocol) (\w+)/.exec(text)?.[1];
  const title = isPlug ? `, line ${line}` : `protocol ${name}`;
  await eventually(async () => {
    await code.command("Show CodeLens Commands for Current Line");
    await code.pick(isPlug ? "Show network" : "Show state machine");
  });
  const diagram = pageOf(code);
  await code.sees(diagram.locator("h1"), new RegExp(`${title}$`));
  await diagram.locator('main[aria-busy="false"] svg').waitFor();
  return diagram;
}

async function openExample(code: Workbench, name: string, text: string): Promise<FrameLocator> {
  await code.open(`examples/${name}`);
  return openDiagram(code, example(name), text);
}

async function seesLegible(diagram: FrameLocator, name: string): Promise<void> {
  const { pixels, faults } = await legibility(diagram);
  const width = await diagram.locator("main").evaluate((main) => main.clientWidth);
  console.log(`${name}: text of ${pixels} pixels, in a panel ${width} wide`);
  assert.deepEqual(faults, [], name);
  assert.ok(pixels >= 11 && width <= WINDOW.width / 2, name);
}

test("every plug and protocol of the examples can be read at once in half a window", async (code) => {
  let seen = 0;
  for (const name of readdirSync("../examples").filter((name) => name.endsWith(".mpl"))) {
    const source = example(name);
    const subjects = [...source.matchAll(/^(co)?protocol\b|\bplug$/gm)];
    if (subjects.length > 0) await code.open(`examples/${name}`);
    for (const { index } of subjects) {
      const diagram = await openDiagram(code, source, source.slice(index));
      await code.screenshot(`example-${++seen}`);
      await seesLegible(diagram, `${name}, ${await diagram.locator("h1").textContent()}`);
    }
  }
  assert.ok(seen >= 8);
});

test("the large ones still can beside the side bar, and a long chain wraps", async (code) => {
  await code.command("View: Toggle Primary Side Bar Visibility");
  for (const [name, source, text] of [
    ["bill.mpl", example("bill.mpl"), "coprotocol S => Console =\n"],
    ["bill.mpl", example("bill.mpl"), "plug\n"],
    ["pipeline.mpl", pipeline(12), "plug\n"],
  ] as const) {
    await code.open(`examples/${name}`);
    const diagram = await openDiagram(code, source, text);
    await code.screenshot(`narrow-${name}-${text.length}`);
    await seesLegible(diagram, name);
  }
  await code.hideSideBar();
});

test("a network tells its clients apart, and leads to its source by mouse and by key", async (code) => {
  const diagram = await openExample(code, "bill.mpl", "plug\n");
  const processes = await diagram.locator(".node.process").allTextContents();
  assert.deepEqual(processes.slice(0, 2), ["client(12)", "client(9)"]);
  assert.equal(await diagram.locator(".cycle").count(), 0);
  await photograph(code, "network", "client(12", "12 |");

  const lines = example("bill.mpl").split("\n");
  const lineOf = (text: string) => lines.findIndex((line) => line.includes(text)) + 1;
  const selection = code.page.locator('[id="status.editor.selection"]');
  await diagram.locator(".node", { hasText: "client(9)" }).click();
  await code.sees(selection, new RegExp(`Ln ${lineOf("client(9")},.*\\(18 selected`));
  await diagram.locator(".edge", { hasText: "table" }).locator("text").click();
  await code.sees(selection, new RegExp(`Ln ${lineOf("server( |")},.*\\(5 selected`));

  await diagram.locator("h1").click();
  await diagram.locator(".node").first().focus();
  await code.page.keyboard.press("Tab");
  await code.sees(diagram.locator("#tooltip:visible"), /^client\(9 \| => bob\)$/);
  await code.page.keyboard.press("Enter");
  await code.sees(selection, new RegExp(`Ln ${lineOf("client(9")},`));
});

test("a long type is whole in a tooltip, and the picture zooms and pans", async (code) => {
  const diagram = await openExample(code, "jobs.mpl", "plug\n");
  const outbox = diagram.locator(".edge text", { hasText: "outbox" });
  await code.sees(outbox, /Put\(Store.*…$/);
  await outbox.hover();
  await code.sees(diagram.locator("#tooltip:visible"), /^outbox :: Put\(Store.* \| TopBot\)$/);
  await code.screenshot("tooltip-dark");

  const place = async () => (await outbox.boundingBox()) ?? assert.fail("the label is gone");
  const first = await place();
  await code.page.mouse.wheel(0, -200);
  await eventually(async () => assert.ok((await place()).width > first.width * 1.1));
  const zoomed = await place();
  await code.page.mouse.move(1300, 700);
  await code.page.mouse.down();
  await code.page.mouse.move(1250, 700, { steps: 4 });
  await code.page.mouse.up();
  await eventually(async () => assert.equal(Math.round(zoomed.x - (await place()).x), 50));
  await diagram.getByRole("button", { name: "Fit" }).click();
  await eventually(async () => assert.deepEqual(await place(), first));
  await code.page.keyboard.press("-");
  await eventually(async () => assert.ok((await place()).width < first.width));
});

test("a handle that returns to its state is one loop", async (code) => {
  const diagram = await openExample(code, "bill.mpl", "coprotocol S => Console =\n");
  const loops = await diagram.locator(".edge.loop").allTextContents();
  assert.deepEqual([loops.length, loops[0]], [4, "ConsolePutinput sends [Char]"]);
  await photograph(code, "diagram", "fay => table", "table -> do");
});

test("a protocol's state machine follows edits", async (code) => {
  const diagram = await openExample(code, "adder.mpl", "protocol Sum => S =\n");
  await code.sees(diagram.locator(".caption"), /^Total$/m);
  await code.seesColoursDiffer("console => numbers)", "numbers)");
  await code.hover("put n on numbers", /next: send/);
  await code.screenshot("hover-dark");

  await code.goTo(example("adder.mpl"), "-- Ask for");
  await code.page.keyboard.type("Reset :: S => S\n");
  await code.sees(diagram.locator(".loop"), /^Reset$/m);
  await code.goTo(example("adder.mpl"), "Sum => S");
  await code.page.keyboard.type("X");
  await code.sees(diagram.locator("#notice"), /no longer has this diagram of Sum/);
  await code.page.keyboard.press("Backspace");
  await code.sees(diagram.locator("#notice"), /^$/);
});

test("a cycle is marked", async (code) => {
  await code.open("examples/ring.mpl");
  const diagram = await openDiagram(code, RING, "plug\n");
  assert.equal(await diagram.locator(".edge.cycle").count(), 3);
  await code.sees(diagram.locator("#notice"), /cycle/);
  await code.screenshot("cycle-dark");
  await seesLegible(diagram, "a ring");
});

test("markup in a program stays text, and the page may neither fetch nor run more", async (code) => {
  await code.open("examples/markup.mpl");
  const diagram = await openDiagram(code, MARKUP, "plug\n");
  await code.sees(diagram.locator(".node"), /<img ?src=x><b>hi<\/b>/);
  await diagram.locator(".node").first().hover();
  await code.sees(diagram.locator("#tooltip"), /=> line -> do/);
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

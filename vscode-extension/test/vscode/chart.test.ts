/** The chart of a run, and Evaluate, on the bundled Python. */

import assert from "node:assert/strict";
import { pageOf } from "./support/pictures";
import { DEADLOCK, MILLION, SIX_CLIENTS, tutorialProgram } from "./support/programs";
import { session } from "./support/session";
import { rowsOf } from "./support/terminals";
import { textOf, type Workbench } from "./support/workbench";

const test = session({ window: { width: 1440, height: 860 } });

async function chartOf(code: Workbench, name: string, text: string) {
  await code.openNew(name, text);
  await code.command("MPL: Run and Show Messages");
  return pageOf(code);
}

/** No text on the chart is small, cut short, beyond its sides, or on top of another. */
async function seesLegibleChart(code: Workbench, name: string): Promise<void> {
  const main = pageOf(code).locator("main");
  const faults = await main.evaluate((element) => {
    const texts = [...element.querySelectorAll("svg:not(#headings) text")];
    const boxes = texts.map((text) => text.getBoundingClientRect());
    return texts.flatMap((text, index) => {
      const box = text.getBoundingClientRect();
      const found = {
        small: parseFloat(getComputedStyle(text).fontSize) < 11,
        cut: text.textContent.includes("…"),
        outside: box.left < 0 || box.right > element.clientWidth,
        covered: boxes
          .slice(0, index)
          .some((b) => b.left < box.right && box.left < b.right && Math.abs(b.y - box.y) < 12),
      };
      return Object.entries(found).flatMap(([how, isSo]) =>
        isSo ? `${text.textContent}: ${how}` : [],
      );
    });
  });
  for (const theme of ["light", "contrast", "dark"] as const) {
    await code.useTheme(theme);
    const kind = theme === "contrast" ? "high-contrast" : theme;
    await pageOf(code).locator(`body.vscode-${kind}`).waitFor();
    await code.windowshot(`${name}-${theme}`);
  }
  assert.deepEqual(faults, []);
}

test("the tutorial's run is charted, and can be stepped through", async (code) => {
  const source = tutorialProgram();
  const chart = await chartOf(code, "shop.mpl", source);
  const moment = chart.locator("#moment");
  await code.sees(chart.locator("#state"), /has ended/);
  await code.sees(chart.locator(".message text"), /shop: Buy\nshop: 4\nshop: 12\n/);
  await chart.locator(".message text", { hasText: "shop: 4" }).click();
  await code.sees(moment, /client sends 4 on shop.*shop :: Get\(Int/);
  await code.page.keyboard.press("ArrowDown");
  await code.sees(moment, /server takes 4 from client/);
  await code.page.keyboard.press("ArrowDown");
  await code.sees(moment, /server sends 12 on shop.*apples = 4/);
  await seesLegibleChart(code, "chart");
  await code.page.keyboard.press("ArrowUp");
  await code.page.keyboard.press("Enter");
  const before = source.slice(0, source.indexOf("get apples")).split("\n");
  await code.seesCursorAt(before.length, (before.at(-1)?.length ?? 0) + 1);
});

test("six clients and a server fit, and the race shows its winner", async (code) => {
  const chart = await chartOf(code, "six.mpl", SIX_CLIENTS);
  await code.sees(chart.locator("#state"), /has ended/);
  await chart.locator("main").press("Home");
  await code.sees(chart.locator(".race"), /race: [af] wins/);
  const names = await textOf(chart.locator(".start title"));
  assert.equal(new Set(names.match(/client\(\d\)/g)).size, 6, names);
  await chart.locator(".message", { hasText: "d: 104" }).locator(".taking").click();
  await code.sees(chart.locator("#moment"), /client\(4\) takes 104 from server.*id = 4/);
  await seesLegibleChart(code, "six-clients");
});

test("a deadlock opens at what each process waits for, and values stay text", async (code) => {
  const chart = await chartOf(code, "stuck.mpl", DEADLOCK);
  await code.sees(chart.locator("#state"), /deadlock/);
  await code.sees(chart.locator(".stuck"), /^(waits .*\n?){3}$/);
  await code.sees(chart.locator("#moment"), /waits/);
  await code.sees(chart.locator(".start title"), /courier\("<i>"\)/);
  await code.sees(chart.locator(".message text"), /till: "<b>Pay &amp; go<\/b>"/);
  await seesLegibleChart(code, "deadlock");
});

test("of a million messages the latest are kept, and the editor answers meanwhile", async (code) => {
  const chart = await chartOf(code, "million.mpl", MILLION);
  await code.sees(chart.locator("#notice"), /Only the latest/);
  await code.editor.click();
  await code.hover("show", /show :: Int/);
  await code.sees(rowsOf(code, 0), /1000000\s+The program has ended/);
  await code.sees(chart.locator("#notice"), /latest 2,000 of 1,000,0\d\d steps/);
  await code.sees(chart.locator(".message text"), /out: Done/);
  assert.ok((await chart.locator(".message").count()) < 200);
  await code.windowshot("million");
});

test("Evaluate writes a value, replaces it, and gives up on an endless term", async (code) => {
  const source =
    "fun price = n -> n * 3\nfun spin = n -> spin(n + 1)\n-- >>> price(4)\n\n-- >>> spin(0) + 1\n";
  await code.openNew("try.mpl", source);
  const lenses = code.editor.locator(".codelens-decoration a", { hasText: "Evaluate" });
  await lenses.first().click();
  await code.seesSource(/price\(4\)\n-- 12\n/);
  await code.goTo(source, "3\n");
  await code.page.keyboard.type("1");
  await lenses.first().click();
  await code.seesSource(/price\(4\)\n-- 52\n\n/);
  await lenses.last().click();
  await code.hover("price", /Int -> Int/);
  await code.seesSource(/spin\(0\) \+ 1\n-- .*second/);
  await code.screenshot("evaluate");
});

/** What a reader sees in a panel beside the source. */

import assert from "node:assert/strict";
import type { FrameLocator } from "playwright-core";
import { eventually } from "./waiting";
import type { Workbench } from "./workbench";

export function pageOf(code: Workbench): FrameLocator {
  return code.page.frameLocator("iframe.webview").frameLocator("#active-frame");
}

/** Saves a screenshot in each theme, and checks that the page has the editor's background. */
export async function photograph(code: Workbench, name: string, ...coloured: string[]) {
  const background = (element: Element) => getComputedStyle(element).backgroundColor;
  const editor = code.page.locator(".monaco-editor[data-uri]").first();
  await code.page.mouse.move(0, 0);
  for (const theme of ["light", "dark"] as const) {
    await code.useTheme(theme);
    await eventually(async () => {
      const page = await pageOf(code).locator("body").evaluate(background);
      assert.equal(page, await editor.evaluate(background));
    });
    await code.seesColoursDiffer(...coloured); // a new theme takes a moment to colour them
    await code.screenshot(`${name}-${theme}`);
  }
}

interface Rectangle {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** Where the browser has put everything, in pixels of the screen. */
function survey(diagram: FrameLocator) {
  return diagram.locator("main").evaluate((main) => ({
    frame: main.getBoundingClientRect().toJSON() as Rectangle,
    texts: [...main.querySelectorAll("text")]
      .filter((text) => text.textContent)
      .map((text) => ({
        text: text.textContent,
        owner: [...main.querySelectorAll(".node")].findIndex((node) => node.contains(text)),
        pixels: parseFloat(getComputedStyle(text).fontSize) * (text.getScreenCTM()?.a ?? 0),
        area: text.getBoundingClientRect().toJSON() as Rectangle,
      })),
    boxes: [...main.querySelectorAll(".node rect")].map(
      (box) => box.getBoundingClientRect().toJSON() as Rectangle,
    ),
    ink: [...main.querySelectorAll<SVGPathElement>(".line")].flatMap((line) =>
      Array.from({ length: line.getTotalLength() / 2 }, (_, step) => {
        const point = line.getPointAtLength(2 * step);
        const { x, y } = point.matrixTransform(line.getScreenCTM() ?? undefined);
        return { left: x, right: x, top: y, bottom: y };
      }),
    ),
  }));
}

function overlap(a: Rectangle, b: Rectangle): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

function holds(outer: Rectangle | undefined, { left, top, right, bottom }: Rectangle): boolean {
  if (!outer) return false;
  return outer.left <= left && right <= outer.right && outer.top <= top && bottom <= outer.bottom;
}

/** The size of the smallest text, and whatever else would keep a diagram from being read at once. */
export async function legibility(diagram: FrameLocator) {
  const { frame, texts, boxes, ink } = await survey(diagram);
  const faults = texts.flatMap(({ text, owner, area }, index) => {
    const found = {
      "is out of sight": !holds(frame, area),
      "spills out of its box": owner >= 0 && !holds(boxes[owner], area),
      "is crossed by a line": ink.some((point) => overlap(point, area)),
      "overlaps a label": texts.slice(0, index).some((other) => overlap(other.area, area)),
      "overlaps a box": boxes.some((box, number) => number !== owner && overlap(box, area)),
    };
    return Object.entries(found).flatMap(([fault, isSo]) => (isSo ? `"${text}" ${fault}` : []));
  });
  if (![...boxes, ...ink].every((part) => holds(frame, part))) faults.push("a part is cut off");
  if (texts.length === 0) faults.push("there is no text");
  const pixels = Math.min(...texts.map((text) => text.pixels));
  return { pixels: Math.round(pixels * 100) / 100, faults };
}

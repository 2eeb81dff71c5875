/** The terminals in the panel, from left to right. */

import type { Locator } from "playwright-core";
import { eventually } from "./waiting";
import type { Workbench } from "./workbench";

export function terminals(code: Workbench): Locator {
  return code.page.locator(".part.panel .terminal-split-pane:visible .xterm");
}

/** The rows of one, which `sees` reads as lines. */
export function rowsOf(code: Workbench, number: number): Locator {
  return terminals(code).nth(number).locator(".xterm-rows > div");
}

export async function focusTerminal(code: Workbench, number: number): Promise<void> {
  await terminals(code).nth(number).click();
}

export async function seesFocusIn(code: Workbench, number: number): Promise<void> {
  await terminals(code).nth(number).locator("textarea:focus").waitFor({ state: "attached" });
}

export async function followLink(code: Workbench, text: RegExp): Promise<void> {
  const link = rowsOf(code, 0).locator("span").filter({ hasText: text }).first();
  await eventually(async () => {
    const box = await link.boundingBox();
    if (!box) throw new Error(`${String(text)} is not on the console`);
    await code.page.mouse.move(0, 0);
    await code.page.mouse.move(box.x + box.width / 2, box.y + box.height / 2, { steps: 3 });
    await code.page.getByText("Go to the line").waitFor({ timeout: 3000 });
  });
  await code.page.keyboard.down("Control");
  await code.page.mouse.down();
  await code.page.mouse.up();
  await code.page.keyboard.up("Control");
}

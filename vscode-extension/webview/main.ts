/** The diagram page: draws each update that the extension sends. */

import type { Update } from "../src/diagrams/graph";
import { draw, measurer } from "./drawing";
import { layOut } from "./layout";

const CYCLE = "The dashed channels form a cycle, which can deadlock.";

function part(selector: string): Element {
  const element = document.querySelector(selector);
  if (!element) throw new Error(`The page has no ${selector}`);
  return element;
}

let shown: Update | undefined;

function render(): void {
  if (!shown) return;
  const { graph, notice } = shown;
  const main = part("main");
  const hasCycle = graph?.edges.some((edge) => edge.onCycle);
  part("h1").textContent = graph?.title ?? "";
  part("#notice").textContent = notice ?? (hasCycle ? CYCLE : "");
  main.classList.toggle("stale", notice !== undefined);
  try {
    main.replaceChildren(...(graph ? [draw(graph, layOut(graph, measurer(main)))] : []));
  } catch (error) {
    main.replaceChildren();
    part("#notice").textContent = `This diagram could not be laid out: ${String(error)}`;
  }
}

window.addEventListener("message", ({ data }: MessageEvent<Update>) => {
  if (JSON.stringify(data) === JSON.stringify(shown)) return; // most edits change nothing here
  shown = data;
  render();
});
// VS Code passes the editor's font as variables on the root, and the sizes depend on it.
new MutationObserver(render).observe(document.documentElement, { attributeFilter: ["style"] });
acquireVsCodeApi().postMessage("loaded");

/** The diagram page: draws each update that the extension sends. */

import type { PageMessage, Update } from "../../src/diagrams/graph";
import { part } from "../dom";
import { draw, measurer } from "./drawing";
import type { Item } from "./figure";
import { layOutToFit } from "./fitting";
import { addTooltip, hideTooltip } from "./tooltip";
import { Viewport } from "./viewport";

const CYCLE = "The dashed channels form a cycle, which can deadlock.";
const SMALLEST_TEXT_PX = 11;
const RESIZING_PAUSE_MS = 100;

const extension = acquireVsCodeApi();
const main = part("main");
const viewport = new Viewport(main);
let latest: Update | undefined;
/** Everything that the picture on the page was made from. */
let drawnFrom = "";
let resizing: number | undefined;

function send(message: PageMessage): void {
  extension.postMessage(message);
}

function enliven(element: SVGElement, { tooltip, reference }: Item): void {
  addTooltip(element, tooltip);
  element.addEventListener("click", () => send(reference));
  element.addEventListener("keydown", ({ key }) => {
    if (key === "Enter") send(reference);
  });
}

async function render(): Promise<void> {
  if (!latest) return;
  const { subject, graph, notice } = latest;
  const { fontSize, fontFamily } = getComputedStyle(main);
  const inputs = JSON.stringify(
    [latest, fontSize, fontFamily, innerWidth, innerHeight],
    (key, value: unknown) => (key === "range" ? undefined : value),
  );
  if (inputs === drawnFrom || innerWidth * innerHeight === 0) return; // most edits change nothing
  drawnFrom = inputs;
  const hasCycle = graph?.edges.some((edge) => edge.onCycle);
  part("h1").textContent = graph?.title ?? "";
  part("#notice").textContent = notice ?? (hasCycle ? CYCLE : "");
  document.body.classList.toggle("stale", notice !== undefined);
  main.ariaBusy = "true";
  const leastScale = SMALLEST_TEXT_PX / parseFloat(fontSize);
  try {
    const panel = { ...viewport.size, leastScale };
    const layout = graph && (await layOutToFit(graph, panel, measurer(main)));
    if (inputs !== drawnFrom) return;
    main.replaceChildren(...(layout ? [draw(layout, enliven)] : []));
    if (subject !== main.dataset.subject) viewport.isChosen = false;
    main.dataset.subject = subject;
    if (layout) viewport.show(layout, leastScale);
  } catch (error) {
    if (inputs !== drawnFrom) return;
    main.replaceChildren();
    const reason = error instanceof Error ? error.message : String(error);
    part("#notice").textContent = `This diagram cannot be drawn: ${reason}`;
  }
  hideTooltip();
  main.ariaBusy = "false";
}

window.addEventListener("message", ({ data }: MessageEvent<Update>) => {
  latest = data;
  void render();
});
window.addEventListener("resize", () => {
  viewport.isChosen = false;
  clearTimeout(resizing);
  resizing = window.setTimeout(() => void render(), RESIZING_PAUSE_MS);
});
// VS Code passes the editor's font as variables on the root, and the sizes depend on it.
new MutationObserver(() => void render()).observe(document.documentElement, {
  attributeFilter: ["style"],
});
document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.key === "Escape") hideTooltip();
  else if (viewport.press(event.key)) event.preventDefault();
});
part("#in").addEventListener("click", () => viewport.zoom(1));
part("#out").addEventListener("click", () => viewport.zoom(-1));
part("#fit").addEventListener("click", () => viewport.fit());
send("loaded");

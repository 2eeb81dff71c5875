/** The inference page: a few sentences and the result, and under them the tree of packages. */

import type { PageMessage, Update } from "../../src/explain/explanation";
import { part } from "../dom";
import { Outline, type Row } from "./outline";
import { rowElement, sentenceElement } from "./rows";

const extension = acquireVsCodeApi();
const tree = part('[role="tree"]');
let shown: Update | undefined;
let outline: Outline | undefined;

function send(message: PageMessage): void {
  extension.postMessage(message);
}

/** An explanation that is out of date has ranges that are, too. */
function point(action: "highlight" | "go"): void {
  if (!outline || shown?.notice) return;
  const { blamed, range } = outline.chosen.package;
  send({ action, range: blamed ?? range });
}

function render(): void {
  const rows = outline?.visible ?? [];
  const elements = document.createDocumentFragment();
  for (const row of rows) {
    const element = rowElement(row, outline?.isUnfolded(row) ?? false, row === outline?.chosen);
    element.addEventListener("click", (event) => clicked(row, event));
    elements.append(element);
  }
  tree.replaceChildren(elements);
}

/** After the user has done something to the outline. */
function showChoice(): void {
  render();
  const chosen = tree.querySelector<HTMLElement>('[aria-selected="true"]');
  chosen?.focus({ preventScroll: true });
  chosen?.scrollIntoView({ block: "nearest" });
  chosen?.querySelector(".heading")?.scrollIntoView({ block: "nearest" });
  point("highlight");
}

/** Choosing a package unfolds it. It folds by its arrow, or by a click once it is chosen. */
function clicked(row: Row, { target }: MouseEvent): void {
  if (!outline || !(target instanceof Element) || getSelection()?.type === "Range") return;
  const asksToFold = target.closest(row === outline.chosen ? ".heading" : ".twisty");
  if (asksToFold || !outline.isUnfolded(row)) outline.toggle(row);
  outline.chosen = row;
  showChoice();
}

window.addEventListener("message", ({ data }: MessageEvent<Update>) => {
  const { asking, explanation, notice } = data;
  const isNew = asking !== shown?.asking;
  const hadFocus = document.hasFocus() && tree.contains(document.activeElement);
  shown = data;
  outline = explanation.tree
    ? new Outline(explanation.tree, isNew ? undefined : outline)
    : undefined;
  part("h1").textContent = `Inference of ${explanation.name}`;
  part("#notice").textContent = notice ?? "";
  part("#result").textContent = explanation.result?.join("\n") ?? "";
  part("#summary").replaceChildren(...(explanation.summary ?? []).map(sentenceElement));
  part("#text").textContent = explanation.text;
  document.body.classList.toggle("stale", notice !== undefined);
  for (const id of ["#fold", "#unfold", "#key"]) part(id).hidden = !outline;
  if (isNew) {
    part("main details").toggleAttribute("open", !outline);
    part("main").scrollTop = 0;
  }
  // An update that follows an edit must leave the keyboard in the editor.
  if (isNew || hadFocus) showChoice();
  else render();
});
window.addEventListener("focus", () => {
  if (document.activeElement !== document.body) return;
  tree.querySelector<HTMLElement>('[aria-selected="true"]')?.focus({ preventScroll: true });
});
tree.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.key === "Enter") point("go");
  else if (outline?.press(event.key)) showChoice();
  else return;
  event.preventDefault();
});
part("#unfold").addEventListener("click", () => {
  outline?.unfoldChosen();
  showChoice();
});
part("#fold").addEventListener("click", () => {
  outline?.foldAll();
  showChoice();
});
send("loaded");

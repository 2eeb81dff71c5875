/** The chart's page: draws a run as it grows, and steps through it. */

import { type Ending, type PageMessage, Recording, type Update } from "../../src/chart/recording";
import { part } from "../dom";
import { Drawing } from "./drawing";
import { HEADING_HEIGHT, layOut } from "./layout";
import { describe } from "./moment";
import { type Stop, stopsOf } from "./stops";

const EDITED = "The code has changed since this run, so a step may point at the wrong line.";
const MOVES: Record<string, number | undefined> = {
  ArrowDown: 1,
  ArrowRight: 1,
  ArrowUp: -1,
  ArrowLeft: -1,
  PageDown: 20,
  PageUp: -20,
  End: Infinity,
  Home: -Infinity,
};
const MARGIN = 16;

const extension = acquireVsCodeApi();
const [main, paper] = [part("main"), part("#paper")];
let recording = new Recording();
let ending: Ending | undefined;
let isEdited = false;
let layout = layOut([], new Map(), []);
let stops: Stop[] = [];
let chosen: Stop | undefined;
/** Batches can come faster than frames, so they only mark the layout as old. */
let isLayoutOld = false;
let isFrameDue = false;

function send(message: PageMessage): void {
  extension.postMessage(message);
}

function drawing(): Drawing {
  const view = { top: main.scrollTop, width: main.clientWidth, height: main.clientHeight };
  return new Drawing(layout, view);
}

function notices(): string {
  const { dropped, steps } = recording;
  const count = (number: number) => number.toLocaleString("en");
  const cut = `Only the latest ${count(steps.length)} of ${count(dropped + steps.length)} steps are kept.`;
  return [dropped > 0 ? cut : "", isEdited ? EDITED : ""].join(" ").trim();
}

function layOutAgain(): void {
  const isAtFoot = main.scrollTop + main.clientHeight >= main.scrollHeight - MARGIN;
  const lanes = new Map(recording.lanes);
  const stuck = ending?.stuck ?? [];
  for (const lane of ending?.lanes ?? []) {
    if (stuck.some((each) => each.lane === lane.id)) lanes.set(lane.id, lane);
  }
  layout = layOut(recording.steps, lanes, stuck);
  stops = stopsOf(layout);
  isLayoutOld = false;
  paper.style.height = `${layout.height}px`;
  part("#notice").textContent = notices();
  part("#state").textContent = ending?.text ?? "Running…";
  if (chosen) {
    const { key } = chosen;
    chosen = stops.find((stop) => stop.key === key);
    if (!chosen) choose(undefined);
  }
  if (isAtFoot && !chosen) main.scrollTop = layout.height;
}

function render(): void {
  if (isLayoutOld) layOutAgain();
  const picture = drawing();
  paper.style.width = `${picture.width}px`;
  paper.replaceChildren(picture.drawHeadings(), picture.draw(chosen));
}

function renderSoon(): void {
  if (isFrameDue) return;
  isFrameDue = true;
  requestAnimationFrame(() => {
    isFrameDue = false;
    render();
  });
}

function scrollTo({ row, lane }: Stop): void {
  const latest = row.top - HEADING_HEIGHT - MARGIN;
  const earliest = row.bottom + MARGIN - main.clientHeight;
  main.scrollTop = Math.min(Math.max(main.scrollTop, earliest), latest);
  const x = drawing().xOf(lane);
  const isInSight = main.scrollLeft < x && x < main.scrollLeft + main.clientWidth;
  if (!isInSight) main.scrollLeft = x - main.clientWidth / 2;
}

function choose(stop: Stop | undefined): void {
  chosen = stop;
  part("#moment").replaceChildren(...describe(stop));
  document.body.classList.toggle("stepping", stop !== undefined);
  if (stop) scrollTo(stop);
  tell("show");
  renderSoon();
}

function tell(action: "show" | "go"): void {
  const at = chosen?.at;
  send(at ? { action, path: at.path, range: at.range } : { action: "hide" });
}

/** With nothing chosen, forwards is from the start and back is from the end. */
function move(by: number): void {
  const outside = by > 0 ? -1 : stops.length;
  const index = (chosen ? stops.indexOf(chosen) : outside) + by;
  choose(stops[Math.min(Math.max(index, 0), stops.length - 1)]);
}

function openAtTrouble(): void {
  const stuck = stops.filter(({ row }) => row.entry.kind === "stuck");
  const fault = stuck.find(({ row: { entry } }) => entry.kind === "stuck" && entry.fault);
  const trouble = fault ?? stuck[0];
  if (!trouble) return;
  choose(trouble);
  // With what led to it above, and the other processes below.
  main.scrollTop = trouble.row.top - main.clientHeight / 2;
}

function receive(update: Update): void {
  isLayoutOld = true;
  if (update.kind === "begin") {
    [recording, ending, isEdited] = [new Recording(), undefined, false];
    part("h1").textContent = update.title;
    choose(undefined);
  } else if (update.kind === "steps") {
    recording.add(update.batch);
  } else if (update.kind === "edited") {
    isEdited = true;
  } else {
    ending = update.ending;
    layOutAgain();
    openAtTrouble();
  }
  renderSoon();
}

function stopAt({ target }: Event): Stop | undefined {
  const key = (target as Element).closest("[data-stop]")?.getAttribute("data-stop");
  return stops.find((stop) => stop.key === key);
}

window.addEventListener("message", ({ data }: MessageEvent<Update>) => receive(data));
new ResizeObserver(renderSoon).observe(main);
main.addEventListener("scroll", renderSoon);
// Not `click`: in a growing chart the arrow is drawn anew before the button comes up.
main.addEventListener("pointerdown", (event) => {
  const stop = stopAt(event);
  if (stop && event.button === 0) choose(stop);
});
document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const by = MOVES[event.key];
  if (by !== undefined) move(by);
  else if (event.key === "Escape") choose(undefined);
  else if (event.key === "Enter" && !(event.target instanceof HTMLButtonElement)) tell("go");
  else return;
  event.preventDefault();
});
part("#back").addEventListener("click", () => move(-1));
part("#forward").addEventListener("click", () => move(1));
send("loaded");

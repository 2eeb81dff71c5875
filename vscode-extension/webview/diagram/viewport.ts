/** Zoom and pan, by mouse, touch and keyboard. */

import { select } from "d3-selection";
import { type D3ZoomEvent, zoom, zoomIdentity, zoomTransform } from "d3-zoom";
import { scaleToFit } from "./fitting";
import type { Size } from "./layout";

const ZOOM_STEP = 1.25;
const PAN_STEP = 60;

export class Viewport {
  private readonly behaviour = zoom<HTMLElement, unknown>().scaleExtent([0.02, 6]).clickDistance(4);
  private content: Size = { width: 0, height: 0 };
  /** Whether the user has chosen the view, which an edit then leaves alone. */
  isChosen = false;

  constructor(private readonly frame: HTMLElement) {
    this.behaviour.on("zoom", (event: D3ZoomEvent<HTMLElement, unknown>) => {
      this.isChosen = true;
      frame.querySelector("#picture")?.setAttribute("transform", event.transform.toString());
    });
    select(frame).call(this.behaviour).on("dblclick.zoom", null);
    frame.addEventListener("focusin", ({ target }) => {
      if (target instanceof SVGElement && target.matches(":focus-visible")) this.reveal(target);
    });
  }

  get size(): Size {
    return { width: this.frame.clientWidth, height: this.frame.clientHeight };
  }

  /** Call this once a new picture is in the frame. */
  show(content: Size, leastScale: number): void {
    this.content = content;
    if (this.isChosen) {
      this.pan(0, 0);
    } else {
      this.fit(leastScale);
      this.isChosen = false;
    }
  }

  /** What does not fit at `leastScale` starts from its top left. */
  fit(leastScale = 0): void {
    const { content, size } = this;
    const scale = Math.max(leastScale, scaleToFit(content, size));
    const margin = (side: keyof Size) => Math.max(0, (size[side] - content[side] * scale) / 2);
    const view = zoomIdentity.translate(margin("width"), Math.min(margin("height"), 24));
    this.behaviour.transform(select(this.frame), view.scale(scale));
  }

  zoom(steps: number): void {
    this.behaviour.scaleBy(select(this.frame), ZOOM_STEP ** steps);
  }

  /** Says whether the key is one of ours. */
  press(key: string): boolean {
    if (key === "+" || key === "=") this.zoom(1);
    else if (key === "-") this.zoom(-1);
    else if (key === "0") this.fit();
    else if (key === "ArrowLeft") this.pan(PAN_STEP, 0);
    else if (key === "ArrowRight") this.pan(-PAN_STEP, 0);
    else if (key === "ArrowUp") this.pan(0, PAN_STEP);
    else if (key === "ArrowDown") this.pan(0, -PAN_STEP);
    else return false;
    return true;
  }

  /** In pixels of the screen. */
  private pan(right: number, down: number): void {
    const { k } = zoomTransform(this.frame);
    this.behaviour.translateBy(select(this.frame), right / k, down / k);
  }

  private reveal(element: Element): void {
    const inner = (element.querySelector("rect") ?? element).getBoundingClientRect();
    const outer = this.frame.getBoundingClientRect();
    const right = Math.max(0, outer.left - inner.left) || Math.min(0, outer.right - inner.right);
    const down = Math.max(0, outer.top - inner.top) || Math.min(0, outer.bottom - inner.bottom);
    if (right || down) this.pan(right, down);
  }
}

/** The browser's own tooltips are slow to come, and never come for the keyboard. */

import { part } from "../dom";

const MARGIN = 8;

export function hideTooltip(): void {
  part("#tooltip").hidden = true;
}

/** Under the point, or above it where there is no room. */
function showTooltip(text: string, x: number, y: number): void {
  const tooltip = part("#tooltip");
  tooltip.textContent = text;
  tooltip.hidden = false;
  tooltip.style.left = "0"; // so that it is measured with the whole width to wrap in
  const { width, height } = tooltip.getBoundingClientRect();
  const below = y + 2 * MARGIN;
  const top = below + height < innerHeight ? below : y - height - MARGIN;
  tooltip.style.left = `${Math.max(MARGIN, Math.min(x, innerWidth - width - MARGIN))}px`;
  tooltip.style.top = `${Math.max(0, top)}px`;
}

export function addTooltip(element: SVGElement, text: string): void {
  element.addEventListener("mouseenter", (event) => showTooltip(text, event.x, event.y));
  element.addEventListener("focus", () => {
    if (!element.matches(":focus-visible")) return;
    const { left, bottom } = (element.querySelector("rect") ?? element).getBoundingClientRect();
    showTooltip(text, left, bottom - MARGIN);
  });
  element.addEventListener("mouseleave", hideTooltip);
  element.addEventListener("blur", hideTooltip);
}

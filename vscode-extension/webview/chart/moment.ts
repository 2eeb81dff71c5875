/** The pane under the chart: what a process held at the chosen stop. */

import type { Stop } from "./stops";

const HOW_TO = "Click an arrow, or step with the arrow keys. Enter goes to the code.";

function element(tag: string, className: string, ...children: (Element | string)[]): Element {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

function list(title: string, pairs: [string, string][], sign: string): Element[] {
  if (pairs.length === 0) return [];
  const items = pairs.map(([name, said]) =>
    element("li", "", element("b", "", name), ` ${sign} ${said}`),
  );
  const heading = element("h2", "faint", title);
  return [element("div", "", heading, element("ul", "", ...items))];
}

export function describe(stop: Stop | undefined): Element[] {
  if (!stop) return [element("p", "faint", HOW_TO)];
  const { at, words } = stop;
  if (!at) return [element("p", "words", words)];
  const file = at.path.replace(/.*[/\\]/, "");
  const place = element("span", "faint", ` (${file}:${at.range.start.line + 1}, in ${at.process})`);
  return [
    element("p", "words", words, place),
    ...list("Variables", at.variables, "="),
    ...list("Channels", at.channels, "::"),
  ];
}

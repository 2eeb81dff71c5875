/** Packages and sentences as HTML. What comes from the program only ever becomes text nodes. */

import type { Package } from "../../src/explain/explanation";
import type { Row } from "./outline";

function statusWords({ status, blamed }: Package): string {
  if (status === "solved") return "";
  if (status === "contains-failure") return "fails inside";
  return blamed ? `fails at line ${blamed.start.line + 1}` : "fails here";
}

function html(tag: string, className: string, ...children: (Element | string)[]): HTMLElement {
  const element = Object.assign(document.createElement(tag), { className });
  element.append(...children);
  return element;
}

export function sentenceElement(sentence: string): HTMLElement {
  const pieces = sentence.split("`");
  const isCode = (index: number) => index % 2 === 1;
  return html("li", "", ...pieces.map((text, n) => (isCode(n) ? html("code", "", text) : text)));
}

function contents(node: Package): HTMLElement {
  const equations = node.equations.map(({ text, reason }) =>
    html("div", "equation", html("span", "code", text), " ", html("span", "reason", reason)),
  );
  const names = (listed: string[]) =>
    listed.length ? [html("div", "code", listed.join(", "))] : [];
  const sections = {
    failure: node.failure ? [html("div", "failure", node.failure)] : [],
    equations,
    free: names(node.free),
    "for all": names(node.forall),
    exists: names(node.exists),
    solution: node.substitutions.map((text) => html("div", "code", text)),
  };
  const entries = Object.entries(sections).flatMap(([title, lines]) =>
    lines.length ? [html("dt", "", title), html("dd", "", ...lines)] : [],
  );
  return html("dl", "", ...entries);
}

export function rowElement(row: Row, isUnfolded: boolean, isChosen: boolean): HTMLElement {
  const { source, rule, status, range } = row.package;
  const heading = html(
    "div",
    "heading",
    html("span", "twisty"),
    html("span", "code source", source),
    html("span", "status", statusWords(row.package)),
    html("span", "rule", `${rule}, line ${range.start.line + 1}`),
  );
  const element = html("div", status, heading, ...(isUnfolded ? [contents(row.package)] : []));
  const siblings = row.parent?.parts ?? [row];
  element.role = "treeitem";
  element.tabIndex = isChosen ? 0 : -1;
  element.ariaSelected = String(isChosen);
  element.ariaExpanded = String(isUnfolded);
  element.ariaLevel = String(row.depth + 1);
  element.ariaSetSize = String(siblings.length);
  element.ariaPosInSet = String(siblings.indexOf(row) + 1);
  element.style.setProperty("--depth", String(row.depth));
  return element;
}

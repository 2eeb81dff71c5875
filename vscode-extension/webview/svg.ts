/** A string child becomes a text node, never markup. */

type Attributes = Record<string, string | number>;

export function svg(
  tag: string,
  attributes: Attributes,
  ...children: (Element | string)[]
): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

export function arrowhead(id: string): Element {
  const size = { markerWidth: 8, markerHeight: 8, markerUnits: "userSpaceOnUse" };
  const tip = { refX: 7.5, refY: 4, orient: "auto" };
  return svg("marker", { id, ...size, ...tip }, svg("path", { d: "M 0 0.5 L 8 4 L 0 7.5 z" }));
}

/** What is drawn of a graph: its steps folded into arrows, and its text cut to a width. */

import type { Graph, GraphEdge, GraphNode, GraphPart, Reference } from "../../src/diagrams/graph";

export interface Line {
  text: string;
  isNote: boolean;
}

export interface Item {
  lines: Line[];
  tooltip: string;
  reference: Reference;
}

export interface Shape extends Item {
  id: string;
  role: GraphNode["role"];
}

export interface Arrow extends Item {
  source: string;
  target: string;
  onCycle: boolean;
}

export interface Figure {
  shapes: Shape[];
  arrows: Arrow[];
}

export interface Wording {
  /** In characters. */
  width: number;
  /** How many notes an arrow may have. */
  notes: number;
  linesPerNote: number;
}

export function figureOf(graph: Graph, wording: Wording): Figure {
  const onward = soleExits(graph);
  const shapes = graph.nodes.flatMap((node, index): Shape[] => {
    if (onward.has(node.id)) return [];
    const notes = (node.notes ?? [])
      .flatMap((note) => wrap(note, wording))
      .map((line) => lineOf(line, true));
    const lines = node.role === "start" ? [] : [...caption(node, wording), ...notes];
    const tooltip = node.detail ?? node.label;
    return [{ id: node.id, role: node.role, lines, tooltip, reference: { among: "nodes", index } }];
  });
  const arrows = graph.edges.flatMap((edge, index): Arrow[] => {
    if (onward.has(edge.source)) return [];
    const steps: GraphEdge[] = [];
    let { target } = edge;
    for (let step = onward.get(target); step; step = onward.get(target)) {
      steps.push(step);
      target = step.target;
    }
    const notes = [...(edge.notes ?? []), ...steps.map(({ label }) => label)];
    return [
      {
        source: edge.source,
        target,
        onCycle: edge.onCycle,
        lines: [...caption(edge, wording), ...shortened(notes, wording)],
        tooltip: [edge, ...steps].map(({ detail, label }) => detail ?? label).join("\n"),
        reference: { among: "edges", index },
      },
    ];
  });
  return { shapes, arrows };
}

/** The way on from each step that offers no choice. Types are finite, so these form no cycle. */
function soleExits({ nodes, edges }: Graph): Map<string, GraphEdge> {
  const steps = new Set(nodes.filter(({ role }) => role === "step").map(({ id }) => id));
  const exits = new Map<string, GraphEdge>();
  for (const edge of edges) {
    if (exits.delete(edge.source)) steps.delete(edge.source);
    else if (steps.has(edge.source)) exits.set(edge.source, edge);
  }
  return exits;
}

function caption(part: GraphPart, wording: Wording): Line[] {
  return (part.caption ?? part.label)
    .split("\n")
    .flatMap((line) => wrap(line, wording))
    .map((line) => lineOf(line, false));
}

/** Breaks only after a space or an opening bracket, so that a name stays whole. */
function wrap(text: string, { width }: Wording): string[] {
  const lines: string[] = [];
  for (const word of text.split(/(?<=[ (])/).filter(Boolean)) {
    const longer = `${lines.at(-1) ?? ""}${word}`;
    if (lines.length > 0 && longer.trimEnd().length <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

function lineOf(text: string, isNote: boolean): Line {
  return { text: text.trimEnd(), isNote };
}

function shortened(notes: string[], wording: Wording): Line[] {
  const kept = notes.slice(0, wording.notes);
  return kept.flatMap((note, index) => {
    const all = wrap(note, wording);
    const lines = all.slice(0, wording.linesPerNote - 1);
    const rest = Array.from(all.slice(lines.length).join("").trimEnd());
    const isLastOfMore = index + 1 === kept.length && kept.length < notes.length;
    const isCut = rest.length > wording.width || isLastOfMore;
    lines.push(isCut ? `${rest.slice(0, wording.width - 1).join("")}…` : rest.join(""));
    return lines.filter(Boolean).map((line) => lineOf(line, true));
  });
}

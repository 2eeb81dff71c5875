/** Decides where a graph's boxes, lines and labels go, with dagre. */

import { type EdgeLabel, graphlib, type GraphLabel, layout, type NodeLabel } from "@dagrejs/dagre";
import type { Graph, GraphEdge, GraphNode } from "../src/diagrams/graph";

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

/** The point is the box's centre. */
export type Box = Point & Size;

export interface Layout extends Size {
  nodes: { node: GraphNode; box: Box }[];
  edges: { edge: GraphEdge; points: Point[]; label: Box }[];
}

export type Measure = (text: string) => Size;

const DOT = { width: 14, height: 14 };

function padded({ width, height }: Size, across: number, down: number): Size {
  return { width: width + 2 * across, height: height + 2 * down };
}

function boxOf({ x = 0, y = 0, width = 0, height = 0 }: Partial<Box>): Box {
  return { x, y, width, height };
}

type Dagre = InstanceType<typeof graphlib.Graph<GraphLabel, NodeLabel, EdgeLabel>>;

/** dagre keeps ids as the keys of plain objects, where `constructor` is taken. */
function keyOf(id: string): string {
  return `node ${id}`;
}

/** Adds an edge, and gives a function that says where it went once the graph is laid out. */
function addEdge(graph: Dagre, edge: GraphEdge, name: string, label: Size) {
  const [source, target] = [keyOf(edge.source), keyOf(edge.target)];
  const route = (v: string, w: string) => graph.edge({ v, w, name }).points ?? [];
  if (source !== target) {
    graph.setEdge(source, target, { ...label, labelpos: "c" }, name);
    return () => ({
      edge,
      points: route(source, target),
      label: boxOf(graph.edge(source, target, name)),
    });
  }
  // dagre's own loops miss their node, so a loop goes out to its label and back.
  graph.setNode(name, { ...label });
  graph.setEdge(source, name, {}, name);
  graph.setEdge(name, source, {}, name);
  return () => ({
    edge,
    points: [...route(source, name), ...route(name, source)],
    label: boxOf(graph.node(name)),
  });
}

export function layOut({ nodes, edges }: Graph, measure: Measure): Layout {
  if (nodes.length === 0) return { width: 0, height: 0, nodes: [], edges: [] };
  const graph: Dagre = new graphlib.Graph({ multigraph: true });
  graph.setGraph({ nodesep: 30, edgesep: 24, ranksep: 48, marginx: 12, marginy: 12 });
  for (const { id, label } of nodes) {
    graph.setNode(keyOf(id), { ...(label ? padded(measure(label), 14, 8) : DOT) });
  }
  const placements = edges.map((edge, index) =>
    addEdge(graph, edge, `edge ${index}`, padded(measure(edge.label), 4, 2)),
  );
  layout(graph);

  const { width, height } = boxOf(graph.graph());
  return {
    width,
    height,
    nodes: nodes.map((node) => ({ node, box: boxOf(graph.node(keyOf(node.id))) })),
    edges: placements.map((placed) => placed()),
  };
}

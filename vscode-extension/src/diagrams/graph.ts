/** What the server says of a diagram, and what passes between the extension and the webview. */

import type { Range } from "vscode-languageclient";

/** All text is plain, and a label may hold newlines. An older server sends only the label. */
export interface GraphPart {
  label: string;
  caption?: string;
  /** Lines under the caption, which may be cut short or left out. */
  notes?: string[];
  /** For a tooltip. */
  detail?: string;
  range?: Range;
}

export interface GraphNode extends GraphPart {
  id: string;
  role: "process" | "outside" | "start" | "state" | "step" | "end";
}

export interface GraphEdge extends GraphPart {
  source: string;
  target: string;
  onCycle: boolean;
}

export interface Graph {
  title: string;
  kind: "plug" | "protocol" | "coprotocol";
  nodes: GraphNode[];
  edges: GraphEdge[];
}

export interface Update {
  /** Differs from one diagram to another, but not from edit to edit. */
  subject: string;
  graph: Graph | undefined;
  /** Why the graph is missing or out of date. */
  notice?: string;
}

/** Names a part of the graph in a way that outlasts the edits that only move its source. */
export interface Reference {
  among: "nodes" | "edges";
  index: number;
}

export type PageMessage = "loaded" | Reference;

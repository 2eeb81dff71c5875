/** What the server says of a diagram, and what the extension passes on to the webview. */

export interface GraphNode {
  id: string;
  label: string;
  role: "process" | "outside" | "start" | "state" | "step" | "end";
}

export interface GraphEdge {
  source: string;
  target: string;
  label: string;
  onCycle: boolean;
}

/** Labels are plain text, and may hold newlines. */
export interface Graph {
  title: string;
  kind: "plug" | "protocol" | "coprotocol";
  nodes: GraphNode[];
  edges: GraphEdge[];
}

export interface Update {
  graph: Graph | undefined;
  /** Why the graph is missing or out of date. */
  notice?: string;
}

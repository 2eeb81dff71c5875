/** The server's own requests, beyond LSP. */

import type * as vscode from "vscode";
import {
  type Diagnostic,
  type DocumentLink,
  type Position,
  type Range,
  RequestType,
} from "vscode-languageclient";
import type { Graph } from "../diagrams/graph";
import type { Explanation } from "../explain/explanation";

interface AboutDocument {
  textDocument: { uri: string };
}

export interface DiagramName {
  /** The definition that the diagram belongs to. */
  name: string;
  /** Which of that name's diagrams, from 0. */
  index: number;
}

export interface Diagram extends DiagramName {
  kind: Graph["kind"];
  range: Range;
}

/** The one of LSP, which has all the items as we name no earlier result. */
export const DIAGNOSTICS = new RequestType<AboutDocument, { items: Diagnostic[] }, void>(
  "textDocument/diagnostic",
);

/** The one of LSP too. An MPL file's links are its includes. */
export const LINKS = new RequestType<AboutDocument, DocumentLink[] | null, void>(
  "textDocument/documentLink",
);

export const DIAGRAMS = new RequestType<AboutDocument, Diagram[] | null, void>("mpl/diagrams");

export const GRAPH = new RequestType<AboutDocument & DiagramName, Graph | null, void>("mpl/graph");

export const EXPLAIN = new RequestType<
  AboutDocument & { position: Position },
  Explanation | null,
  void
>("mpl/explain");

export function about(uri: vscode.Uri): AboutDocument {
  return { textDocument: { uri: uri.toString() } };
}

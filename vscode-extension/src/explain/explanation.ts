/** What the server says of an inference, and what passes between the extension and the webview. */

import type { Range } from "vscode-languageclient";

/** All text is plain. */
export interface Package {
  rule: string;
  /** An excerpt of one line. */
  source: string;
  range: Range;
  status: "solved" | "failed" | "contains-failure";
  equations: { text: string; reason: string }[];
  free: string[];
  forall: string[];
  exists: string[];
  substitutions: string[];
  failure: string | null;
  /** The code that is to blame for that failure. */
  blamed?: Range | null;
  parts: Package[];
}

/** An older server sends only `name` and `text`. */
export interface Explanation {
  name: string;
  text: string;
  tree?: Package | null;
  result?: string[];
  /** Sentences, in which backticks enclose code. */
  summary?: string[];
}

export interface Update {
  /** Counts the times that the command was run. An edit does not change it. */
  asking: number;
  explanation: Explanation;
  /** Why the explanation is out of date. */
  notice?: string;
}

export type PageMessage = "loaded" | { action: "highlight" | "go"; range: Range };

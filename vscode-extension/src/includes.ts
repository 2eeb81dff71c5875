/** The runner and the compiler read the disk, so they need to know of included files unsaved. */

import * as vscode from "vscode";
import { about, LINKS } from "./server/requests";
import type { Server } from "./server/server";

/** The files that `uri` includes, directly or not, as the server finds them. */
export async function includedBy(uri: vscode.Uri, server: Server): Promise<Set<string>> {
  const found = new Set([uri.toString()]);
  for (const file of found) {
    const links = await server.request(LINKS, about(vscode.Uri.parse(file)));
    for (const { target } of links ?? []) {
      if (target) found.add(vscode.Uri.parse(target).toString());
    }
  }
  found.delete(uri.toString());
  return found;
}

export async function unsavedIncludes(
  document: vscode.TextDocument,
  server: Server,
): Promise<vscode.TextDocument[]> {
  const unsaved = vscode.workspace.textDocuments.filter(
    (other) => other !== document && other.isDirty && !other.isUntitled,
  );
  if (unsaved.length === 0) return [];
  const included = await includedBy(document.uri, server);
  return unsaved.filter(({ uri }) => included.has(uri.toString()));
}

/**
 * In a hole, Tab accepts a suggestion and stays. If the word is complete already there is nothing
 * to accept, and Tab must go on to the next hole.
 *
 * The editor narrows a list by itself as letters are typed, so which item is complete shows only
 * once it is accepted. Asking for a new list at each letter would tell sooner, but until that came
 * a quick Tab would accept from the old one.
 */

import * as vscode from "vscode";
import type { Middleware } from "vscode-languageclient/node";
import { changeByUser } from "./editing";

const AFTER_ACCEPTING = "_mpl.afterAccepting";
const NEXT_HOLE = "jumpToNextSnippetPlaceholder";

export const moveOnWhenComplete: Middleware["provideCompletionItem"] = async (
  document,
  position,
  context,
  token,
  ask,
) => {
  const word = wordAt(document, position);
  const list = await ask(document, position, context, token);
  for (const item of (Array.isArray(list) ? list : list?.items) ?? []) {
    if (item.insertText instanceof vscode.SnippetString) continue;
    // The editor runs its own command before any later key, without a trip to us.
    const isComplete = (item.insertText ?? item.label) === word;
    item.command = { title: "", command: isComplete ? NEXT_HOLE : AFTER_ACCEPTING };
  }
  return list;
};

export function registerHoles(): vscode.Disposable {
  let lastTyped = "";
  let hasAddedNothing = false;
  return vscode.Disposable.from(
    vscode.workspace.onDidChangeTextDocument((event) => {
      const change = changeByUser(event);
      if (!change) return;
      const { document } = event;
      hasAddedNothing = change.text === lastTyped && change.rangeLength === lastTyped.length;
      lastTyped = wordAt(document, document.positionAt(change.rangeOffset + change.text.length));
    }),
    vscode.commands.registerCommand(AFTER_ACCEPTING, async () => {
      if (hasAddedNothing) await vscode.commands.executeCommand(NEXT_HOLE);
    }),
  );
}

function wordAt(document: vscode.TextDocument, position: vscode.Position): string {
  const range = document.getWordRangeAtPosition(position);
  return range ? document.getText(range) : "";
}

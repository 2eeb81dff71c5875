/**
 * In a hole, Tab accepts a suggestion and stays. If the word is complete already there is nothing
 * to accept, and Tab must go on to the next hole.
 *
 * An item that equals the word carries the editor's own command for that, which runs before any
 * later key. So that it is known which one does, the list is renewed at each letter. If Tab beats
 * the new list, `AFTER_ACCEPTING` finds out afterwards.
 */

import * as vscode from "vscode";
import type { Middleware } from "vscode-languageclient/node";
import { changeByUser } from "./editing";

const NEXT_HOLE = "jumpToNextSnippetPlaceholder";
const AFTER_ACCEPTING = "_mpl.afterAccepting";

/** The server's last list, if it had every item for a word that ended at the cursor. */
let whole: { items: vscode.CompletionItem[]; start: vscode.Position } | undefined;

export const moveOnWhenComplete: Middleware["provideCompletionItem"] = async (
  document,
  position,
  context,
  token,
  ask,
) => {
  const word = document.getWordRangeAtPosition(position) ?? new vscode.Range(position, position);
  const isRenewal =
    context.triggerKind === vscode.CompletionTriggerKind.TriggerForIncompleteCompletions;
  if (isRenewal && whole?.start.isEqual(word.start) && word.end.isEqual(position)) {
    for (const item of whole.items) item.range = word;
    return listFor(document.getText(word), whole.items);
  }
  whole = undefined;
  const list = await ask(document, position, context, token);
  if (!list || Array.isArray(list)) return list;
  const replacesWord = ({ range }: vscode.CompletionItem) =>
    range instanceof vscode.Range && range.isEqual(word);
  if (!list.isIncomplete && list.items.every(replacesWord)) {
    whole = { items: list.items, start: word.start };
  }
  return listFor(document.getText(word), list.items);
};

function listFor(word: string, items: vscode.CompletionItem[]): vscode.CompletionList {
  for (const item of items) {
    if (item.insertText instanceof vscode.SnippetString) continue;
    const isComplete = (item.insertText ?? item.label) === word;
    item.command = { title: "", command: isComplete ? NEXT_HOLE : AFTER_ACCEPTING };
  }
  return new vscode.CompletionList(items, true);
}

export function registerHoles(): vscode.Disposable {
  let hasAddedNothing = false;
  return vscode.Disposable.from(
    vscode.workspace.onDidChangeTextDocument((event) => {
      if (event.contentChanges.length === 0) return;
      const change = changeByUser(event);
      // A one-letter name in place of `_` is no longer than it, but is new.
      hasAddedNothing =
        !!change && change.rangeLength === change.text.length && change.rangeLength > 1;
    }),
    vscode.commands.registerCommand(AFTER_ACCEPTING, async () => {
      if (hasAddedNothing) await vscode.commands.executeCommand(NEXT_HOLE);
    }),
  );
}

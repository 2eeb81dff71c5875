/** Has the server move pasted lines to the column of the place where they land. */

import { setImmediate } from "node:timers/promises";
import * as vscode from "vscode";
import { type Position, type Range, RequestType, type TextEdit } from "vscode-languageclient";
import { editorRange } from "../ranges";
import { about } from "../server/requests";
import { changeByUser } from "./editing";
import { reindent, textBefore } from "./indentation";

interface Pasted {
  textDocument: { uri: string };
  range: Range;
  options: { tabSize: number; insertSpaces: boolean };
  /** What stood before the copied text on its first line, if it was copied from an MPL editor. */
  copiedAfter?: string;
}

const INDENT_PASTED = new RequestType<Pasted, TextEdit[] | null, void>("mpl/indentPasted");

/** What we need of the server, whose own file imports this folder. */
export interface PasteServer {
  readonly isRunning: boolean;
  readonly log: vscode.LogOutputChannel;
  request(type: typeof INDENT_PASTED, parameters: Pasted): Promise<TextEdit[] | null>;
}

/** The part of VS Code 1.97's interface that we use. In an older one, a paste is left as it is. */
interface PasteWatcher {
  prepareDocumentPaste(document: vscode.TextDocument, ranges: readonly vscode.Range[]): void;
  provideDocumentPasteEdits(
    document: vscode.TextDocument,
    ranges: readonly vscode.Range[],
    clipboard: vscode.DataTransfer,
  ): Promise<undefined>;
}
interface Languages {
  registerDocumentPasteEditProvider(
    selector: vscode.DocumentSelector,
    watcher: PasteWatcher,
    metadata: object,
  ): vscode.Disposable;
}

export function registerPaste(server: PasteServer): vscode.Disposable {
  const [major = 0, minor = 0] = vscode.version.split(".").map(Number);
  if (major === 1 && minor < 97) return vscode.Disposable.from();
  let copied: { text: string; after: string } | undefined;
  let pasting: string | undefined;

  // It only watches. The editor pastes by itself, so a slow server cannot hold up or lose a paste.
  const watcher: PasteWatcher = {
    prepareDocumentPaste(document, [range]) {
      if (!range) return;
      const after = document.lineAt(range.start).text.slice(0, range.start.character);
      copied = { text: withLineFeeds(document.getText(range)), after };
    },
    async provideDocumentPasteEdits(_document, _ranges, clipboard) {
      pasting = withLineFeeds((await clipboard.get("text/plain")?.asString()) ?? "");
    },
  };
  const metadata = {
    providedPasteEditKinds: [],
    copyMimeTypes: ["application/vnd.mpl.copied"], // without one, we would not hear of copies
    pasteMimeTypes: ["text/plain"],
  };
  return vscode.Disposable.from(
    (vscode.languages as unknown as Languages).registerDocumentPasteEditProvider(
      { language: "mpl" },
      watcher,
      metadata,
    ),
    vscode.workspace.onDidChangeTextDocument((event) => {
      if (event.contentChanges.length === 0) return;
      const [change, text] = [changeByUser(event), pasting];
      pasting = undefined;
      if (!change || withLineFeeds(change.text) !== text || !server.isRunning) return;
      const copiedAfter = copied?.text === text ? copied.after : undefined;
      indentPasted(server, event.document, change, copiedAfter).catch((error: unknown) =>
        server.log.warn(`Pasted lines were not indented: ${String(error)}`),
      );
    }),
  );
}

async function indentPasted(
  server: PasteServer,
  document: vscode.TextDocument,
  change: vscode.TextDocumentContentChangeEvent,
  copiedAfter: string | undefined,
): Promise<void> {
  const end = document.positionAt(change.rangeOffset + change.text.length);
  const before = textBefore(document, end);
  const { indentSize, insertSpaces } = vscode.window.activeTextEditor?.options ?? {};
  await setImmediate(); // the client tells the server of the paste in a listener that comes after ours
  const edits = await server.request(INDENT_PASTED, {
    ...about(document.uri),
    range: { start: plain(change.range.start), end: plain(end) },
    options: { tabSize: Number(indentSize) || 4, insertSpaces: insertSpaces !== false },
    copiedAfter,
  });
  const converted = edits?.map(
    ({ range, newText }) => new vscode.TextEdit(editorRange(range), newText),
  );
  if (converted?.length) reindent(document, before, converted);
}

function plain({ line, character }: vscode.Position): Position {
  return { line, character };
}

function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}

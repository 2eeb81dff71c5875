/** Keeps back the problems of unfinished code at the cursor, until the user pauses or moves away. */

import * as vscode from "vscode";
import { type Middleware, vsdiag } from "vscode-languageclient/node";
import { awaitsTyping, type Problem } from "./unfinished";

/** Longer than it takes to think of the next word, and shorter than wondering what is wrong. */
const PAUSE_MS = 2_000;

interface Typing {
  document: vscode.TextDocument;
  pause: NodeJS.Timeout;
  /** Where the last edit left the cursor, once the editor has said so. */
  line?: number;
}

export class QuietDiagnostics {
  private typing: Typing | undefined;
  /** The documents whose last report was shown in part. */
  private readonly keptBack = new WeakSet<vscode.TextDocument>();
  private pullAgain = () => {};

  readonly provide: Middleware["provideDiagnostics"] = async (document, previous, token, ask) => {
    if (document instanceof vscode.Uri) return ask(document, previous, token);
    // "As before" would be no answer if we did not show all that came before.
    const report = await ask(document, this.keptBack.has(document) ? undefined : previous, token);
    if (report?.kind !== vsdiag.DocumentDiagnosticReportKind.full) return report;
    const items = this.dueNow(document, report.items);
    if (items.length < report.items.length) this.keptBack.add(document);
    else this.keptBack.delete(document);
    return { ...report, items };
  };

  register(pullAgain: () => void): vscode.Disposable {
    this.pullAgain = pullAgain;
    return vscode.Disposable.from(
      vscode.workspace.onDidChangeTextDocument((event) => this.edited(event)),
      vscode.window.onDidChangeTextEditorSelection((event) => this.moved(event)),
      vscode.window.onDidChangeActiveTextEditor(() => this.stopTyping()),
      { dispose: () => clearTimeout(this.typing?.pause) },
    );
  }

  private edited({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    const isInFront = document === vscode.window.activeTextEditor?.document;
    if (document.languageId !== "mpl" || !isInFront || contentChanges.length === 0) return;
    clearTimeout(this.typing?.pause);
    this.typing = { document, pause: setTimeout(() => this.stopTyping(), PAUSE_MS) };
  }

  /** Only the user's own moves count. Tab to the next hole is a command, and part of typing. */
  private moved({ textEditor, kind }: vscode.TextEditorSelectionChangeEvent): void {
    if (textEditor.document !== this.typing?.document) return;
    const { line } = textEditor.selection.active;
    const { Keyboard, Mouse } = vscode.TextEditorSelectionChangeKind;
    const isOnAnotherLine = line !== (this.typing.line ?? line);
    this.typing.line = line;
    if (isOnAnotherLine && (kind === Keyboard || kind === Mouse)) this.stopTyping();
  }

  private stopTyping(): void {
    const { typing } = this;
    this.typing = undefined;
    clearTimeout(typing?.pause);
    if (typing && this.keptBack.has(typing.document)) this.pullAgain();
  }

  private dueNow(document: vscode.TextDocument, all: vscode.Diagnostic[]): vscode.Diagnostic[] {
    const editor = vscode.window.activeTextEditor;
    if (this.typing?.document !== document || editor?.document !== document) return all;
    const canWait = awaitsTyping(document.getText(), document.offsetAt(editor.selection.active));
    return all.filter((diagnostic) => !canWait(problemOf(document, diagnostic)));
  }
}

function problemOf(document: vscode.TextDocument, diagnostic: vscode.Diagnostic): Problem {
  const spanOf = ({ start, end }: vscode.Range) => ({
    start: document.offsetAt(start),
    end: document.offsetAt(end),
  });
  const { data } = diagnostic as { data?: { unfinished?: unknown } | null };
  const related = (diagnostic.relatedInformation ?? [])
    .filter(({ location }) => location.uri.toString() === document.uri.toString())
    .map(({ location }) => spanOf(location.range));
  return { span: spanOf(diagnostic.range), related, isUnfinished: data?.unfinished === true };
}

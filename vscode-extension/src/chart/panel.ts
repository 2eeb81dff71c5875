/** The panel beside the source that charts a run. */

import * as vscode from "vscode";
import { editorRange } from "../ranges";
import type { Program } from "../running/program";
import { Highlight } from "../webviews/highlight";
import { openPage, revealBesideSource, showSource } from "../webviews/page";
import { type Batch, type Ending, type PageMessage, Recording, type Update } from "./recording";

const BODY = `<header>
  <h1></h1>
  <span id="state" role="status"></span>
  <button id="back" aria-label="Step back" title="Step back (↑)">&uarr;</button>
  <button id="forward" aria-label="Step forward" title="Step forward (↓)">&darr;</button>
</header>
<p id="notice" role="status"></p>
<main tabindex="0" aria-label="The run's messages. The arrow keys step through them.">
  <div id="paper"></div>
</main>
<section id="moment" aria-live="polite"></section>`;

/** All that the page has been told, to tell it again if it is loaded anew. */
interface Subject {
  program: Program;
  recording: Recording;
  ending?: Ending;
  /** The documents that have changed since the run began. */
  edited: Set<string>;
}

export class ChartPanel implements vscode.Disposable {
  private readonly highlight = new Highlight();
  private panel: vscode.WebviewPanel | undefined;
  private subject: Subject | undefined;
  private isLoaded = false;

  constructor(private readonly extension: vscode.Uri) {}

  get isActive(): boolean {
    return this.panel?.active ?? false;
  }

  begin(program: Program): void {
    this.subject = { program, recording: new Recording(), edited: new Set() };
    this.highlight.hide();
    this.panel ??= this.createPanel();
    this.panel.title = `Messages of ${program.name}`;
    if (!this.panel.visible) revealBesideSource(this.panel, true);
    this.post({ kind: "begin", title: program.name });
  }

  add(batch: Batch): void {
    this.subject?.recording.add(batch);
    this.post({ kind: "steps", batch });
  }

  end(ending: Ending): void {
    if (this.subject) this.subject.ending = ending;
    this.post({ kind: "end", ending });
  }

  dispose(): void {
    this.panel?.dispose();
    this.highlight.dispose();
  }

  private post(update: Update): void {
    if (this.isLoaded) void this.panel?.webview.postMessage(update);
  }

  private createPanel(): vscode.WebviewPanel {
    const panel = openPage(this.extension, "chart", BODY, true);
    const listeners = vscode.Disposable.from(
      panel.webview.onDidReceiveMessage((message: PageMessage) => this.receive(panel, message)),
      panel.onDidChangeViewState(() => {
        if (!panel.visible) this.highlight.hide();
      }),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (document.languageId === "mpl" && contentChanges.length > 0) this.edited(document.uri);
      }),
    );
    panel.onDidDispose(() => {
      listeners.dispose();
      this.highlight.hide();
      this.panel = this.subject = undefined;
      this.isLoaded = false;
    });
    return panel;
  }

  private edited(uri: vscode.Uri): void {
    if (!this.subject) return;
    this.subject.edited.add(uri.toString());
    this.highlight.hide();
    if (uri.toString() === this.subject.program.uri.toString()) this.post({ kind: "edited" });
  }

  private async receive(panel: vscode.WebviewPanel, message: PageMessage): Promise<void> {
    if (!this.subject) return;
    if (message === "loaded") {
      this.tellAll(this.subject);
    } else if (message.action === "hide") {
      this.highlight.hide();
    } else {
      const uri = this.subject.program.uriOf(message.path);
      const range = editorRange(message.range);
      if (this.subject.edited.has(uri.toString())) this.post({ kind: "edited" });
      const selection = new vscode.Range(range.start, range.start);
      await showSource(uri, panel, { selection, preserveFocus: message.action === "show" });
      this.highlight.show(uri, range);
    }
  }

  private tellAll({ program, recording, ending }: Subject): void {
    this.isLoaded = true;
    this.post({ kind: "begin", title: program.name });
    this.post({ kind: "steps", batch: recording.whole() });
    if (ending) this.post({ kind: "end", ending });
  }
}

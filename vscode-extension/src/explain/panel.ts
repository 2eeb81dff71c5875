/** "MPL: Explain Inference", which shows the solver's work beside the source. */

import * as vscode from "vscode";
import { messageOf } from "../errors";
import { registerCommand, showAdvice } from "../notifications";
import { editorRange } from "../ranges";
import { about, EXPLAIN } from "../server/requests";
import type { Server } from "../server/server";
import { Highlight } from "../webviews/highlight";
import { openPage, revealBesideSource, showSource } from "../webviews/page";
import type { Explanation, PageMessage, Update } from "./explanation";

const WHERE_TO_ASK = "Put the cursor in an MPL function or process to explain its type.";
const TYPING_PAUSE_MS = 300;

const BODY = `<header>
  <h1></h1>
  <button id="unfold" title="Unfold the chosen package and all inside it (*)">Unfold</button>
  <button id="fold">Fold all</button>
</header>
<p id="notice" role="status"></p>
<section id="banner">
  <ul id="summary"></ul>
  <pre id="result"></pre>
</section>
<main>
  <div role="tree" aria-label="Packages of equations"></div>
  <details><summary>As plain text</summary><pre id="text"></pre></details>
</main>
<details id="key" open>
  <summary>Key</summary>
  <dl>
    <dt>t1, t2</dt><dd>types that are still to be found</dd>
    <dt>a = b</dt><dd>what the surroundings expect = what the code gives</dd>
    <dt>∃ exists</dt><dd>types that this piece of code must find by itself</dd>
    <dt>∀ for all</dt><dd>a signature's variables, which must stay arbitrary</dd>
    <dt>free</dt><dd>types that it shares with the code around it</dd>
    <dt>solution</dt><dd>all that it has found out about those</dd>
  </dl>
</details>`;

interface Subject {
  uri: vscode.Uri;
  /** Where the command was run, moved along by edits. */
  offset: number;
  update: Update;
}

export class ExplainPanel implements vscode.Disposable {
  private readonly command = registerCommand("mpl.explainInference", () => this.explain());
  private readonly highlight = new Highlight();
  private panel: vscode.WebviewPanel | undefined;
  private subject: Subject | undefined;
  private timer: NodeJS.Timeout | undefined;
  private askings = 0;

  constructor(
    private readonly server: Server,
    private readonly extension: vscode.Uri,
  ) {}

  dispose(): void {
    this.panel?.dispose();
    this.command.dispose();
    this.highlight.dispose();
  }

  private ask(uri: vscode.Uri, { line, character }: vscode.Position): Promise<Explanation | null> {
    return this.server.request(EXPLAIN, { ...about(uri), position: { line, character } });
  }

  private async explain(): Promise<void> {
    const editor = vscode.window.activeTextEditor;
    if (editor?.document.languageId !== "mpl") {
      showAdvice(WHERE_TO_ASK);
      return;
    }
    const { document, selection } = editor;
    const [asking, offset] = [++this.askings, document.offsetAt(selection.active)];
    const explanation = await this.ask(document.uri, selection.active);
    if (asking !== this.askings) return;
    if (!explanation) {
      showAdvice(WHERE_TO_ASK);
      return;
    }
    this.highlight.hide();
    this.subject = { uri: document.uri, offset, update: { asking, explanation } };
    if (this.panel) revealBesideSource(this.panel, false);
    this.panel ??= this.createPanel();
    this.panel.title = `Inference of ${explanation.name}`;
    await this.panel.webview.postMessage(this.subject.update);
  }

  private createPanel(): vscode.WebviewPanel {
    const panel = openPage(this.extension, "explain", BODY, false);
    const listeners = vscode.Disposable.from(
      vscode.workspace.onDidChangeTextDocument((event) => this.edited(event)),
      panel.webview.onDidReceiveMessage((message: PageMessage) => this.receive(panel, message)),
      panel.onDidChangeViewState(() => {
        if (!panel.visible) this.highlight.hide();
      }),
    );
    panel.onDidDispose(() => {
      listeners.dispose();
      clearTimeout(this.timer);
      this.highlight.hide();
      this.panel = this.subject = undefined;
    });
    return panel;
  }

  private async receive(panel: vscode.WebviewPanel, message: PageMessage): Promise<void> {
    if (!this.subject) return;
    if (message === "loaded") {
      await panel.webview.postMessage(this.subject.update);
    } else if (message.action === "go") {
      await showSource(this.subject.uri, panel, { selection: editorRange(message.range) });
    } else {
      const [{ uri }, range] = [this.subject, editorRange(message.range)];
      if (this.highlight.show(uri, range)) return;
      await showSource(uri, panel, { preserveFocus: true });
      this.highlight.show(uri, range);
    }
  }

  private edited({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    const { subject } = this;
    if (!subject || document.languageId !== "mpl" || contentChanges.length === 0) return;
    if (document.uri.toString() === subject.uri.toString()) {
      this.highlight.hide();
      for (const { rangeOffset, rangeLength, text } of contentChanges) {
        if (rangeOffset + rangeLength <= subject.offset)
          subject.offset += text.length - rangeLength;
        else subject.offset = Math.min(subject.offset, rangeOffset + text.length);
      }
    }
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.refresh(subject), TYPING_PAUSE_MS);
  }

  /** While the definition is half typed, its last explanation stays, faded. */
  private async refresh(subject: Subject): Promise<void> {
    const { asking, explanation } = subject.update;
    try {
      const document = await vscode.workspace.openTextDocument(subject.uri);
      const answer = await this.ask(subject.uri, document.positionAt(subject.offset));
      const notice = `${explanation.name} is no longer where it was. Run the command again.`;
      subject.update =
        answer?.name === explanation.name
          ? { asking, explanation: answer }
          : { asking, explanation, notice };
    } catch (error) {
      subject.update = { asking, explanation, notice: messageOf(error) };
    }
    if (subject === this.subject) await this.panel?.webview.postMessage(subject.update);
  }
}

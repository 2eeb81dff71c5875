import * as vscode from "vscode";
import { messageOf } from "../errors";
import { about, type DiagramName, GRAPH } from "../server/requests";
import type { Server } from "../server/server";
import { openPage, revealBesideSource, showSource } from "../webviews/page";
import { editorRange } from "../ranges";
import type { Graph, PageMessage, Reference, Update } from "./graph";

const TYPING_PAUSE_MS = 200;

const BODY = `<header>
  <h1></h1>
  <button id="out" aria-label="Zoom out" title="Zoom out (-)">&minus;</button>
  <button id="in" aria-label="Zoom in" title="Zoom in (+)">+</button>
  <button id="fit" title="Show the whole diagram (0)">Fit</button>
</header>
<p id="notice" role="status"></p>
<main tabindex="0"></main>
<div id="tooltip" role="tooltip" hidden></div>`;

/** The panel beside the source. It shows the diagram last asked for, and keeps it current. */
export class DiagramPanel implements vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined;
  private subject: { uri: vscode.Uri; diagram: DiagramName } | undefined;
  private lastGraph: Graph | undefined;
  private timer: NodeJS.Timeout | undefined;
  private requests = 0;

  constructor(
    private readonly server: Server,
    private readonly extension: vscode.Uri,
  ) {}

  show(uri: vscode.Uri, diagram: DiagramName): void {
    this.subject = { uri, diagram };
    this.lastGraph = undefined;
    this.panel ??= this.createPanel();
    this.panel.title = `Diagram of ${diagram.name}`;
    if (!this.panel.visible) revealBesideSource(this.panel, true);
    void this.refresh();
  }

  dispose(): void {
    this.panel?.dispose();
  }

  private createPanel(): vscode.WebviewPanel {
    const panel = openPage(this.extension, "diagram", BODY, true);
    // A type in the picture may come from an included file, open or not.
    const files = vscode.workspace.createFileSystemWatcher("**/*.mpl");
    const refreshSoon = () => {
      clearTimeout(this.timer);
      this.timer = setTimeout(() => void this.refresh(), TYPING_PAUSE_MS);
    };
    const listeners = vscode.Disposable.from(
      files,
      files.onDidChange(refreshSoon),
      files.onDidCreate(refreshSoon),
      files.onDidDelete(refreshSoon),
      this.server.onDidStart(refreshSoon),
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        if (document.languageId === "mpl") refreshSoon();
      }),
      panel.webview.onDidReceiveMessage((message: PageMessage) =>
        message === "loaded" ? this.refresh() : this.goTo(message),
      ),
    );
    panel.onDidDispose(() => {
      listeners.dispose();
      clearTimeout(this.timer);
      this.panel = this.subject = undefined;
    });
    return panel;
  }

  private async goTo({ among, index }: Reference): Promise<void> {
    const range = this.lastGraph?.[among][index]?.range;
    if (!range || !this.subject || !this.panel) return;
    await showSource(this.subject.uri, this.panel, { selection: editorRange(range) });
  }

  private async refresh(): Promise<void> {
    if (!this.subject) return;
    const request = ++this.requests;
    const { uri, diagram } = this.subject;
    const { graph, notice } = await this.fetch(uri, diagram);
    if (request !== this.requests) return;
    // While a definition is half typed, its last picture is more use than none.
    this.lastGraph = graph ?? this.lastGraph;
    const subject = JSON.stringify([uri.toString(), diagram]);
    await this.panel?.webview.postMessage({
      subject,
      graph: this.lastGraph,
      notice,
    } satisfies Update);
  }

  private async fetch(uri: vscode.Uri, diagram: DiagramName): Promise<Omit<Update, "subject">> {
    try {
      const graph = await this.server.request(GRAPH, { ...about(uri), ...diagram });
      if (graph) return { graph };
      return {
        graph: undefined,
        notice: `The source no longer has this diagram of ${diagram.name}.`,
      };
    } catch (error) {
      return { graph: undefined, notice: messageOf(error) };
    }
  }
}

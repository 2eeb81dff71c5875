import * as vscode from "vscode";
import { messageOf } from "../errors";
import { about, type DiagramName, GRAPH } from "../server/requests";
import type { Server } from "../server/server";
import type { Graph, Update } from "./graph";
import { diagramPage } from "./page";

const TYPING_PAUSE_MS = 200;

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
    // Never on top of the source, which may have been opened in the panel's own column.
    const { viewColumn } = this.panel;
    const coversSource = viewColumn && viewColumn === vscode.window.activeTextEditor?.viewColumn;
    if (!this.panel.visible)
      this.panel.reveal(coversSource ? vscode.ViewColumn.Beside : viewColumn, true);
    void this.refresh();
  }

  dispose(): void {
    this.panel?.dispose();
  }

  private createPanel(): vscode.WebviewPanel {
    const assets = vscode.Uri.joinPath(this.extension, "dist", "webview");
    const panel = vscode.window.createWebviewPanel(
      "mpl.diagram",
      "Diagram",
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      { enableScripts: true, enableForms: false, localResourceRoots: [assets] },
    );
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
      // The page says when it has loaded, which it does again each time that its tab is shown.
      panel.webview.onDidReceiveMessage(() => this.refresh()),
    );
    panel.onDidDispose(() => {
      listeners.dispose();
      clearTimeout(this.timer);
      this.panel = this.subject = undefined;
    });
    panel.webview.html = diagramPage(panel.webview, assets);
    return panel;
  }

  private async refresh(): Promise<void> {
    if (!this.subject) return;
    const request = ++this.requests;
    const { graph, notice } = await this.fetch(this.subject.uri, this.subject.diagram);
    if (request !== this.requests) return;
    // While a definition is half typed, its last picture is more use than none.
    this.lastGraph = graph ?? this.lastGraph;
    await this.panel?.webview.postMessage({ graph: this.lastGraph, notice } satisfies Update);
  }

  private async fetch(uri: vscode.Uri, diagram: DiagramName): Promise<Update> {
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

/** What the panels beside the source have in common. */

import { randomBytes } from "node:crypto";
import * as vscode from "vscode";

/** A folder of webview/, which has a main.ts and a style sheet named after it. */
export type PageName = "chart" | "diagram" | "explain";

/** `body` has nothing from the user's program: that arrives later, as messages. */
export function openPage(
  extension: vscode.Uri,
  name: PageName,
  body: string,
  preserveFocus: boolean,
): vscode.WebviewPanel {
  const assets = vscode.Uri.joinPath(extension, "dist", "webview", name);
  const panel = vscode.window.createWebviewPanel(
    `mpl.${name}`,
    "MPL",
    { viewColumn: vscode.ViewColumn.Beside, preserveFocus },
    {
      enableScripts: true,
      enableForms: false,
      retainContextWhenHidden: true,
      localResourceRoots: [assets],
    },
  );
  const nonce = randomBytes(16).toString("hex");
  const asset = (file: string) =>
    panel.webview.asWebviewUri(vscode.Uri.joinPath(assets, file)).toString();
  const policy = [
    "default-src 'none'",
    `script-src 'nonce-${nonce}'`,
    `style-src 'nonce-${nonce}'`,
    "base-uri 'none'",
    "form-action 'none'",
  ];
  panel.webview.html = `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
    <title>MPL</title>
    <link rel="stylesheet" nonce="${nonce}" href="${asset(`${name}.css`)}">
  </head>
  <body>
    ${body}
    <script nonce="${nonce}" src="${asset("main.js")}"></script>
  </body>
</html>`;
  return panel;
}

/** Never on top of the source, which may have been opened in the panel's own column. */
export function revealBesideSource(panel: vscode.WebviewPanel, preserveFocus: boolean): void {
  const { viewColumn } = panel;
  const coversSource = viewColumn && viewColumn === vscode.window.activeTextEditor?.viewColumn;
  panel.reveal(coversSource ? vscode.ViewColumn.Beside : viewColumn, preserveFocus);
}

/** The source's editor, opened again if need be, but not on top of the panel. */
export function showSource(
  uri: vscode.Uri,
  panel: vscode.WebviewPanel,
  options: vscode.TextDocumentShowOptions,
): Thenable<vscode.TextEditor> {
  const holdsSource = ({ input }: vscode.Tab) =>
    input instanceof vscode.TabInputText && input.uri.toString() === uri.toString();
  const others = vscode.window.tabGroups.all.filter(
    ({ viewColumn }) => viewColumn !== panel.viewColumn,
  );
  const group = others.find(({ tabs }) => tabs.some(holdsSource)) ?? others[0];
  const viewColumn = group?.viewColumn ?? vscode.ViewColumn.Beside;
  return vscode.window.showTextDocument(uri, { ...options, viewColumn });
}

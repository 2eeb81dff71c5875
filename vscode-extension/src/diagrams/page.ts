import { randomBytes } from "node:crypto";
import * as vscode from "vscode";

/** Nothing from the user's program is in this HTML: graphs arrive later, as messages. */
export function diagramPage(webview: vscode.Webview, assets: vscode.Uri): string {
  const nonce = randomBytes(16).toString("hex");
  const asset = (name: string) =>
    webview.asWebviewUri(vscode.Uri.joinPath(assets, name)).toString();
  const policy = [
    "default-src 'none'",
    `script-src 'nonce-${nonce}'`,
    `style-src 'nonce-${nonce}'`,
    "base-uri 'none'",
    "form-action 'none'",
  ];
  return `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
    <title>Diagram</title>
    <link rel="stylesheet" nonce="${nonce}" href="${asset("diagram.css")}">
  </head>
  <body>
    <header>
      <h1></h1>
      <label><input id="fit" type="checkbox" checked> Fit to width</label>
    </header>
    <p id="notice" role="status"></p>
    <main></main>
    <script nonce="${nonce}" src="${asset("main.js")}"></script>
  </body>
</html>`;
}

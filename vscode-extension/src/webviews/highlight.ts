import * as vscode from "vscode";

/** Marks the code that a panel's chosen entry stands for. */
export class Highlight implements vscode.Disposable {
  private readonly style = vscode.window.createTextEditorDecorationType({
    backgroundColor: new vscode.ThemeColor("editor.findMatchHighlightBackground"),
    // In some themes the colour alone looks like an inlay hint.
    border: "1px solid",
    borderColor: new vscode.ThemeColor("focusBorder"),
  });

  /** Says whether the file is on the screen. */
  show(uri: vscode.Uri, range: vscode.Range): boolean {
    this.hide();
    const editors = vscode.window.visibleTextEditors.filter(
      ({ document }) => document.uri.toString() === uri.toString(),
    );
    for (const editor of editors) {
      editor.setDecorations(this.style, [range]);
      editor.revealRange(range, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
    }
    return editors.length > 0;
  }

  hide(): void {
    for (const editor of vscode.window.visibleTextEditors) editor.setDecorations(this.style, []);
  }

  dispose(): void {
    this.style.dispose();
  }
}

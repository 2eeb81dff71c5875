import * as vscode from "vscode";
import { messageOf, withoutLinks } from "../errors";
import { remedyFor } from "../notifications";

/** The server's entry under `{}` in the status bar. */
export class Status implements vscode.Disposable {
  private readonly item = vscode.languages.createLanguageStatusItem("mpl.server", "mpl");

  constructor() {
    this.item.name = "MPL server";
  }

  show(state: "starting" | "running", detail = ""): void {
    this.item.text = `MPL server ${state}`;
    this.item.detail = detail;
    this.item.busy = state === "starting";
    this.item.severity = vscode.LanguageStatusSeverity.Information;
    this.item.command = { title: "Show Log", command: "mpl.showLog" };
  }

  showFailure(error: unknown): void {
    this.item.text = "MPL server stopped";
    this.item.detail = withoutLinks(messageOf(error));
    this.item.busy = false;
    this.item.severity = vscode.LanguageStatusSeverity.Error;
    this.item.command = remedyFor(error);
  }

  dispose(): void {
    this.item.dispose();
  }
}

/** The document to run, and the file in which a runner finds it. */

import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import * as vscode from "vscode";
import { unsavedIncludes } from "../includes";
import { showAdvice } from "../notifications";
import type { Server } from "../server/server";

/** A button in an editor's title passes that editor's file. Says why, if there is nothing to run. */
export async function documentToRun(named: unknown): Promise<vscode.TextDocument | undefined> {
  const document =
    named instanceof vscode.Uri
      ? await vscode.workspace.openTextDocument(named)
      : vscode.window.activeTextEditor?.document;
  if (document?.languageId !== "mpl") showAdvice("Open an MPL file to run it.");
  else if (!vscode.workspace.isTrusted) showAdvice("Trust this workspace to run its programs.");
  else return document;
  return undefined;
}

/** Says why, if the file or one of its includes is still not on the disk. */
export async function saveWithIncludes(document: vscode.TextDocument, server: Server) {
  if (document.uri.scheme !== "file") {
    showAdvice("Save the file to run it.");
    return false;
  }
  for (const each of [document, ...(await unsavedIncludes(document, server))]) {
    if (each.isDirty && !(await each.save())) {
      showAdvice(`Save ${basename(each.fileName)} to run the program.`);
      return false;
    }
  }
  return true;
}

/** An untitled buffer runs from a copy, so that a first try needs no name and no folder. */
export class Program implements vscode.Disposable {
  readonly uri: vscode.Uri;
  readonly name: string;
  readonly file: string;
  private readonly realFile: string;
  private readonly scratch: string | undefined;

  constructor(document: vscode.TextDocument) {
    this.uri = document.uri;
    this.name = basename(document.fileName);
    this.file = document.fileName;
    if (document.isUntitled) {
      this.scratch = mkdtempSync(join(tmpdir(), "mpl-"));
      this.file = join(this.scratch, this.name);
      writeFileSync(this.file, document.getText());
    }
    this.realFile = realpathSync.native(this.file);
  }

  /** The document for a path that the runner names. */
  uriOf(path: string): vscode.Uri {
    const uri = vscode.Uri.file(path);
    const isOwn = (own: string) => vscode.Uri.file(own).fsPath === uri.fsPath;
    return isOwn(this.file) || isOwn(this.realFile) ? this.uri : uri;
  }

  dispose(): void {
    if (this.scratch) rmSync(this.scratch, { recursive: true, force: true });
  }
}

/** Has the compiler build each saved file that looks right, and shows what it refuses. */

import * as vscode from "vscode";
import { messageOf } from "../errors";
import { includedBy, unsavedIncludes } from "../includes";
import { about, DIAGNOSTICS } from "../server/requests";
import type { Server } from "../server/server";
import { editorRange } from "../ranges";
import { findCompiler } from "./finding";
import { compile } from "./process";
import { hasIncludes, isWorthCompiling, refusalIn } from "./verdict";

const ON_SETTING = "mpl.compiler.checkOnSave";
const LIMIT_SETTING = "mpl.compiler.timeLimit";
const LIMIT_SECONDS = { usual: 20, most: 3600 };
/** Lets Save All finish first. */
const SAVING_PAUSE_MS = 200;

function isOn(): boolean {
  return (
    vscode.workspace.isTrusted && vscode.workspace.getConfiguration().get(ON_SETTING) !== false
  );
}

function isFile(document: vscode.TextDocument): boolean {
  return document.languageId === "mpl" && document.uri.scheme === "file";
}

function secondsAllowed(): number {
  const value = vscode.workspace.getConfiguration().get(LIMIT_SETTING);
  return typeof value === "number" && value > 0
    ? Math.min(value, LIMIT_SECONDS.most)
    : LIMIT_SECONDS.usual;
}

/** One compiler runs at a time, as it can take gigabytes. */
export class CompilerCheck implements vscode.Disposable {
  private readonly warnings = vscode.languages.createDiagnosticCollection("CaMPL compiler");
  private readonly waiting = new Set<vscode.TextDocument>();
  private running: { document: vscode.TextDocument; stop: AbortController } | undefined;
  private timer: NodeJS.Timeout | undefined;
  private readonly listeners = vscode.Disposable.from(
    vscode.workspace.onDidSaveTextDocument((document) => this.saved(document)),
    vscode.workspace.onDidCloseTextDocument((document) => this.forget(document)),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (document.languageId === "mpl" && contentChanges.length > 0) this.edited(document);
    }),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration(ON_SETTING) && !isOn()) this.forgetAll();
    }),
  );

  constructor(private readonly server: Server) {}

  dispose(): void {
    this.forgetAll();
    this.listeners.dispose();
    this.warnings.dispose();
  }

  private saved(document: vscode.TextDocument): void {
    if (!isFile(document) || !isOn()) return;
    this.running?.stop.abort();
    this.waiting.add(document);
    this.checkSoon();
    this.addIncluders(document).catch((error: unknown) => {
      this.server.log.warn(`No includer of ${document.fileName} was compiled: ${messageOf(error)}`);
    });
  }

  private checkSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.checkWaiting(), SAVING_PAUSE_MS);
  }

  /** The open files that include `library` have changed too, as far as the compiler can see. */
  private async addIncluders(library: vscode.TextDocument): Promise<void> {
    if (findCompiler() === undefined) return;
    for (const other of vscode.workspace.textDocuments) {
      if (other === library || !isFile(other) || !hasIncludes(other.getText())) continue;
      if (!(await includedBy(other.uri, this.server)).has(library.uri.toString())) continue;
      this.waiting.add(other);
      this.checkSoon();
    }
  }

  /** The edit may also have mended a file that includes this one. */
  private edited(document: vscode.TextDocument): void {
    this.forget(document);
    for (const other of vscode.workspace.textDocuments) {
      const isAtStake = this.warnings.has(other.uri) || this.running?.document === other;
      if (isAtStake && hasIncludes(other.getText())) this.forget(other);
    }
  }

  private forget(document: vscode.TextDocument): void {
    this.waiting.delete(document);
    if (this.warnings.has(document.uri)) this.warnings.delete(document.uri);
    if (this.running?.document === document) this.running.stop.abort();
  }

  private forgetAll(): void {
    clearTimeout(this.timer);
    this.waiting.clear();
    this.running?.stop.abort();
    this.warnings.clear();
  }

  private async checkWaiting(): Promise<void> {
    if (this.running) return; // that loop will come to what has been added
    for (const document of this.waiting) {
      this.waiting.delete(document);
      this.running = { document, stop: new AbortController() };
      await this.check(document, this.running.stop.signal).catch((error: unknown) => {
        this.server.log.warn(`${document.fileName} was not compiled: ${messageOf(error)}`);
      });
      this.running = undefined;
    }
  }

  private async check(document: vscode.TextDocument, stop: AbortSignal): Promise<void> {
    const compiler = findCompiler();
    if (compiler === undefined || document.isDirty) return;
    // The compiler would read the library's old text. Its save brings this file back here.
    if ((await unsavedIncludes(document, this.server)).length > 0) return;
    // Those on the screen may still be of the text before the last keystroke.
    const { items } = await this.server.request(DIAGNOSTICS, about(document.uri));
    if (!isWorthCompiling(items)) return;

    const seconds = secondsAllowed();
    const timeUp = AbortSignal.timeout(Math.ceil(1000 * seconds));
    const reply = await compile(compiler, document.fileName, AbortSignal.any([stop, timeUp]));
    if (stop.aborted) return;
    if (!reply) throw new Error(timeUp.aborted ? `it took over ${seconds} s` : "the compiler died");
    const refusal = refusalIn(reply, document.getText());
    this.server.log.info(`${compiler} ${document.fileName} ended with status ${reply.status}`);
    if (!refusal) {
      this.warnings.delete(document.uri);
      return;
    }
    const { range, message } = refusal;
    const warning = new vscode.Diagnostic(
      editorRange(range),
      message,
      vscode.DiagnosticSeverity.Warning,
    );
    warning.source = "CaMPL compiler";
    this.warnings.set(document.uri, [warning]);
  }
}

/** The help with typing that needs the editor: only it knows the cursor, and what was pasted. */

import * as vscode from "vscode";
import type { Middleware } from "vscode-languageclient/node";
import { registerClosers } from "./closers";
import { moveOnWhenComplete, registerHoles } from "./holes";
import { indentOnType } from "./indentation";
import { type PasteServer, registerPaste } from "./paste";
import { QuietDiagnostics } from "./quiet";

const quiet = new QuietDiagnostics();

export const whileTyping: Middleware = {
  provideOnTypeFormattingEdits: indentOnType,
  provideCompletionItem: moveOnWhenComplete,
  provideDiagnostics: quiet.provide,
};

export function registerTyping(
  server: PasteServer & { pullDiagnostics(): void },
): vscode.Disposable {
  return vscode.Disposable.from(
    quiet.register(() => server.pullDiagnostics()),
    registerHoles(),
    registerClosers(),
    registerPaste(server),
  );
}

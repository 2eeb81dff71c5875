import * as vscode from "vscode";
import { CompilerCheck } from "./compiler/check";
import { registerRunWithCompiler } from "./compiler/run";
import { registerDiagrams } from "./diagrams/lenses";
import { ExplainPanel } from "./explain/panel";
import { Runner } from "./running/runner";
import { Server } from "./server/server";
import { onSettingsChange } from "./settings";
import { registerStarting } from "./starting/commands";
import { registerTyping } from "./typing/typing";

let running: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const log = vscode.window.createOutputChannel("MPL", { log: true });
  const server = (running = new Server(context.extensionPath, log));
  context.subscriptions.push(
    log,
    server,
    vscode.commands.registerCommand("mpl.restartServer", () => server.restart()),
    vscode.commands.registerCommand("mpl.showLog", () => log.show(true)),
    onSettingsChange(["mpl.python", "mpl.server.path"], () => server.restart()),
    registerTyping(server),
    registerStarting(context),
    new Runner(server, context.extensionUri),
    registerRunWithCompiler(server),
    new CompilerCheck(server),
    registerDiagrams(server, context.extensionUri),
    new ExplainPanel(server, context.extensionUri),
  );
  void server.restart();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}

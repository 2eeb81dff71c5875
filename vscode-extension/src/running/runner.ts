/** The commands that run a program. One runs at a time, and the next takes over its terminals. */

import * as vscode from "vscode";
import { ChartPanel } from "../chart/panel";
import { registerCommand } from "../notifications";
import type { Server } from "../server/server";
import { registerLinks } from "./links";
import { documentToRun, Program, saveWithIncludes } from "./program";
import { Run } from "./run";
import { Screens } from "./screens";

const [RUN, RUN_WITH_CHART] = ["mpl.runFile", "mpl.runAndShowMessages"];

export class Runner implements vscode.Disposable {
  private readonly screens = new Screens({
    stop: () => this.stop(),
    runAgain: () => this.runAgain(),
  });
  private readonly chart: ChartPanel;
  private readonly registrations = vscode.Disposable.from(
    registerCommand(RUN, (named) => this.start(named, false)),
    registerCommand(RUN_WITH_CHART, (named) => this.start(named, true)),
    vscode.commands.registerCommand("mpl.stopRun", () => this.stop()),
    // Or F5 in a run's terminal would look for a debugger.
    vscode.window.onDidChangeActiveTerminal((terminal) => {
      const isOurs = terminal !== undefined && this.screens.has(terminal);
      void vscode.commands.executeCommand("setContext", "mpl.hasActiveTerminal", isOurs);
    }),
    registerLinks((terminal) => (this.screens.has(terminal) ? this.last?.program : undefined)),
  );
  private last: { program: Program; isCharted: boolean } | undefined;
  private run: Run | undefined;
  /** Lets a start notice that a later one, or a stop, has overtaken it. */
  private turn = 0;

  constructor(
    private readonly server: Server,
    extension: vscode.Uri,
  ) {
    this.chart = new ChartPanel(extension);
  }

  dispose(): void {
    this.stop();
    this.registrations.dispose();
    this.screens.dispose();
    this.chart.dispose();
  }

  private stop(): void {
    this.turn += 1;
    this.run?.stop();
  }

  private runAgain(): void {
    if (!this.last) return;
    const command = this.last.isCharted ? RUN_WITH_CHART : RUN;
    void vscode.commands.executeCommand(command, this.last.program.uri);
  }

  private async start(named: unknown, isCharted: boolean): Promise<void> {
    const document = await documentToRun(this.chart.isActive ? this.last?.program.uri : named);
    if (!document) return;
    const { executable } = await this.server.launched();
    if (!document.isUntitled && !(await saveWithIncludes(document, this.server))) return;
    this.stop();
    const { turn } = this;
    await this.run?.over;
    if (turn !== this.turn) return;

    const program = new Program(document);
    this.prepareScreens(program);
    this.last = { program, isCharted };
    if (isCharted) this.chart.begin(program);
    const run = new Run(executable, program, this.screens, isCharted ? this.chart : undefined);
    this.setRun(run);
    void run.over.then(() => {
      program.dispose();
      if (this.run === run) this.setRun(undefined);
    });
  }

  private prepareScreens(program: Program): void {
    this.screens.clear();
    const console = this.screens.open(0);
    if (program.uri.toString() !== this.last?.program.uri.toString()) this.screens.closeUnused();
    console.remark(`Running ${program.name}`);
    this.screens.show(0, true);
  }

  private setRun(run: Run | undefined): void {
    this.run = run;
    void vscode.commands.executeCommand("setContext", "mpl.isRunning", run !== undefined);
  }
}

/** One run: joins the runner's process to the terminals, and to the chart if there is one. */

import { dirname } from "node:path";
import type { ChartPanel } from "../chart/panel";
import type { End, RunEvent } from "./events";
import { withShortPaths } from "./places";
import { type Command, RunProcess } from "./process";
import type { Program } from "./program";
import { MOST_TERMINALS, type Screens } from "./screens";

const LAST_WORDS: Record<End["outcome"], string> = {
  ended: "The program has ended.",
  waiting: "The program wants more input.",
  deadlock: "Stopped by a deadlock.",
  fault: "Stopped by a fault.",
  limit: "Stopped at a limit.",
  refused: "The program was not run.",
  stopped: "Stopped.",
};
const DIED = "The runner ended unexpectedly.";
const TOO_MANY = `Stopped: the editor shows at most ${MOST_TERMINALS} terminals. \`mpl-lsp run\` has no such limit.`;

export class Run {
  /** Settles when the process has gone, and the last words are on the console. */
  readonly over: Promise<void>;
  private readonly process: RunProcess;
  private end: End | undefined;
  private whyStopped = LAST_WORDS.stopped;
  private hasAsked = false;

  constructor(
    private readonly runner: Command,
    private readonly program: Program,
    private readonly screens: Screens,
    private readonly chart: ChartPanel | undefined,
  ) {
    const words = ["run", "--editor", ...(chart ? ["--chart"] : []), program.file];
    this.process = new RunProcess(runner, words, (event) => this.receive(event));
    this.over = this.process.gone.then((complaint) => this.finish(complaint));
  }

  stop(): void {
    this.process.stop();
  }

  private receive(event: RunEvent): void {
    if (event.event === "chart") this.chart?.add(event);
    else if (event.event === "end") this.end = event;
    else if (!this.process.isStopped) this.show(event);
  }

  private show(event: Extract<RunEvent, { screen: number }>): void {
    const { screen: number } = event;
    if (number > MOST_TERMINALS) {
      this.whyStopped = TOO_MANY;
      this.stop();
      return;
    }
    const screen = event.event === "open" ? this.screens.open(number) : this.screens.get(number);
    if (event.event === "write") {
      screen?.print(event.text);
    } else if (event.event === "close" && number > 0) {
      screen?.end();
      screen?.remark("Closed.");
    } else if (event.event === "wait") {
      this.pointOut(number);
      screen?.ask(event.wants, event.again, (text) => {
        const about = { screen: number };
        this.process.send(
          text === null ? { event: "eof", ...about } : { event: "line", ...about, text },
        );
      });
    }
  }

  /** Only the first question takes the focus: a later move could split what is being typed. */
  private pointOut(number: number): void {
    if (this.hasAsked) this.screens.turnTo(number);
    else if (number > 0 && this.screens.activeNumber !== undefined) this.screens.show(number, true);
    this.hasAsked = true;
  }

  private finish(complaint: string): void {
    const { end, screens } = this;
    const console = screens.get(0);
    const isStopped = this.process.isStopped && (!end || end.outcome === "stopped");
    const lastWords = isStopped ? this.whyStopped : end ? LAST_WORDS[end.outcome] : DIED;
    screens.endAll();
    if (end?.outcome === "ended") screens.closeUnused();
    if (end?.report && !isStopped) {
      const folders = [this.runner.options?.cwd ?? "", dirname(this.program.file)] as const;
      console?.print(`${withShortPaths(end.report, ...folders).trimEnd()}\n`);
    }
    if (!end && !isStopped && complaint) console?.print(`${complaint.trimEnd()}\n`);
    console?.remark(lastWords);
    if (!isStopped && end?.outcome !== "ended") screens.show(0, false);
    this.chart?.end({ text: lastWords, lanes: end?.lanes ?? [], stuck: end?.stuck ?? [] });
  }
}

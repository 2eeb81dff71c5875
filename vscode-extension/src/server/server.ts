import * as vscode from "vscode";
import {
  CloseAction,
  DidChangeConfigurationNotification,
  DocumentDiagnosticRequest,
  type ErrorHandler,
  type RequestParam,
  type RequestType,
  State,
} from "vscode-languageclient/node";
import { messageOf } from "../errors";
import { showError } from "../notifications";
import { onSettingsChange, serverSettings } from "../settings";
import { whileTyping } from "../typing/typing";
import { Client } from "./client";
import { chooseLaunch, type Launch } from "./launch";
import { Status } from "./status";

export const DOCUMENTS = [
  { language: "mpl", scheme: "file" },
  { language: "mpl", scheme: "untitled" },
];

const ADVICE = 'See its log, then run "MPL: Restart Server".';

/** The one server of a window, shared by all of its folders. */
export class Server implements vscode.Disposable {
  private readonly status = new Status();
  private readonly started = new vscode.EventEmitter<void>();
  readonly onDidStart = this.started.event;
  private readonly settingsListener = onSettingsChange(["mpl"], () => this.sendSettings());
  private client: Client | undefined;
  /** Lets a restart notice that a later one has overtaken it. */
  private generation = 0;
  private starting = Promise.resolve();
  private launch: Launch | undefined;

  constructor(
    private readonly extensionPath: string,
    readonly log: vscode.LogOutputChannel,
  ) {}

  get isRunning(): boolean {
    return this.client?.isRunning() ?? false;
  }

  async request<Parameters, Result>(
    type: RequestType<Parameters, Result, void>,
    parameters: RequestParam<Parameters>,
    token?: vscode.CancellationToken,
  ): Promise<Result> {
    if (!this.client?.needsStop()) throw new Error("The MPL server is not running.");
    return this.client.sendRequest(type, parameters, token);
  }

  /** How the server was started, once it has been. Runs use the same Python, as that one works. */
  async launched(): Promise<Launch> {
    for (let awaited; awaited !== this.starting;) await (awaited = this.starting);
    return this.launch ?? chooseLaunch(this.extensionPath);
  }

  /** Has the client ask again for the diagnostics of the open files. */
  pullDiagnostics(): void {
    this.client?.getFeature(DocumentDiagnosticRequest.method).refresh();
  }

  restart(): Promise<void> {
    return this.start(() => chooseLaunch(this.extensionPath));
  }

  private start(choose: () => Launch | Promise<Launch>): Promise<void> {
    return (this.starting = this.replaceClient(choose));
  }

  private async replaceClient(choose: () => Launch | Promise<Launch>): Promise<void> {
    const stopped = this.stop();
    const generation = this.generation;
    this.status.show("starting");
    try {
      await stopped;
      const launch = await choose();
      if (generation !== this.generation) return;
      const { command, args = [] } = launch.executable;
      this.log.info(`Starting ${[command, ...args].join(" ")}`);
      this.launch = launch;
      this.client = this.createClient(launch);
      await this.client.start().catch((error: unknown) => {
        this.log.error(messageOf(error));
        if (generation === this.generation) this.giveUpOn(launch);
      });
    } catch (error) {
      if (generation === this.generation) this.fail(error);
    }
  }

  async stop(): Promise<void> {
    const client = this.client;
    this.client = this.launch = undefined;
    this.generation += 1;
    // One that is still starting cannot be asked to stop, and would go on to register features.
    if (client?.state === State.Starting) client.serverProcess?.kill("SIGKILL");
    await client?.dispose().catch((error: unknown) => this.log.warn(messageOf(error)));
  }

  dispose(): void {
    this.status.dispose();
    this.started.dispose();
    this.settingsListener.dispose();
  }

  private async sendSettings(): Promise<void> {
    const settings = { mpl: serverSettings() };
    const client = this.client;
    try {
      await client?.sendNotification(DidChangeConfigurationNotification.type, { settings });
    } catch (error) {
      // The same change may have replaced the server, which is no fault.
      if (client === this.client) this.log.warn(messageOf(error));
    }
  }

  private fail(error: unknown): void {
    void this.stop();
    this.log.error(messageOf(error));
    this.status.showFailure(error);
    void showError(error);
  }

  private giveUpOn({ label, fallback }: Launch): void {
    const failure = `The MPL server (${label}) failed to start.`;
    if (fallback) {
      this.log.warn(`${failure} Trying the ${fallback.label}.`);
      void this.start(() => fallback);
    } else {
      this.fail(new Error(`${failure} ${ADVICE}`));
    }
  }

  private createClient(launch: Launch): Client {
    let hasRun = false;
    const errorHandler: ErrorHandler = {
      error: (...details) => usual.error(...details),
      closed: async () => {
        if (client !== this.client) return { action: CloseAction.DoNotRestart, handled: true };
        const verdict = hasRun ? await usual.closed() : { action: CloseAction.DoNotRestart };
        if (verdict.action === CloseAction.DoNotRestart) {
          if (hasRun) this.fail(new Error(`The MPL server keeps crashing. ${ADVICE}`));
          else this.giveUpOn(launch);
        }
        return { ...verdict, handled: true };
      },
    };
    const client: Client = new Client("mpl", "MPL", launch.executable, {
      documentSelector: DOCUMENTS,
      outputChannel: this.log,
      initializationOptions: serverSettings,
      initializationFailedHandler: () => false, // reported by `restart`, and not by the library too
      errorHandler,
      middleware: whileTyping,
    });
    const usual = client.createDefaultErrorHandler();
    client.onDidChangeState(({ newState }) => {
      if (client !== this.client) return;
      if (newState === State.Starting) this.status.show("starting");
      if (newState === State.Running) {
        hasRun = true;
        this.status.show("running", launch.label);
        this.started.fire();
      }
    });
    return client;
  }
}

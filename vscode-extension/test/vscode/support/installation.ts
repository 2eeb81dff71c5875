/** A throw-away VS Code with the built .vsix in it, on a machine that has no Python. */

import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { programsNamed, thisMachine } from "../../../src/programs";
import { eventually } from "./waiting";

const SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.colorTheme": "Dark 2026",
  "workbench.enableExperiments": false,
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.reduceMotion": "on",
  "chat.disableAIFeatures": true,
  "telemetry.telemetryLevel": "off",
  "extensions.autoCheckUpdates": false,
  "extensions.ignoreRecommendations": true,
  "json.schemaDownload.enable": false,
  "git.enabled": false,
  "files.autoSave": "off",
  "security.workspace.trust.enabled": false,
  "security.workspace.trust.startupPrompt": "never",
  "terminal.integrated.gpuAcceleration": "off", // so that its text is in the page
};

export function required(program: string): string {
  const [found] = programsNamed(program, thisMachine());
  if (!found) throw new Error(`${program} is not on the PATH. Use editor_tests/run.`);
  return found;
}

export class Installation {
  readonly root = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "mpl-vscode-")));
  private process: ChildProcess | undefined;

  constructor(settings: object) {
    fs.cpSync("../examples", this.path("examples"), { recursive: true });
    fs.mkdirSync(this.path("bin"));
    for (const tool of ["bash", "sh", "env", "ps", "pgrep", "uname"]) {
      fs.symlinkSync(required(tool), this.path(`bin/${tool}`));
    }
    this.write("data/User/settings.json", JSON.stringify({ ...SETTINGS, ...settings }));
    this.configure({});
  }

  path(name: string): string {
    return join(this.root, name);
  }

  write(name: string, text: string): string {
    fs.mkdirSync(dirname(this.path(name)), { recursive: true });
    fs.writeFileSync(this.path(name), text);
    return this.path(name);
  }

  writeScript(name: string, body: string): string {
    fs.chmodSync(this.write(name, `#!/bin/sh\n${body}\n`), 0o755);
    return this.path(name);
  }

  /** Puts a Python on the PATH, until the folder `python` is removed. */
  installPython(): void {
    execFileSync(required("python3"), ["-m", "venv", "--without-pip", this.path("python")]);
  }

  /** Overrides settings until the next call. code-server watches this file, but not the user's. */
  configure(settings: object): void {
    this.write("data/Machine/settings.json", JSON.stringify(settings));
  }

  /** Gives the address of the workbench. */
  async start(): Promise<string> {
    const codeServer = process.env.CODE_SERVER;
    if (!codeServer) throw new Error("CODE_SERVER is not set. Use editor_tests/run.");
    const env = {
      PATH: `${this.path("python/bin")}:${this.path("bin")}`,
      HOME: this.path("home"),
      SHELL: this.path("bin/sh"),
      PYTHONPATH: this.path("examples"), // as some people have it; the server must not look there
      VSCODE_CLI: "1", // keeps a login shell from widening the PATH
      EXTENSIONS_GALLERY: "{}",
    };
    const folders = [
      "--user-data-dir",
      this.path("data"),
      "--extensions-dir",
      this.path("extensions"),
    ];
    execFileSync(codeServer, [...folders, "--install-extension", resolve("mpl-lsp.vsix")], { env });
    const off = ["telemetry", "update-check", "getting-started-override", "proxy"];
    const options = [
      "--bind-addr",
      "127.0.0.1:0",
      "--auth",
      "none",
      ...off.map((name) => `--disable-${name}`),
    ];
    const log = fs.openSync(this.path("code-server.log"), "w");
    this.process = spawn(codeServer, [...folders, ...options], {
      env,
      detached: true,
      stdio: ["ignore", log, log],
    });
    // Its own process group does not get the Ctrl-C that ends an interrupted run.
    process.once("exit", () => this.kill());
    return eventually(() => {
      const output = fs.readFileSync(this.path("code-server.log"), "utf8");
      const address = /http:\/\/127\.0\.0\.1:\d+/.exec(output);
      if (!address) throw new Error(`code-server has not started:\n${output}`);
      return address[0];
    });
  }

  /** The processes that run this installation's own copy of the server. */
  serverProcessIds(): number[] {
    const isServer = (id: string) => {
      try {
        const words = fs.readFileSync(`/proc/${id}/cmdline`, "utf8").split("\0");
        return words.some(
          (word) =>
            word.startsWith(this.path("extensions/")) &&
            /(launch\.py|bundled\/main\.js)$/.test(word),
        );
      } catch {
        return false; // it has just ended
      }
    };
    return fs
      .readdirSync("/proc")
      .filter((id) => /^\d+$/.test(id) && isServer(id))
      .map(Number);
  }

  /** What the extension has written to its output channel. */
  serverLog(): string {
    const logs = fs.readdirSync(this.path("data/logs"), { recursive: true, encoding: "utf8" });
    const ours = logs.filter((name) => name.endsWith("MPL.log"));
    return ours.map((name) => fs.readFileSync(this.path(`data/logs/${name}`), "utf8")).join("");
  }

  /** Says whether there was anything to end. */
  private kill(): boolean {
    const { pid, exitCode, signalCode } = this.process ?? {};
    return (
      pid !== undefined && exitCode === null && signalCode === null && process.kill(-pid, "SIGKILL")
    );
  }

  async remove(): Promise<void> {
    if (this.process && this.kill()) await once(this.process, "exit");
    fs.rmSync(this.root, { recursive: true, force: true, maxRetries: 10 });
  }
}

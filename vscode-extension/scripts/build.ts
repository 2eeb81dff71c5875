/** Fills dist/ with the extension, its webviews, the examples, the server, and a Python to run it on. */

import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync, type Metafile } from "esbuild";
import { messageOf } from "../src/errors";
import { thisMachine } from "../src/programs";
import { findPython } from "../src/server/python";
import { bundlePyodide } from "./pyodide";

const SERVER = join("dist", "server");

function bundleScripts(): Metafile[] {
  const shared = { bundle: true, minify: true, metafile: true, target: "es2022" } as const;
  const extension = buildSync({
    ...shared,
    entryPoints: ["src/extension.ts", "src/bundled/main.ts", "src/bundled/worker.ts"],
    outdir: "dist",
    platform: "node",
    external: ["vscode"],
  });
  const webview = buildSync({
    ...shared,
    entryPoints: ["webview/**/main.ts", "webview/**/*.css"],
    outbase: "webview",
    outdir: "dist/webview",
  });
  return [extension.metafile, webview.metafile];
}

/** The bundled packages' licences ask to travel with them. The wheels bring their own, and
 * licenses/ holds those of Pyodide's parts, as its package has none. */
function writeNotices(bundles: Metafile[]): void {
  const inputs = bundles.flatMap((bundle) => Object.keys(bundle.inputs));
  const folders = inputs.flatMap(
    (input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? [],
  );
  const notices = [...new Set(folders)].sort().map((folder) => {
    const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    if (!licence) throw new Error(`${folder} has no licence file to ship.`);
    return `== ${folder.replace(/.*node_modules\//, "")} ==\n\n${readFileSync(join(folder, licence), "utf8")}`;
  });
  writeFileSync(join("dist", "third-party-notices.txt"), notices.join("\n\n"));
}

function bundleServer(python: string): void {
  // Only wheels that run on any system and on the oldest Python that we support.
  const portable = [
    "--only-binary=:all:",
    "--platform=any",
    "--implementation=py",
    "--python-version=3.11",
  ];
  const quiet = ["--quiet", "--disable-pip-version-check"];
  execFileSync(
    python,
    ["-m", "pip", "install", ...quiet, ...portable, "--no-compile", "--target", SERVER, ".."],
    {
      stdio: "inherit",
      env: { ...process.env, PIP_ROOT_USER_ACTION: "ignore" },
    },
  );
  // These hold paths of the machine that builds.
  for (const name of readdirSync(SERVER)) {
    const origin = join(SERVER, name, "direct_url.json");
    if (existsSync(origin)) rmSync(origin);
  }
  rmSync(join(SERVER, "bin"), { recursive: true, force: true });
}

async function build(): Promise<void> {
  // dev.py names the Python that it runs on, which need not be on the PATH.
  const python = await findPython(process.env.MPL_BUILD_PYTHON ?? "", thisMachine()).catch(() => {
    throw new Error("Building the extension needs Python 3.11 or newer, with pip, on the PATH.");
  });
  rmSync("dist", { recursive: true, force: true });
  writeNotices(bundleScripts());
  cpSync(join("..", "examples"), join("dist", "examples"), { recursive: true });
  bundleServer(python);
  await bundlePyodide(SERVER, join("dist", "bundled", "pyodide"));
}

build().catch((error: unknown) => {
  console.error(messageOf(error));
  process.exitCode = 1;
});

/** Copies Pyodide into the extension, with its library and the server compiled to bytecode. */

import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { loadPyodide } from "pyodide";

const PACKAGE = resolve("node_modules", "pyodide");
const AS_THEY_ARE = ["pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "pyodide-lock.json"];

export async function bundlePyodide(server: string, target: string): Promise<void> {
  mkdirSync(target, { recursive: true });
  for (const name of AS_THEY_ARE) copyFileSync(join(PACKAGE, name), join(target, name));

  const python = await loadPyodide({ indexURL: PACKAGE });
  python.mountNodeFS("/server", resolve(server));
  python.runPython(readFileSync(join("scripts", "compile_library.py"), "utf8"));
  python.runPython('compile_library("/server", "/library.zip")');
  writeFileSync(join(target, "python_stdlib.zip"), python.FS.readFile("/library.zip"));
}

/** Needs `npm run build`: the bundled checker judges each snippet. */

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import snippets from "../../snippets/mpl.json";
import { thisMachine } from "../../src/programs";
import { findPython } from "../../src/server/python";

/** What the snippet leaves when the user accepts every default. */
function expand({ body }: { body: string[] }): string {
  const defaults = new Map<string, string>();
  return body
    .join("\n")
    .replace(/\$\{(\d+):([^}]*)\}/g, (_, stop: string, text: string) => {
      defaults.set(stop, text);
      return text;
    })
    .replace(/\$(\d+)/g, (whole, stop: string) => defaults.get(stop) ?? whole)
    .replaceAll("\t", "    ");
}

for (const [name, snippet] of Object.entries(snippets)) {
  test(`the snippet "${name}" is sound MPL`, async () => {
    const needs = name === "Main process" ? expand(snippets.Console) : "";
    const python = await findPython("", thisMachine());
    const launcher = `${process.cwd()}/python/launch.py`;
    const { status, stdout, stderr } = spawnSync(
      python,
      ["-I", "-S", "-B", launcher, "check", "-"],
      {
        input: `${needs}\n${expand(snippet)}\n`,
        cwd: "../examples", // where the include finds its Prelude
        encoding: "utf8",
      },
    );
    assert.equal(status, 0, stdout + stderr);
    assert.doesNotMatch(stdout, /^warning/m);
  });
}

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import ts from "typescript";

type Imports = Map<string, string[]>;

/** Imports of types count too: they tie two files together for a reader as much as any. */
function importsIn(folders: string[]): Imports {
  const files = folders
    .flatMap((folder) =>
      readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => join(folder, name)),
    )
    .filter((file) => file.endsWith(".ts"));
  const importedBy = (file: string) =>
    ts
      .preProcessFile(readFileSync(file, "utf8"))
      .importedFiles.filter(({ fileName }) => fileName.startsWith("."))
      .map(({ fileName }) => join(dirname(file), `${fileName}.ts`));
  return new Map(files.map((file) => [file, importedBy(file)]));
}

/** The files of some circle, with the first again at the end, or none. */
function circleIn(imports: Imports): string[] {
  const cleared = new Set<string>();
  function search(file: string, path: string[]): string[] {
    if (path.includes(file)) return [...path.slice(path.indexOf(file)), file];
    if (cleared.has(file)) return [];
    for (const next of imports.get(file) ?? []) {
      const circle = search(next, [...path, file]);
      if (circle.length > 0) return circle;
    }
    cleared.add(file);
    return [];
  }
  return [...imports.keys()].map((file) => search(file, [])).find((found) => found.length) ?? [];
}

const imports = importsIn(["src", "webview", "scripts"]);

test("no files import each other in a circle", () => {
  assert.deepEqual(circleIn(imports), []);
});

test("a circle would be found, also one through an import of types", () => {
  const [programs, settings] = [join("src", "programs.ts"), join("src", "settings.ts")];
  const tied = new Map(imports).set(programs, [settings]);
  assert.deepEqual(new Set(circleIn(tied)), new Set([programs, settings]));
});

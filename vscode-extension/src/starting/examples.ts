/** The examples inside the extension, and copies of them that can be changed and run. */

import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";

export interface Example {
  name: string;
  text: string;
  /** Its opening comment. */
  summary: string;
}

export function examplesIn(folder: string): Example[] {
  return readdirSync(folder)
    .filter((name) => name.endsWith(".mpl"))
    .map((name) => {
      const text = readFileSync(join(folder, name), "utf8");
      const comment = /^(?:--.*\r?\n)*/.exec(text)?.[0] ?? "";
      return { name, text, summary: comment.replace(/\s*^--\s*/gm, " ").trim() };
    });
}

/** Nothing is overwritten: beside a copy that has been changed, the next one gets a number. */
export function copyExample(example: Example, all: Example[], folder: string): string {
  mkdirSync(folder, { recursive: true });
  for (const [, module] of example.text.matchAll(/^include (\w+)/gm)) {
    const library = all.find(({ name }) => name === `${module}.mpl`);
    if (library && !existsSync(join(folder, library.name))) copyExample(library, all, folder);
  }
  for (let number = 1; ; number += 1) {
    const name = number === 1 ? example.name : `${basename(example.name, ".mpl")}${number}.mpl`;
    const file = join(folder, name);
    if (!existsSync(file)) writeFileSync(file, example.text, { flag: "wx" });
    if (readFileSync(file, "utf8") === example.text) return file;
  }
}

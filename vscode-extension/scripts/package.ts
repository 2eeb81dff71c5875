/** Makes the .vsix from a copy of the built extension, to which the walkthrough is added. */

import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createVSIX, listFiles, PackageManager } from "@vscode/vsce";
import manifest from "../package.json";
import { messageOf } from "../src/errors";
import { FOLDER, PICTURE, walkthroughOf } from "./walkthrough";

function addWalkthrough(copy: string): void {
  const { contribution, pages } = walkthroughOf(readFileSync("../docs/tutorial.md", "utf8"));
  mkdirSync(join(copy, FOLDER));
  for (const [path, markdown] of pages) writeFileSync(join(copy, path), markdown);
  cpSync(join("../docs/images", PICTURE), join(copy, FOLDER, PICTURE));
  const contributes = { ...manifest.contributes, walkthroughs: [contribution] };
  writeFileSync(join(copy, "package.json"), JSON.stringify({ ...manifest, contributes }, null, 2));
}

async function makePackage(): Promise<void> {
  const copy = mkdtempSync(join(tmpdir(), "mpl-vsix-"));
  try {
    const files = await listFiles({ packageManager: PackageManager.None });
    for (const file of [...files, ".vscodeignore"]) cpSync(file, join(copy, file));
    addWalkthrough(copy);
    await createVSIX({
      cwd: copy,
      packagePath: resolve("mpl-lsp.vsix"),
      dependencies: false,
      allowMissingRepository: true,
      skipLicense: true,
    });
  } finally {
    rmSync(copy, { recursive: true });
  }
}

makePackage().catch((error: unknown) => {
  console.error(messageOf(error));
  process.exitCode = 1;
});

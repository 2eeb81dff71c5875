import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import manifest from "../../package.json";

const settings = Object.keys(manifest.contributes.configuration.properties);

test("an untrusted workspace can set no setting that names a program", () => {
  assert.deepEqual(
    manifest.capabilities.untrustedWorkspaces.restrictedConfigurations,
    settings.filter((setting) => setting.endsWith(".path")),
  );
});

test("a user's path stays on its own machine, and a workspace can still set one", () => {
  const { properties } = manifest.contributes.configuration;
  const paths = Object.entries(properties).filter(([name]) => name.endsWith(".path"));
  assert.deepEqual(
    paths.map(([, setting]) => "scope" in setting && setting.scope),
    Array(3).fill("machine-overridable"),
  );
});

test("the extension has the version of the server that it carries", () => {
  const server = readFileSync("../server/mpl_lsp/__init__.py", "utf8");
  assert.equal(/__version__ = "(.*)"/.exec(server)?.[1], manifest.version);
});

test("the manual has every setting and command", () => {
  const manual = readFileSync("../docs/vscode.md", "utf8");
  const commands = manifest.contributes.commands.map(
    ({ category, title }) => `${category}: ${title}`,
  );
  assert.deepEqual(
    [...settings, ...commands].filter((name) => !manual.includes(name)),
    [],
  );
});

/** Finding programs and Python, on pretend machines of each kind. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { configuredProgram, type Machine, programsNamed } from "../../src/programs";
import { askVersion, findPython, searchForPython } from "../../src/server/python";

/** Each program's minor version of Python 3, or null if it does not run as one. */
type Programs = Record<string, number | null>;
const OPENS_A_DIALOG = -1;

function machine(platform: NodeJS.Platform, searchPath: string, programs: Programs): Machine {
  return {
    platform,
    searchPath,
    home: "/home/me",
    isProgram: (file) => file in programs,
    realPath: (file) => (file.startsWith("/links/") ? "/usr/bin/python3" : file),
  };
}

function python(platform: NodeJS.Platform, searchPath: string, programs: Programs, setting = "") {
  const pretend = machine(platform, searchPath, programs);
  const ask = (program: string) => {
    const minor = programs[program];
    assert.notEqual(minor, OPENS_A_DIALOG, `${program} was run`);
    return Promise.resolve(minor ? { major: 3, minor } : undefined);
  };
  return setting ? findPython(setting, pretend, ask) : searchForPython(pretend, ask);
}

test("the setting comes before the PATH", async () => {
  const programs = { "/bin/python3": 12, "/home/me/env/python": 11 };
  assert.equal(await python("linux", "/bin", programs, "~/env/python"), "/home/me/env/python");
});

test("a setting that is too old is reported, not passed over", async () => {
  const found = python("linux", "/bin", { "/bin/python3": 12, "/old/python": 10 }, "/old/python");
  await assert.rejects(found, /\/old\/python is Python 3\.10\. Correct mpl\.python\.path/);
});

test("a setting that is no Python is reported", async () => {
  await assert.rejects(
    python("linux", "/bin", { "/bin/ls": null }, "ls"),
    /does not run as a Python/,
  );
});

test("an old python3 gives way to a newer one with its version in its name", async () => {
  const programs = { "/bin/python3": 9, "/bin/python3.12": 12 };
  assert.equal(await python("linux", "/bin", programs), "/bin/python3.12");
});

test("with only an old Python, or none, nothing is found", async () => {
  assert.equal(await python("linux", "/bin", { "/bin/python3": 9 }), undefined);
  assert.equal(await python("linux", "/bin", {}), undefined);
});

test("macOS: without the developer tools, Apple's python3 is not run, even by a link", async () => {
  const programs = { "/usr/bin/python3": OPENS_A_DIALOG, "/links/python": OPENS_A_DIALOG };
  assert.equal(await python("darwin", "/usr/bin:/links", programs), undefined);
  await assert.rejects(python("darwin", "/usr/bin", programs, "python3"), /does not run as/);
});

test("macOS: with the developer tools, it is a Python like any other", async () => {
  const tools = "/Library/Developer/CommandLineTools/usr/bin/python3";
  const programs = { "/usr/bin/python3": 12, [tools]: 12 };
  assert.equal(await python("darwin", "/usr/bin", programs), "/usr/bin/python3");
});

test("macOS: Homebrew is found though it is not on the PATH", async () => {
  const programs = { "/usr/bin/python3": 9, "/opt/homebrew/bin/python3": 13 };
  assert.equal(await python("darwin", "/usr/bin", programs), "/opt/homebrew/bin/python3");
});

test("Windows: the launcher is found", async () => {
  assert.equal(
    await python("win32", "C:\\Windows", { "C:\\Windows\\py.exe": 12 }),
    "C:\\Windows\\py.exe",
  );
});

test("Windows: the Store's placeholder is passed over", async () => {
  const programs = { "C:\\Apps\\python.exe": null, "C:\\My Python\\python.exe": 11 };
  assert.equal(
    await python("win32", 'C:\\Apps;"C:\\My Python"', programs),
    "C:\\My Python\\python.exe",
  );
});

test("relative folders on the PATH are never searched", () => {
  const programs = { mpl: null, "bin/mpl": null, "/bin/mpl": null };
  assert.deepEqual(programsNamed("mpl", machine("linux", ":.:bin:/bin", programs)), ["/bin/mpl"]);
});

test("a setting that names no program says why", () => {
  const linux = machine("linux", "/bin", { "bin/mpl": null });
  const find = (value: string) => () => configuredProgram("mpl.compiler.path", value, linux);
  assert.throws(find("bin/mpl"), /neither an absolute path nor a plain name/);
  assert.throws(find("/bin/mpl"), /not an executable file/);
  assert.throws(find("mpl"), /not on the PATH/);
});

test("a real program that is not Python has no version", async () => {
  assert.equal(await askVersion(process.execPath), undefined);
});

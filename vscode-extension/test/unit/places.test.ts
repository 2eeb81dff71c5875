import assert from "node:assert/strict";
import { test } from "node:test";
import { placeIn, withShortPaths } from "../../src/running/places";

test("a place is found in a heading and after a call, whatever the call's values", () => {
  const place = { text: "a b.mpl:3:9", path: "a b.mpl", line: 3, column: 9 };
  assert.deepEqual(placeIn("   ┌─ a b.mpl:3:9"), { ...place, start: 6 });
  assert.deepEqual(placeIn('f("  at 1:2:3")  at a b.mpl:3:9'), { ...place, start: 20 });
  assert.equal(placeIn(' 4 │ put "lunch at noon:12:30" on out'), undefined);
});

test("paths inside the program's folder are shortened, and the others made whole", () => {
  const heading = (path: string) => `\x1b[34m   ┌─\x1b[0m ${path}:1:2\n`;
  const report = `${heading("../home/lib/A.mpl")}${heading("../course/B.mpl")}f()  at /home/m.mpl:3:4`;
  assert.equal(
    withShortPaths(report, "/extension", "/home"),
    `${heading("lib/A.mpl")}${heading("/course/B.mpl")}f()  at m.mpl:3:4`,
  );
});

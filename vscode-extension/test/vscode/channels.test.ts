/** Channel hints and colours, and the explanation of a type. */

import assert from "node:assert/strict";
import { example } from "./support/examples";
import { session } from "./support/session";
import { eventually } from "./support/waiting";

const test = session();

test("hints show what each channel has become, as the settings say", async (code) => {
  await code.open("examples/adder.mpl");
  await code.seesSource(/hput Add on numbers.*Put\(Int \| Sum\)/);
  await code.seesSource(/put total on numbers.*TopBot/);
  for (const theme of ["light", "dark"] as const) {
    await code.useTheme(theme);
    await code.seesColoursDiffer("console => numbers)", "numbers)");
    await code.screenshot(`channel-hints-${theme}`);
  }
  code.installation.configure({ "mpl.inlayHints.maxLength": 12 });
  await code.seesSource(/hput Add on numbers(?!.*Put\(Int \| Sum\)).*…/);
  code.installation.configure({ "mpl.inlayHints.channels": false });
  await code.seesSource(/hput Add on numbers$/m);
});

test("inputs, outputs and values have different colours in the default themes", async (code) => {
  await code.open("examples/adder.mpl");
  for (const theme of ["Light 2026", "Dark 2026", "Light Modern", "Dark Modern"]) {
    code.installation.configure({ "workbench.colorTheme": theme });
    const file = theme.includes("Modern")
      ? theme.replace(" ", "_")
      : theme.split(" ").reverse().join("-");
    await code.page.locator(`.monaco-workbench[class*="${file.toLowerCase()}"]`).waitFor();
    await code.seesColoursDiffer("console => numbers)", "numbers)", "rest | console => numbers)");
  }
});

test("Explain Inference opens the solver's work beside the definition", async (code) => {
  const source = example("trees.mpl");
  await code.open("examples/trees.mpl");
  await code.hover("flatten(left)", /flatten ::/);
  await code.goTo(source, "Data and patterns");
  await code.command("MPL: Explain Inference");
  await code.seesNotification(/Put the cursor in an MPL function or process/);
  await code.command("Notifications: Clear All Notifications");

  await code.goTo(source, "flatten(left)");
  await code.command("MPL: Explain Inference");
  const beside = code.page.locator(".editor-group-container").nth(1);
  await code.sees(beside.locator(".tab"), /Inference of flatten/);
  await code.seesSource(/flatten.*∃/s, beside);
  await code.page.setViewportSize({ width: 1900, height: 760 });
  await eventually(async () => assert.ok(((await beside.boundingBox())?.width ?? 0) > 800));
  await code.screenshot("explain-dark");

  await code.page.keyboard.type("1 : ");
  await code.command("MPL: Explain Inference");
  await code.seesSource(/1 : flatten/, beside);
});

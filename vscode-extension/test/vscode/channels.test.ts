/** Channel hints and colours, and comments on hover. */

import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { example } from "./support/examples";
import { session } from "./support/session";

const BANK = `include Prelude (showInt | sayGoodbye)

protocol Account => S =
    Deposit :: Put(Int | S) => S -- Pay in an amount.
    Withdraw :: Put(Int | Get(Bool | S)) => S
    Balance :: Get(Int | S) => S
    Leave :: TopBot => S

proc teller :: Int | Console => Account (*) Put([Char] | TopBot) =
    limit | console => both -> fork both as
        account -> do
            hput ConsolePut on console
            put "Deposit, withdraw or balance?" on console
            hput ConsoleGet on console
            get choice on console
            case choice of
                'd' : _ -> do
                    hput Deposit on account
                    put limit on account
                    hput Leave on account
                    close account
                    sayGoodbye("Paid in" | console => )
                'w' : _ -> do
                    on account do
                        hput Withdraw
                        put limit
                        get allowed
                        hput Leave
                        close
                    if allowed
                        then sayGoodbye("Paid out" | console => )
                        else sayGoodbye("Refused" | console => )
                'c' : _ -> do
                    hput Balance on account
                    get money on account
                    hput Withdraw on account
                    put money on account
                    get _ on account
                    hput Leave on account
                    close account
                    sayGoodbye("Closed, with " ++ showInt(money) | console => )
                _ -> plug
                    console => answer -> do
                        hput ConsolePut on console
                        put "Asking the bank" on console
                        get amount on answer
                        close answer
                        sayGoodbye(showInt(amount) | console => )
                    answer => account -> do
                        hput Balance on account
                        get amount on account
                        put amount on answer
                        close answer
                        hput Leave on account
                        halt account
        journal -> do
            put "One customer served" on journal
            halt journal

proc bank :: Int | Account => =
    money | client => -> hcase client of
        Deposit -> do
            get amount on client
            bank(money + amount | client => )
        Withdraw -> do
            get amount on client
            put amount <= money on client
            bank(money - amount | client => )
        Balance -> do
            put money on client
            bank(money | client => )
        Leave -> halt client
`;

const test = session({
  prepare: (installation) => {
    writeFileSync(installation.path("examples/bank.mpl"), BANK);
  },
});

test("hints show each channel's next step, as the settings say", async (code) => {
  await code.open("examples/adder.mpl");
  await code.seesSource(/hput Add on numbers ?▸ put Int$/m);
  await code.seesSource(/put total on numbers ?▸ close\n +halt numbers$/m);
  for (const theme of ["light", "dark"] as const) {
    await code.useTheme(theme);
    await code.seesColoursDiffer("console => numbers)", "numbers)");
    await code.screenshot(`channel-hints-${theme}`);
  }
  await code.hover("close", /numbers :: TopBot, an input/);
  code.installation.configure({ "mpl.inlayHints.channelStyle": "type" });
  await code.seesSource(/hput Add on numbers ?▸ Put\(Int \| Sum\)$/m);
  code.installation.configure({
    "mpl.inlayHints.channelStyle": "type",
    "mpl.inlayHints.maxLength": 12,
  });
  await code.seesSource(/hput Add on numbers(?!.*Put\(Int \| Sum\)).*…/);
  code.installation.configure({ "mpl.inlayHints.channels": false });
  await code.seesSource(/hput Add on numbers$/m);
});

test("a long process has hints only where they add something", async (code) => {
  const size = code.page.viewportSize();
  assert.ok(size);
  await code.page.setViewportSize({ width: size.width, height: 1600 });
  await code.open("examples/bank.mpl");
  await code.seesSource(/^ +journal -> do ?▸ put \[Char\]$/m);
  await code.seesSource(/^ +get choice ?:: \[Char\] on console$/m);
  await code.seesSource(/^ +Deposit -> do ?▸ get Int$/m);
  await code.seesSource(/^ +Leave -> halt client$/m);
  await code.seesNo(code.squiggles);
  await code.screenshot("long-process");
  await code.hover("Deposit on account", /Put\(Int \| Account\) => Account.*Pay in an amount/s);
  await code.page.setViewportSize(size);
});

test("a hint stays while its line is half typed", async (code) => {
  await code.open("examples/adder.mpl");
  await code.seesSource(/hput Add on numbers ?▸ put/);
  await code.goTo(example("adder.mpl"), " on numbers\n        put n");
  await code.page.keyboard.press("Backspace");
  await code.squiggles.first().waitFor({ state: "attached" });
  await code.hover("numbers)", /numbers ::/); // by now the hints have been asked for again
  await code.seesSource(/hput Ad on numbers ?▸ put Int\n +put n on numbers ?▸ hput$/m);
  await code.goTo(example("adder.mpl"), "d on numbers\n        put n");
  await code.page.keyboard.press("Backspace");
  await code.page.keyboard.press("Backspace");
  await code.page.keyboard.type("Total");
  await code.seesSource(/hput Total on numbers ?▸ get Int$/m);
});

test("the default themes tell handles, inputs, outputs and values apart", async (code) => {
  await code.open("examples/adder.mpl");
  for (const theme of ["Light 2026", "Dark 2026", "Light Modern", "Dark Modern"]) {
    code.installation.configure({ "workbench.colorTheme": theme });
    const file = theme.includes("Modern")
      ? theme.replace(" ", "_")
      : theme.split(" ").reverse().join("-");
    await code.page.locator(`.monaco-workbench[class*="${file.toLowerCase()}"]`).waitFor();
    await code.seesColoursDiffer(
      "Add on numbers",
      "console => numbers)",
      "numbers)",
      "rest | console => numbers)",
    );
    await code.screenshot(`colours-${file}`);
  }
});

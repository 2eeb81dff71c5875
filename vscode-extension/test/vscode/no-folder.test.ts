import { session } from "./support/session";

const test = session({
  opens: null,
  prepare: (installation) => installation.writeScript("bin/mpl", 'echo "ran $1 on ${2##*/}"'),
});

test("a file opened on its own finds its includes, and runs", async (code) => {
  await code.open("examples/hello.mpl");
  await code.hover("sayGoodbye", /sayGoodbye :: \[Char\]/);
  await code.command("MPL: Run with the Compiler");
  await code.sees(code.page.locator(".xterm-rows"), /ran --run on hello\.mpl/);
});

test("a path that VS Code would expand is refused", async (code) => {
  code.installation.write("examples/${userHome}.mpl", "");
  await code.open("examples/${userHome}.mpl");
  await code.command("MPL: Run with the Compiler");
  await code.seesNotification(/Rename it to run it/);
});

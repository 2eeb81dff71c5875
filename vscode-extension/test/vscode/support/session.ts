/** One VS Code window for the tests of a file. */

import { after, before, test, type TestContext } from "node:test";
import { type Browser, chromium } from "playwright-core";
import { Installation, required } from "./installation";
import { PATIENCE_MS } from "./waiting";
import { Workbench } from "./workbench";

const OFFLINE = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

interface Options {
  settings?: object;
  /** What the window opens: a folder or `.code-workspace` file of the installation, or nothing. */
  opens?: string | null;
  window?: { width: number; height: number };
  /** Adds files before VS Code starts. */
  prepare?: (installation: Installation) => void;
}

function query(installation: Installation, opens: string | null): URLSearchParams {
  if (opens === null) return new URLSearchParams({ ew: "true" });
  const kind = opens.endsWith(".code-workspace") ? "workspace" : "folder";
  return new URLSearchParams({ [kind]: installation.path(opens) });
}

/** Gives a `test` whose body gets the window, by default open on a copy of examples/. */
export function session(options: Options = {}) {
  const { settings = {}, opens = "examples", prepare } = options;
  const viewport = options.window ?? { width: 1280, height: 760 };
  const installation = new Installation(settings);
  let browser: Browser | undefined;
  let workbench: Workbench;
  let isUsed = false;

  before(async () => {
    prepare?.(installation);
    const address = await installation.start();
    browser = await chromium.launch({ executablePath: required("chromium"), args: OFFLINE });
    const page = await browser.newPage({ viewport, locale: "en-US" });
    page.setDefaultTimeout(PATIENCE_MS);
    await page.goto(`${address}/?${query(installation, opens).toString()}`);
    await page.locator(".statusbar-item").first().waitFor();
    workbench = new Workbench(page, installation);
    await workbench.hideSideBar();
  });

  after(async () => {
    await browser?.close();
    await installation.remove();
  });

  return (name: string, body: (workbench: Workbench, context: TestContext) => Promise<void>) => {
    test(name, async (context) => {
      try {
        if (isUsed) await workbench.reset();
        isUsed = true;
        await body(workbench, context);
      } catch (error) {
        await workbench.page.screenshot({
          path: `test-results/failed-${name.replace(/\W+/g, "-")}.png`,
        });
        context.diagnostic(installation.serverLog());
        throw error;
      }
    });
  };
}

import { setTimeout as sleep } from "node:timers/promises";

/** Generous, since only a failing test waits this long, and the machine may be busy. Lower it to debug. */
export const PATIENCE_MS = Number(process.env.MPL_PATIENCE_MS ?? 90_000);
/** For a step that `eventually` will try again. */
export const BRIEFLY = { timeout: 5_000 };

/** Repeats `attempt` until it stops throwing. */
export async function eventually<Result>(attempt: () => Result | Promise<Result>): Promise<Result> {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(50);
    }
  }
}

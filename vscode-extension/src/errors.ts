import type { ProgramSetting } from "./programs";

/** Something that the user can put right, by installing a program or changing `setting`. */
export class SetupError extends Error {
  constructor(
    message: string,
    readonly setting: ProgramSetting,
  ) {
    super(message);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Notifications turn `[label](target)` into a link, which a path or a name must not become. */
export function withoutLinks(text: string): string {
  return text.replaceAll("](", "]\u200b(");
}

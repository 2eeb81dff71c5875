/** Turns what was thrown into text for the user. */

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Notifications turn `[label](target)` into a link, which a path or a name must not become. */
export function withoutLinks(text: string): string {
  return text.replaceAll("](", "]\u200b(");
}

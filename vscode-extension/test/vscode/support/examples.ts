import { readFileSync } from "node:fs";

export function example(name: string): string {
  return readFileSync(`../examples/${name}`, "utf8");
}

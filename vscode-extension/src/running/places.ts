/** The places in a run's report: `path:line:column`, at the end of a line. */

import { isAbsolute, relative, resolve, sep } from "node:path";

export interface Place {
  /** As it is written, and where that starts in its line. */
  text: string;
  start: number;
  path: string;
  line: number;
  column: number;
}

/** A heading `┌─ shop.mpl:3:9`, or a call `at shop.mpl:3:9`. A path may hold spaces. */
const PLACE = /(?<=┌─(?:\p{Cc}\[0m)? | at )(.+?):(\d+):(\d+)/u;

export function placeIn(line: string): Place | undefined {
  const found = PLACE.exec(line);
  if (!found) return undefined;
  const [text, path = "", row, column] = found;
  return { text, start: found.index, path, line: Number(row), column: Number(column) };
}

/** Writes each path, given from `runnersFolder`, from the program's `folder` if it is in there. */
export function withShortPaths(report: string, runnersFolder: string, folder: string): string {
  return report.replace(new RegExp(PLACE, "gu"), (_all, path: string, line, column) => {
    const whole = resolve(runnersFolder, path);
    const short = relative(folder, whole);
    const isInside = !isAbsolute(short) && !short.startsWith(`..${sep}`);
    return `${isInside ? short : whole}:${String(line)}:${String(column)}`;
  });
}

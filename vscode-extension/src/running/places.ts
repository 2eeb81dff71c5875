/** The places in a run's report: `path:line:column`, at the end of a line. */

import { isAbsolute, relative, resolve, sep } from "node:path";
import { systemPath } from "../bundled/files";

export interface Place {
  /** As it is written, and where that starts in its line. */
  text: string;
  start: number;
  path: string;
  line: number;
  column: number;
}

/** A heading `┌─ shop.mpl:3:9`, or a call `price(4)  at shop.mpl:3:9`. A path may hold spaces. */
const PLACE =
  /(?<=^(?:\p{Cc}\[\d+m)? *┌─(?:\p{Cc}\[0m)? | {2}at )((?:(?! {2}at ).)+):(\d+):(\d+) *$/mu;

export function placeIn(line: string): Place | undefined {
  const found = PLACE.exec(line);
  if (!found) return undefined;
  const [text, path = "", row, column] = found;
  return {
    text: text.trimEnd(),
    start: found.index,
    path,
    line: Number(row),
    column: Number(column),
  };
}

/** Writes each path, given from `runnersFolder`, from the program's `folder` if it is in there. */
export function withShortPaths(report: string, runnersFolder: string, folder: string): string {
  return report.replace(new RegExp(PLACE, "gmu"), (_all, path: string, line, column) => {
    const whole = resolve(runnersFolder, systemPath(path));
    const short = relative(folder, whole);
    const isInside = !isAbsolute(short) && !short.startsWith(`..${sep}`);
    return `${isInside ? short : whole}:${String(line)}:${String(column)}`;
  });
}

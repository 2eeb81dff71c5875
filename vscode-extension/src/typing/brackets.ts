/** Counts the brackets of the statement around an offset. */

const STATEMENT_START = /^(?:fun|proc|(?:co)?data|(?:co)?protocol|defn|include)\s/gm;
const NOT_CODE = /--.*|\{-[^]*?-\}|"(?:[^"\\]|\\.)*"|(?<![\p{L}\d_'])'(?:[^'\\]|\\.)'/gu;
/** A string or comment, or a character that lacks only its closing quote. */
const LEFT_OPEN = /"|\{-|(?<![\p{L}\d_'])'.$/u;

/** Where the statements that stand at the margin start. */
export function statementAround(text: string, offset: number): { start: number; end: number } {
  let start = 0;
  for (const { index } of text.matchAll(STATEMENT_START)) {
    if (index > offset) return { start, end: index };
    start = index;
  }
  return { start, end: text.length };
}

/** Blanks out comments and literals, and keeps every offset. */
function codeOf(text: string): string {
  return text.replace(NOT_CODE, (found) => "#".repeat(found.length));
}

/** The offsets of the brackets that are open at `offset`, outermost first. */
export function openBrackets(text: string, offset: number): number[] {
  const { start } = statementAround(text, offset);
  const open: number[] = [];
  for (const bracket of codeOf(text.slice(start, offset)).matchAll(/[()[\]]/g)) {
    if ("([".includes(bracket[0])) open.push(start + bracket.index);
    else open.pop();
  }
  return open;
}

/**
 * For a closing bracket that was typed just before `offset`: how many characters to delete there,
 * to be rid of its twin. That is 0 unless the twin comes next and the statement has one too many.
 */
export function lengthOfSpareCloser(text: string, offset: number): number {
  const typed = text.charAt(offset - 1);
  const { start, end } = statementAround(text, offset);
  const next = /^\s*[)\]]/.exec(text.slice(offset, end))?.[0];
  if (!next?.endsWith(typed)) return 0;
  const before = codeOf(text.slice(start, offset));
  if (!before.endsWith(typed) || LEFT_OPEN.test(before)) return 0;
  const code = before + codeOf(text.slice(offset, end));
  const count = (bracket: string) => code.split(bracket).length - 1;
  return count(typed) > count(typed === ")" ? "(" : "[") ? next.length : 0;
}

/** Tells the problems that only say that the code at the cursor is not finished yet. */

import { openBrackets, statementAround } from "./brackets";

export interface Span {
  start: number;
  end: number;
}

export interface Problem {
  span: Span;
  /** The other places in this file that it names. */
  related: Span[];
  /** The server's word that more code would mend it. */
  isUnfinished: boolean;
}

/** For a cursor at which the user has just typed. */
export function awaitsTyping(text: string, cursor: number): (problem: Problem) => boolean {
  const statement = statementAround(text, cursor);
  const typed = beingTyped(text, cursor);
  const isInStatement = ({ start }: Span) =>
    statement.start <= start && (start < statement.end || start === text.length);
  const touchesTyped = ({ start, end }: Span) => start <= typed.end && typed.start <= end;
  return ({ span, related, isUnfinished }) =>
    (isUnfinished && isInStatement(span)) || [span, ...related].some(touchesTyped);
}

/**
 * The last word before the cursor on its line, or the whole call if its brackets are open, and the
 * brackets and quotes that the editor has closed after it.
 */
function beingTyped(text: string, cursor: number): Span {
  const from = openBrackets(text, cursor)[0] ?? cursor;
  let start = from;
  while (/[ \t]/.test(text.charAt(start - 1))) start -= 1;
  while (/\S/.test(text.charAt(start - 1))) start -= 1;
  let end = cursor;
  while (/[ \t)\]"]/.test(text.charAt(end))) end += 1;
  return { start, end };
}

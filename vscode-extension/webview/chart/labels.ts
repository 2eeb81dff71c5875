/** Fits text to a number of characters. */

export function cut(text: string, most: number): string {
  const characters = Array.from(text);
  return characters.length <= most ? text : `${characters.slice(0, most - 1).join("")}…`;
}

/** Where it is narrow, the values go under the name: they tell `client(1)` from `client(2)`. */
export function headingLines(label: string, most: number): string[] {
  const parting = label.search(/[( ]/);
  if (label.length <= most || parting <= 0) return [cut(label, most)];
  return [cut(label.slice(0, parting), most), cut(label.slice(parting).trim(), most)];
}

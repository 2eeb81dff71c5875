/** Which packages are unfolded and which one is chosen, and what the keys of a tree do to that. */

import type { Package } from "../../src/explain/explanation";

export interface Row {
  package: Package;
  /** The way down from the root, which outlasts most edits. */
  path: string;
  depth: number;
  parent: Row | undefined;
  parts: Row[];
}

function rowOf(node: Package, parent?: Row, index = 0): Row {
  const path = parent ? `${parent.path}.${index}` : "root";
  const row: Row = { package: node, path, depth: parent ? parent.depth + 1 : 0, parent, parts: [] };
  row.parts = node.parts.map((part, number) => rowOf(part, row, number));
  return row;
}

function rowsUnder(root: Row, isEntered: (row: Row) => boolean): Row[] {
  const [found, pending] = [[] as Row[], [root]];
  for (let row = pending.pop(); row; row = pending.pop()) {
    found.push(row);
    if (isEntered(row)) for (const part of row.parts.toReversed()) pending.push(part);
  }
  return found;
}

/** Parts are solved before what holds them, so this is the one that the banner speaks of. */
function firstFailure(root: Row): Row | undefined {
  const hasFailure = (row: Row) => row.package.status !== "solved";
  let failure: Row | undefined;
  for (let row = [root].find(hasFailure); row; row = row.parts.find(hasFailure)) failure = row;
  return failure;
}

export class Outline {
  private readonly root: Row;
  private readonly unfolded: Set<string>;
  readonly failure: Row | undefined;
  chosen: Row;

  /** Opens at the failure or at the result, unless it continues `before` and has no new failure. */
  constructor(tree: Package, before?: Outline) {
    this.root = rowOf(tree);
    this.unfolded = new Set(before?.unfolded);
    const rows = rowsUnder(this.root, () => true);
    this.failure = firstFailure(this.root);
    const kept = rows.find(({ path }) => path === before?.chosen.path);
    const isNewFailure = this.failure && this.failure.path !== before?.failure?.path;
    this.chosen = (isNewFailure ? this.failure : kept) ?? this.root;
    if (this.chosen === kept && !isNewFailure) return;
    for (let row: Row | undefined = this.chosen; row; row = row.parent) this.unfolded.add(row.path);
    // A package with one part says little by itself.
    for (let row = this.root; !this.failure && row.parts.length === 1 && row.parts[0];) {
      row = row.parts[0];
      this.unfolded.add(row.path);
    }
  }

  get visible(): Row[] {
    return rowsUnder(this.root, (row) => this.isUnfolded(row));
  }

  isUnfolded({ path }: Row): boolean {
    return this.unfolded.has(path);
  }

  toggle({ path }: Row): void {
    if (!this.unfolded.delete(path)) this.unfolded.add(path);
  }

  unfoldChosen(): void {
    for (const { path } of rowsUnder(this.chosen, () => true)) this.unfolded.add(path);
  }

  foldAll(): void {
    this.unfolded.clear();
    this.chosen = this.root;
  }

  /** Says whether the key is one of a tree's. */
  press(key: string): boolean {
    const { chosen, visible } = this;
    const isOpen = this.isUnfolded(chosen);
    const moves = new Map([
      ["ArrowDown", visible[visible.indexOf(chosen) + 1]],
      ["ArrowUp", visible[visible.indexOf(chosen) - 1]],
      ["ArrowRight", chosen.parts[0]],
      ["ArrowLeft", chosen.parent],
      ["Home", visible[0]],
      ["End", visible.at(-1)],
    ]);
    if (key === " " || key === (isOpen ? "ArrowLeft" : "ArrowRight")) this.toggle(chosen);
    else if (key === "*") this.unfoldChosen();
    else if (moves.has(key)) this.chosen = moves.get(key) ?? chosen;
    else return false;
    return true;
  }
}

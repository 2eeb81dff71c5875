/** The terminals that runs share, by their numbers. 0 is the console. */

import { setTimeout as sleep } from "node:timers/promises";
import * as vscode from "vscode";
import { type Controls, Screen } from "./screen";

/** Any more in a row would be too narrow, so the next starts a new row. */
const SIDE_BY_SIDE = 4;
export const MOST_TERMINALS = 31;
/** Lets the terminals that a program opens together be arranged together. */
const GATHERING_MS = 20;

function rowOf(number: number): number {
  return Math.floor(number / SIDE_BY_SIDE);
}

export class Screens implements vscode.Disposable {
  private readonly screens = new Map<number, Screen>();
  private readonly used = new Set<number>();
  private arranging = Promise.resolve();

  constructor(private readonly controls: Omit<Controls, "closed">) {}

  /** The screen that was last typed in or shown, unless that was a terminal of someone else's. */
  get activeNumber(): number | undefined {
    const { activeTerminal } = vscode.window;
    const found = [...this.screens].find(([, { pane }]) => pane.terminal === activeTerminal);
    return activeTerminal && found?.[0];
  }

  has(terminal: vscode.Terminal): boolean {
    return [...this.screens.values()].some((screen) => screen.pane.terminal === terminal);
  }

  /** Undefined if this run has not opened it, or the user has closed it. */
  get(number: number): Screen | undefined {
    return this.used.has(number) ? this.screens.get(number) : undefined;
  }

  show(number: number, takesFocus: boolean): void {
    this.arranging = this.arranging.then(() => this.get(number)?.pane.terminal?.show(!takesFocus));
  }

  /** Turns to a screen in another row, unless one in the row on show is waiting too. */
  turnTo(number: number): void {
    const row = this.activeNumber === undefined ? undefined : rowOf(this.activeNumber);
    if (row === undefined || row === rowOf(number)) return;
    const inRow = [...this.screens].filter(([other]) => rowOf(other) === row);
    if (!inRow.some(([, screen]) => screen.isWaiting)) this.show(number, true);
  }

  /** Empties them all for a new run. */
  clear(): void {
    this.used.clear();
    for (const screen of this.screens.values()) screen.clear();
  }

  open(number: number): Screen {
    const screen = this.screens.get(number) ?? this.create(number);
    if (!this.used.has(number)) {
      this.used.add(number);
      screen.begin();
      if (number > 0) screen.remark(`Terminal ${number}`);
    }
    return screen;
  }

  endAll(): void {
    for (const screen of this.screens.values()) screen.end();
  }

  /** Closes the terminals that an earlier run left, and that this one has not opened. */
  closeUnused(): void {
    for (const [number, screen] of this.screens) {
      if (this.used.has(number)) continue;
      this.screens.delete(number);
      screen.dispose();
    }
  }

  dispose(): void {
    this.used.clear();
    this.closeUnused();
  }

  private create(number: number): Screen {
    const name = number === 0 ? "MPL console" : `MPL ${number}`;
    const closed = () => {
      if (this.screens.get(number) !== screen) return;
      this.screens.delete(number);
      if (screen.isInUse) this.controls.stop();
      screen.dispose();
    };
    const screen: Screen = new Screen(name, { ...this.controls, closed });
    this.screens.set(number, screen);
    this.arrangeSoon();
    return screen;
  }

  private arrangeSoon(): void {
    this.arranging = this.arranging.then(() => sleep(GATHERING_MS)).then(() => this.arrange());
  }

  /**
   * VS Code splits an extension's terminal only for another that is made in the same moment. So a
   * row that gains a screen gets new terminals for all of its screens.
   */
  private async arrange(): Promise<void> {
    const all = [...this.screens].sort(([a], [b]) => a - b);
    const active = this.activeNumber;
    const grown = all.filter(([, { pane }]) => !pane.terminal).map(([number]) => rowOf(number));
    for (const row of new Set(grown)) {
      const panes = all.filter(([number]) => rowOf(number) === row).map(([, { pane }]) => pane);
      await Promise.all(panes.map((pane, index) => pane.replace(panes[index - 1]?.terminal)));
    }
    if (grown.length > 0 && active !== undefined) this.screens.get(active)?.pane.terminal?.show();
  }
}

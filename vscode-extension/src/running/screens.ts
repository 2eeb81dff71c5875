/** The terminals that runs share, by their numbers. 0 is the console. */

import * as vscode from "vscode";
import { type Controls, Screen } from "./screen";

/** Any more in a row would be too narrow, so the next starts a new group. */
const SIDE_BY_SIDE = 4;
export const MOST_TERMINALS = 31;

export class Screens implements vscode.Disposable {
  private readonly screens = new Map<number, Screen>();
  private readonly used = new Set<number>();

  constructor(private readonly controls: Omit<Controls, "closed">) {}

  has(terminal: vscode.Terminal): boolean {
    return [...this.screens.values()].some((screen) => screen.terminal === terminal);
  }

  /** Undefined if this run has not opened it, or the user has closed it. */
  get(number: number): Screen | undefined {
    return this.used.has(number) ? this.screens.get(number) : undefined;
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
    const group = (other: number) => Math.floor(other / SIDE_BY_SIDE);
    const neighbours = [...this.screens.keys()].filter((other) => group(other) === group(number));
    const beside = this.screens.get(Math.max(...neighbours));
    const name = number === 0 ? "MPL console" : `MPL terminal ${number}`;
    const closed = () => {
      if (this.screens.get(number) !== screen) return;
      this.screens.delete(number);
      if (screen.isInUse) this.controls.stop();
      screen.dispose();
    };
    const screen: Screen = new Screen(name, beside, { ...this.controls, closed });
    this.screens.set(number, screen);
    return screen;
  }
}

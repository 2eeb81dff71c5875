/** Programs to run. */

import { readFileSync } from "node:fs";

const CONSOLE = `coprotocol S => Console =
    IntConsoleGet :: S => Put(Int | S)
    IntConsolePut :: S => Get(Int | S)
    ConsoleClose :: S => TopBot
`;

const SHOW = `proc show :: Int | Console => =
    n | console => -> on console do
        hput IntConsolePut
        put n
        hput ConsoleClose
        halt
`;

export const SHARES = "fun share :: Int -> Int =\n    people -> 12 / people\n";

export const DIVIDING = `include Shares
${CONSOLE}${SHOW}
proc run :: | Console => =
    | console => -> do
        hput IntConsoleGet on console
        get people on console
        show(Shares.share(people) | console => )
`;

const askingOn = (terminal: string) => `        on ${terminal} do
            hput StringTerminalGet
            get _
            hput StringTerminalClose
            close
`;

export const FOUR_TERMINALS = `${CONSOLE}${SHOW}
protocol Window => S =
    StringTerminalGet :: Get([Char] | S) => S
    StringTerminalClose :: TopBot => S

proc run :: | Console => Window, Window, Window, Window =
    | console => a, b, c, d -> do
${["a", "d", "b", "c"].map(askingOn).join("")}        show(4 | console => )
`;

export const COUNTING = `${CONSOLE}
proc count :: Int | Console => =
    n | console => -> do
        hput IntConsolePut on console
        put n on console
        count(n + 1 | console => )

proc run :: | Console => =
    | console => -> count(0 | console => )
`;

const serving = (line: string) => `        get id on ${line}
        put 100 + id on ${line}
        close ${line}
`;

export const SIX_CLIENTS = `${CONSOLE}${SHOW}
proc client :: Int | => Put(Int | Get(Int | TopBot)) =
    id | => line -> on line do
        put id
        get _ticket
        halt

proc pair =
    id | => both -> fork both as
        left -> client(id | => left)
        right -> client(id + 1 | => right)

proc serveAll =
    | a, b, c, d, e, f, console => -> do
${["a", "b", "c", "d", "e", "f"].map(serving).join("")}        show(6 | console => )

proc server =
    | low, middle, high, console => -> do
        split low into a, b
        split middle into c, d
        split high into e, f
        race
            a -> serveAll( | a, b, c, d, e, f, console => )
            f -> serveAll( | f, b, c, d, e, a, console => )

proc run :: | Console => =
    | console => -> plug
        pair(1 | => low)
        pair(3 | => middle)
        pair(5 | => high)
        server( | low, middle, high, console => )
`;

/** Each waits for its neighbour, and two have values that look like markup. */
export const DEADLOCK = `${CONSOLE}${SHOW}
proc courier =
    _name | from => to -> do
        get n on from
        close from
        put n + 1 on to
        halt to

proc seller =
    | => goods, till -> do
        put "<b>Pay &amp; go</b>" on till
        get money on till
        close till
        put money on goods
        halt goods

proc buyer =
    | till, parcel, console => -> do
        get _demand on till
        get apples on parcel
        close parcel
        put apples on till
        close till
        show(apples | console => )

proc run :: | Console => =
    | console => -> plug
        seller( | => goods, till)
        courier("<i>" | goods => parcel)
        buyer( | till, parcel, console => )
`;

export const MILLION = `${CONSOLE}${SHOW}
protocol Stream => S =
    Item :: Put(Int | S) => S
    Done :: TopBot => S

proc source :: Int | => Stream =
    0 | => out -> do
        hput Done on out
        halt out
    n | => out -> do
        hput Item on out
        put n on out
        source(n - 1 | => out)

proc sink :: Int | Stream, Console => =
    count | items, console => -> hcase items of
        Item -> do
            get _ on items
            sink(count + 2 | items, console => )
        Done -> do
            close items
            show(count | console => )

proc run :: | Console => =
    | console => -> plug
        source(500000 | => items)
        sink(0 | items, console => )
`;

/** The reader's file at the tutorial's end: code is added to it, and a diff is applied. */
export function tutorialProgram(): string {
  const blocks = readFileSync("../docs/tutorial.md", "utf8").matchAll(
    /^```(mpl|diff)\n([^]*?)^```$/gm,
  );
  let program = "";
  for (const [, kind, block = ""] of blocks) {
    const without = (sign: RegExp) => block.replace(sign, "").replace(/^./gm, "");
    program =
      kind === "mpl"
        ? `${program}\n${block}`.trimStart()
        : program.replace(without(/^\+.*\n/gm), () => without(/^-.*\n/gm));
  }
  return program;
}

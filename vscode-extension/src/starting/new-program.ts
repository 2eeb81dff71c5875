/** "MPL: New MPL Program". */

import * as vscode from "vscode";

/** It includes nothing, so that it runs before it has been saved. */
const PROGRAM = `-- Press F5 to run this program.

-- What a program can ask of the console.
coprotocol S => Console =
    ConsolePut :: S => Get([Char] | S)
    ConsoleGet :: S => Put([Char] | S)
    ConsoleClose :: S => TopBot

-- A program starts at \`run\`.
proc run :: | Console => =
    | console => -> do
        hput ConsolePut on console
        put "What is your name?" on console
        hput ConsoleGet on console
        get name on console
        hput ConsolePut on console
        put "Hello, " ++ name ++ "!" on console
        hput ConsoleClose on console
        halt console
`;

export async function newProgram(): Promise<void> {
  const document = await vscode.workspace.openTextDocument({ language: "mpl", content: PROGRAM });
  await vscode.window.showTextDocument(document);
}

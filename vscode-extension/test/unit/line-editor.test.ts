import assert from "node:assert/strict";
import { test } from "node:test";
import { setImmediate as tick } from "node:timers/promises";
import { Terminal } from "@xterm/headless";
import { LineEditor } from "../../src/running/line-editor";

const [UP, LEFT, HOME, BACKSPACE] = ["\x1b[A", "\x1b[D", "\x1b[H", "\x7f"];

/** A line editor on the terminal that VS Code uses, twelve columns wide. */
function typing(history: string[] = []) {
  const terminal = new Terminal({ cols: 12, rows: 8, allowProposedApi: true });
  const heard: string[] = [];
  const typist = {
    line: (text: string) => heard.push(text),
    endOfInput: () => heard.push("<end>"),
    interrupt: () => heard.push("<interrupt>"),
  };
  const editor = new LineEditor((text) => terminal.write(text), typist, history);
  editor.resize(terminal.cols);
  editor.prompt("> ");
  async function type(...keys: string[]) {
    for (const key of keys) editor.type(key);
    await tick();
  }
  async function screen() {
    await new Promise<void>((done) => terminal.write("", done));
    const { active } = terminal.buffer;
    const row = (_: unknown, y: number) => active.getLine(y)?.translateToString(true);
    return Array.from({ length: active.length }, row).join("|").replace(/\|+$/, "");
  }
  return { editor, heard, type, screen };
}

test("a line can be edited, with wide characters too", async () => {
  const { heard, type, screen } = typing();
  await type("n😀x", BACKSPACE, LEFT, "日", HOME, "A", "\r");
  assert.deepEqual(heard, ["An日😀"]);
  assert.match(await screen(), /^> An日/);
});

test("output goes above a half-typed line, even one that has wrapped", async () => {
  const { editor, heard, type, screen } = typing();
  await type("abcdefghijklm", LEFT);
  editor.print("one\ntwo\n");
  editor.print("three\n");
  await type("-");
  assert.equal(await screen(), "one|two|three|> abcdefghij|kl-m");
  await type("\r");
  assert.deepEqual(heard, ["abcdefghijkl-m"]);
});

test("pasted lines arrive one by one, and the next run remembers them", async () => {
  const history: string[] = [];
  const [first, second] = [typing(history), () => typing(history)];
  await first.type("a\rb\r\nc\r");
  assert.deepEqual(first.heard, ["a", "b", "c"]);
  const { heard, type } = second();
  await type(UP, UP, "\r");
  assert.deepEqual(heard, ["b"]);
});

test("Ctrl+C interrupts, also after Ctrl+D, and Ctrl+Z does nothing", async () => {
  const { heard, type } = typing();
  await type("\x1a", "\x03", "\x04");
  await type("\x03");
  assert.deepEqual(heard, ["<interrupt>", "<end>", "<interrupt>"]);
});

test("closing leaves no prompt, and is no end of input", async () => {
  const { editor, heard, type, screen } = typing();
  editor.print("said\n");
  await type("half");
  editor.close();
  assert.deepEqual([await screen(), heard], ["said", []]);
});

/** Runs the grammars through VS Code's own TextMate engine. */

import { readFileSync } from "node:fs";
import { createOnigScanner, createOnigString, loadWASM } from "vscode-oniguruma";
import { INITIAL, parseRawGrammar, Registry } from "vscode-textmate";
import manifest from "../../package.json";

export interface Token {
  text: string;
  scopes: string[];
}

const { grammars } = manifest.contributes;
// Markdown's own grammar is part of VS Code; an empty one is enough to inject into.
const MARKDOWN = '{"scopeName": "text.html.markdown", "patterns": []}';

const registry = new Registry({
  onigLib: loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"))).then(
    () => ({
      createOnigScanner,
      createOnigString,
    }),
  ),
  loadGrammar(scope) {
    const file = grammars.find(({ scopeName }) => scopeName === scope)?.path;
    return Promise.resolve(
      parseRawGrammar(file ? readFileSync(file, "utf8") : MARKDOWN, "grammar.json"),
    );
  },
  getInjections: (scope) =>
    grammars.filter(({ injectTo }) => injectTo?.includes(scope)).map(({ scopeName }) => scopeName),
});

/** The tokens that are not blank. */
export async function tokenize(source: string, scope = "source.mpl"): Promise<Token[]> {
  const grammar = await registry.loadGrammar(scope);
  if (!grammar) throw new Error(`No grammar for ${scope}`);
  let state = INITIAL;
  return source.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens
      .map(({ startIndex, endIndex, scopes }) => ({
        text: line.slice(startIndex, endIndex),
        scopes,
      }))
      .filter(({ text }) => !/^[ \t\r]*$/.test(text));
  });
}

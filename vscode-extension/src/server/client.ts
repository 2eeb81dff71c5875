import { LanguageClient, type StaticFeature } from "vscode-languageclient/node";
import { contributes } from "../../package.json";

/** The library announces only LSP's token types, and the server sends none that is unannounced. */
const OWN_TOKEN_TYPES: StaticFeature = {
  fillClientCapabilities({ textDocument }) {
    textDocument?.semanticTokens?.tokenTypes.push(
      ...contributes.semanticTokenTypes.map(({ id }) => id),
    );
  },
  getState: () => ({ kind: "static" }),
  initialize: () => undefined,
  clear: () => undefined,
};

export class Client extends LanguageClient {
  protected override registerBuiltinFeatures(): void {
    super.registerBuiltinFeatures();
    this.registerFeature(OWN_TOKEN_TYPES);
  }

  /** Logs without pop-ups: the library would raise several for the one failure that we report. */
  override error(message: string, data?: unknown): void {
    super.error(message, data, false);
  }
}

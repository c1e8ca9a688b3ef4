import type { ClientFacts } from "../dialects/facts/client.js";
import type { Command } from "../script/commands.js";

/** Settings that describe the script's own text, and so must describe ours: UTF-8, in SQL dialect 3. */
const ABOUT_THE_TEXT = new Set(["encoding", "sqlDialect"]);

/** Says one client's commands in another's words. */
export class CommandTranslator {
  private isEncodingSet = false;

  constructor(
    private readonly source: ClientFacts,
    private readonly target: ClientFacts,
  ) {}

  /** The target's commands that do the same, if it has any. */
  translate(command: Command): string[] | undefined {
    const { effect, text } = command;
    const { spelling } = this.target;
    const respelled = spelling[effect];
    this.isEncodingSet ||= effect === "encoding";
    if (this.source !== this.target || ABOUT_THE_TEXT.has(effect)) return respelled ? [respelled] : undefined;

    // The encoding only takes hold at the next connection.
    const connects = effect === "connect" || effect === "createDatabase";
    if (!connects || this.isEncodingSet || !spelling.encoding) return [text];
    this.isEncodingSet = true;
    return [spelling.encoding, text];
  }
}

import type { ClientFacts } from "../dialects/facts/client.js";
import { commandOf, defaultCharacterSetOf, encodingOf } from "./commands.js";
import { ScriptReader } from "./reader.js";

/** Turns bytes into text, with U+FFFD for those that mean nothing in it. */
export interface CodePage {
  write(bytes: Uint8Array): string;
  end(): string | undefined;
}

/** The user's word on the encoding. It never overrules a byte-order mark. */
export interface GivenEncoding {
  readonly name: string;
  /** Only for a script that does not tell its own: the files of a folder are often saved in several ways. */
  readonly isFallback: boolean;
}

export interface DecoderSettings {
  readonly client: ClientFacts;
  readonly encoding?: GivenEncoding;
  readonly codePage?: (name: string) => CodePage | undefined;
  /** Told when the bytes and the declared encoding seem to disagree. */
  readonly onDoubt?: (message: string) => void;
}

export class EncodingError extends Error {
  constructor(
    message: string,
    /** The chunk that holds the fault. */
    readonly bytes?: Uint8Array,
  ) {
    super(message);
  }
}

type Decode = (bytes: Uint8Array, isLast: boolean) => { text: string; isWhole: boolean };

/** How far into a script its SET NAMES is looked for. */
const HEAD_LENGTH = 64 * 1024;
const UNDECLARED = /^(NONE|OCTETS|ASCII|ASCII7|USASCII)$/i;

/** The label that TextDecoder knows, if `name` is a form of Unicode. */
export function unicodeLabel(name: string): string | undefined {
  const plain = name.toLowerCase().replace(/[-_]/g, "");
  if (/^(utf8|unicodefss|utffss|sqltext)$/.test(plain)) return "utf-8";
  return /^(utf16|ucs2)(le)?$/.test(plain) ? "utf-16le" : plain === "utf16be" ? "utf-16be" : undefined;
}

/** UTF-16 shows without its mark too, as SQL is mostly ASCII and half of those bytes are zero. */
function markedEncoding([a, b, c, d]: Uint8Array): string | undefined {
  if (a === 0xef && b === 0xbb && c === 0xbf) return "UTF-8";
  if (a === 0xff && b === 0xfe) return c === 0 && d === 0 ? "UTF-32LE" : "UTF-16LE";
  if (a === 0 && b === 0 && c === 0xfe && d === 0xff) return "UTF-32BE";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return "UTF-16BE";
  return a && b === 0 && c && d === 0 ? "UTF-16LE" : undefined;
}

function joined(first: Uint8Array, second: Uint8Array): Uint8Array {
  if (!first.length) return second;
  const both = new Uint8Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

function upToFault(text: string): { text: string; isWhole: boolean } {
  const fault = text.indexOf("\ufffd");
  return fault < 0 ? { text, isWhole: true } : { text: text.slice(0, fault), isWhole: false };
}

function unicode(label: string): Decode {
  const decoder = new TextDecoder(label, { fatal: true });
  return (bytes, isLast) => {
    try {
      return { text: decoder.decode(bytes, { stream: !isLast }), isWhole: true };
    } catch {
      // The first character may be the rest of one that began in the chunk before.
      const text = new TextDecoder(label).decode(bytes).replace(/^\ufffd{1,3}/, "");
      return { text: upToFault(text).text, isWhole: false };
    }
  };
}

const lenient = new TextDecoder("utf-8", { ignoreBOM: true });
const isAscii = (text: string): boolean => !/[\u0080-\uffff]/.test(text);

/** Decodes a script by its byte-order mark, the given encoding, or its own SET NAMES; else as UTF-8. */
export class ScriptDecoder {
  /** Undefined while all has been ASCII, which needs no choice. */
  private chosen?: { name: string; decode: Decode };
  private held: Uint8Array = new Uint8Array();
  private head = "";

  constructor(
    private readonly settings: DecoderSettings,
    /** The last SET NAMES that the script has come to. */
    public declared?: string,
  ) {}

  /** Yields the text up to the first bytes that fit no encoding, and then throws an EncodingError. */
  *decode(chunk: Uint8Array, isLast: boolean): Generator<string> {
    const bytes = joined(this.held, chunk);
    this.held = new Uint8Array();
    if (!this.chosen) {
      const marked = this.head ? undefined : markedEncoding(bytes);
      const text = lenient.decode(bytes);
      const isPlain = !marked && isAscii(text);
      if (!isLast && bytes.length < (isPlain ? (this.head ? 0 : 4) : HEAD_LENGTH)) {
        this.held = bytes;
        return;
      }
      if (this.head.length < HEAD_LENGTH) this.head += text;
      if (isPlain) return yield text;
      const name = marked ?? this.choose(bytes, isLast);
      const decode = this.decoderOf(name);
      if (!decode) throw new EncodingError(`the encoding ${name} is not known`);
      this.chosen = { name, decode };
    }
    const { text, isWhole } = this.chosen.decode(bytes, isLast);
    yield text;
    if (!isWhole) throw new EncodingError(`these bytes are not ${this.chosen.name} text`, bytes);
  }

  /** Takes note of a SET NAMES that the script has come to. */
  declare(name: string): void {
    const { chosen, declared, settings } = this;
    if (settings.encoding?.isFallback === false || UNDECLARED.test(name) || name === declared) return;
    this.declared = name;
    if (chosen && !unicodeLabel(chosen.name) && chosen.name !== name) {
      settings.onDoubt?.(`the script also says SET NAMES ${name}, but all of it is read as ${chosen.name}`);
    }
  }

  private choose(bytes: Uint8Array, isLast: boolean): string {
    const { encoding, onDoubt } = this.settings;
    // Text in a code page is hardly ever valid UTF-8 by chance.
    const isUtf8 = unicode("utf-8")(bytes, isLast).isWhole;
    const { names, databaseDefault } = this.declarations();
    const declaredPage = names && !unicodeLabel(names) ? names : undefined;
    if (encoding?.isFallback === false) {
      const likely = isUtf8 ? "UTF-8" : declaredPage;
      if (likely && this.sample(likely, bytes) !== this.sample(encoding.name, bytes)) {
        onDoubt?.(`this seems to be ${likely}, but is read as ${encoding.name}`);
      }
      return encoding.name;
    }
    if (!isUtf8) return declaredPage ?? encoding?.name ?? names ?? databaseDefault ?? "UTF-8";
    if (declaredPage)
      onDoubt?.(`the script says SET NAMES ${declaredPage}, but is UTF-8 and is read as that`);
    return "UTF-8";
  }

  /** Two names may stand for one encoding, so they are compared by what they make of the bytes. */
  private sample(name: string, bytes: Uint8Array): string | undefined {
    return this.decoderOf(name)?.(bytes, false).text;
  }

  private declarations(): { names?: string; databaseDefault?: string } {
    const { client } = this.settings;
    const commands = [...new ScriptReader(client).end(this.head)].flatMap(
      (piece) => commandOf(piece, client) ?? [],
    );
    const firstOf = (names: (string | undefined)[]): string | undefined =>
      names.find((name) => name && !UNDECLARED.test(name));
    return {
      names: firstOf([...commands.map(encodingOf), this.declared]),
      databaseDefault: firstOf(commands.map(defaultCharacterSetOf)),
    };
  }

  private decoderOf(name: string): Decode | undefined {
    const label = unicodeLabel(name);
    if (label) return unicode(label);
    const page = this.settings.codePage?.(name);
    return page && ((bytes, isLast) => upToFault(page.write(bytes) + ((isLast && page.end()) || "")));
  }
}

import { afterEnclosed, afterTrivia } from "./scan.js";

const GAP = String.raw`(?:\s|--[^\r\n]*[\r\n]|/\*(?:[^*]|\*(?!/)){0,2000}\*/){1,200}`;
const ROUTINE =
  "PROCEDURE|FUNCTION|TRIGGER|PACKAGE|MODULE|SCHEMA|STATEMENT|METHOD|INSTANCE|STATIC|CONSTRUCTOR";
/** A space in the pattern stands for any white space and comments. */
const sticky = (pattern: string): RegExp => new RegExp(pattern.replaceAll(" ", GAP), "iy");

const COMPOUND = sticky(
  String.raw`(?:(?:CREATE|RECREATE|ALTER|CREATE OR (?:ALTER|REPLACE)) (?:${ROUTINE})|EXECUTE BLOCK|BEGIN(?! (?:WORK|TRANSACTION)\b|\s*;))\b|\w+\s*:\s*BEGIN\b`,
);
/** SQL/PSM's END IF. In PSQL the same two words are a block's end and the start of the next statement. */
const END_OF_CONTROL = sticky(
  String.raw`END (?:IF|WHILE|LOOP|REPEAT|FOR(?! (?:UPDATE|READ)\b))(?: (?:[\w$#\u00c0-\uffff]+|"[^"]*"))?(?: )?(?:;|$)`,
);
const END_WITH_NAME = sticky(String.raw`END (?:CASE|MODULE)\b`);
const BODY_START = sticky(String.raw`AS (?:DECLARE|BEGIN)\b`);
const NOT_CONTROL = sticky(String.raw`REPEAT\s*\(|IF (?:NOT )?EXISTS\b(?!\s*\()`);
/** Met inside a body, it shows that an END is missing; stopping there saves the statements that follow. */
const NEXT_DEFINITION = /(?<=[\r\n])(?:(?:RE)?CREATE|ALTER|SET\s+TERM\w*|EXECUTE\s+BLOCK)\s/iy;
const TOKEN = /[\w$#\u00c0-\uffff]+|['";]|--|\/\*/g;

function matchesAt(pattern: RegExp, text: string, at: number): boolean {
  pattern.lastIndex = at;
  return pattern.test(text);
}

/** Whether the statement that starts at `at` may hold semicolons of its own. */
export function mayBeCompound(text: string, at: number): boolean {
  return matchesAt(COMPOUND, text, at);
}

/** Follows the blocks of a PSQL or SQL/PSM routine, word by word. */
class Nesting {
  private readonly open: string[] = [];
  /** PSQL routines whose declarations have begun and whose body has not ended. */
  private bodiesDue = 0;

  constructor(
    private readonly text: string,
    private readonly bareBodies: boolean,
  ) {}

  get isComplete(): boolean {
    return this.open.length === 0 && this.bodiesDue <= 0;
  }

  /** Returns where to read on. */
  read(word: string, at: number): number {
    if (word === "END") return this.close(at);
    if (word === "AS" && !this.open.length && matchesAt(BODY_START, this.text, at)) this.bodiesDue++;
    else if (this.opens(word, at)) this.open.push(word);
    return at + word.length;
  }

  private opens(word: string, at: number): boolean {
    if (word === "BEGIN" || word === "CASE") return true;
    if (!this.bareBodies || this.open.includes("BEGIN")) return false;
    return /^(IF|DO|LOOP|REPEAT|MODULE)$/.test(word) && !matchesAt(NOT_CONTROL, this.text, at);
  }

  private close(at: number): number {
    const { text, open } = this;
    const endsControl = matchesAt(END_OF_CONTROL, text, at);
    const isNamed = endsControl || matchesAt(END_WITH_NAME, text, at);
    if (!(endsControl && open.includes("BEGIN")) && open.pop() === "BEGIN" && !open.length) this.bodiesDue--;
    const next = at + "END".length;
    // Stepping into the second word keeps it from being read as an opener.
    return isNamed ? afterTrivia(text, next) + 1 : next;
  }
}

/** The semicolon that ends a routine written with neither SET TERM nor `@` around it, or -1. */
export function findRoutineEnd(text: string, from: number, bareBodies: boolean): number {
  const nesting = new Nesting(text, bareBodies);
  for (let next = from; next >= 0;) {
    TOKEN.lastIndex = next;
    const match = TOKEN.exec(text);
    if (!match) break;
    const { 0: token, index: at } = match;
    next = at + token.length;
    if (token === ";") {
      if (nesting.isComplete || matchesAt(NEXT_DEFINITION, text, afterTrivia(text, next))) return at;
    } else if (/^['"/-]/.test(token)) next = afterEnclosed(text, at);
    else if (token.length <= 6 && text[at - 1] !== ".") next = nesting.read(token.toUpperCase(), at);
  }
  return -1;
}

// Character sets go by Firebird's names, since it has the most.

export const UNICODE = "UTF8";
export const LATIN1 = "ISO8859_1";
export const OCTETS = "OCTETS";

const WIDTHS: Readonly<Record<string, number>> = {
  UTF8: 4,
  GB18030: 4,
  UNICODE_FSS: 3,
  SJIS_0208: 2,
  EUCJ_0208: 2,
  KSC_5601: 2,
  BIG_5: 2,
  GB_2312: 2,
  GBK: 2,
  CP943C: 2,
};

const ALIASES: Readonly<Record<string, string>> = {
  BINARY: OCTETS,
  USASCII: "ASCII",
  ASCII7: "ASCII",
  "UTF-8": UNICODE,
  UTF_FSS: "UNICODE_FSS",
  SQL_TEXT: "UNICODE_FSS",
  SJIS: "SJIS_0208",
  EUCJ: "EUCJ_0208",
  ANSI: LATIN1,
  LATIN1,
  LATIN2: "ISO8859_2",
  LATIN3: "ISO8859_3",
  LATIN4: "ISO8859_4",
  LATIN5: "ISO8859_9",
  LATIN7: "ISO8859_13",
  KSC5601: "KSC_5601",
  DOS_949: "KSC_5601",
  WIN_949: "KSC_5601",
  BIG5: "BIG_5",
  DOS_950: "BIG_5",
  WIN_950: "BIG_5",
  GB2312: "GB_2312",
  DOS_936: "GB_2312",
  WIN_936: "GB_2312",
};

const SINGLE_OCTET =
  /^(NONE|OCTETS|ASCII|CYRL|NEXT|KOI8[RU]|TIS620|WIN125[0-8]|ISO8859_([1-9]|13)|DOS(437|737|775|85[0278]|86[0-69]))$/;

/** The main name of a character set, or undefined if there is no such set. */
export function characterSetNamed(written: string): string | undefined {
  const name =
    ALIASES[written] ?? written.replace(/^(DOS|WIN)_/, "$1").replace(/^ISO-?8859-?(?=\d)/, "ISO8859_");
  return name in WIDTHS || SINGLE_OCTET.test(name) ? name : undefined;
}

/** The most octets that one character takes. */
export function widthOf(characterSet: string): number {
  return WIDTHS[characterSet] ?? 1;
}

export function isUnicode(characterSet: string): boolean {
  return characterSet === UNICODE || characterSet === "UNICODE_FSS";
}

/** Whether every character of the set is in Latin-1, with the same code. */
export function isWithinLatin1(characterSet: string): boolean {
  return characterSet === LATIN1 || characterSet === "ASCII";
}

/** Whether the set's codes are in the order of Unicode's. NONE is taken to hold UTF-8. */
export function hasUnicodeOrder(characterSet: string): boolean {
  return isUnicode(characterSet) || isWithinLatin1(characterSet) || characterSet === "NONE";
}

/** Whether `outer` is sure to have every character of `inner`. NONE takes any octets. */
export function includesSet(outer: string, inner: string): boolean {
  return outer === inner || inner === "ASCII" || isUnicode(outer) || outer === "NONE" || outer === "GB18030";
}

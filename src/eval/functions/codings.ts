import { type Implementation, type Implementations, strict } from "../evaluation.js";
import { fail, NotEvaluable } from "../failure.js";
import { hexOf, octetsOf, textOf, type Units, unitsOf } from "../strings/units.js";
import { integerValue } from "../value.js";

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const BASE64 = /^([A-Za-z\d+/]{4})*([A-Za-z\d+/]{2}==|[A-Za-z\d+/]{3}=)?$/;

function fromHex(text: string): Uint8Array {
  return /^([\da-f]{2})*$/i.test(text)
    ? octetsOf(text)
    : fail("22000", "the text is not pairs of hexadecimal digits");
}

function fromBase64(text: string): Uint8Array {
  return BASE64.test(text) ? Uint8Array.from(unitsOf(atob(text))) : fail("22000", "the text is not Base64");
}

/** The ELF hash, in 64 bits with a sign. */
function hash(octets: Units): bigint {
  return octets.reduce((sum, octet) => {
    const shifted = BigInt.asIntN(64, (sum << 4n) + BigInt(octet));
    const top = shifted & (-1n << 60n);
    return (shifted ^ (top >> 56n)) & ~top;
  }, 0n);
}

function uuidText(octets: Units): string {
  if (octets.length !== 16) fail("42000", "a UUID has 16 octets");
  return hexOf(octets).replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

const uuidOctets: Implementation = strict(([value]) => {
  const text = String(value).replace(/ +$/, "");
  return UUID.test(text) ? octetsOf(text.replaceAll("-", "")) : fail("42000", "the text is not a UUID");
});

export const codingImplementations: Implementations = {
  uuidOctets,
  uuidValue: uuidOctets,
  uuidText: strict(([octets]) => uuidText(unitsOf(octets))),
  uuidValueText: strict(([octets]) => uuidText(unitsOf(octets)).toLowerCase()),
  hash: strict(([octets]) => integerValue(hash(unitsOf(octets)))),
  hexEncode: strict(([octets]) => hexOf(unitsOf(octets))),
  hexDecode: strict(([text]) => fromHex(String(text))),
  base64Encode: strict(([octets]) => btoa(textOf(unitsOf(octets)))),
  base64Decode: strict(([text]) => fromBase64(String(text))),
  encodeOctets: strict(([octets, format]) => {
    if (format === "hex") return hexOf(unitsOf(octets)).toLowerCase();
    if (format === "base64") return btoa(textOf(unitsOf(octets))).replace(/.{76}/g, "$&\n");
    throw new NotEvaluable(`the format ${String(format)}`);
  }),
  decodeOctets: strict(([text, format]) => (format === "hex" ? fromHex : fromBase64)(String(text))),
};

import type { Piece } from "../script/reader.js";
import { masked, maskedMessage } from "../script/secrets.js";
import type { Verification, Verifier } from "../verify/index.js";

/** Verifies a piece, and takes its passwords out of what was found. */
export function checkPiece(verifier: Verifier, piece: Piece): Verification {
  const found = verifier.check(piece);
  if (masked(piece.text) === piece.text) return found;
  const mask = (_key: string, value: unknown): unknown =>
    typeof value === "string" ? maskedMessage(value, piece.text) : value;
  return JSON.parse(JSON.stringify(found, mask)) as Verification;
}

// Every stage copies nodes with `{ ...node }`. Where one such expression meets many kinds of node, Node 20 takes
// a slow path that `Object.assign` does not, and translation as a whole is a third slower.

/** Makes esbuild write each spread as a call of its own helpers. */
export const withoutSpread = { supported: { "object-rest-spread": false } };

/** Puts `Object.assign` in the place of those helpers. */
export function withFastSpread(code) {
  return code
    .replace(/^var __spreadValues = [^]*?^};/m, "var __spreadValues = Object.assign;")
    .replace(/^var __spreadProps = .*/m, "var __spreadProps = Object.assign;");
}

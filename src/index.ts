export type { Diagnostic, Severity } from "./diagnostics/diagnostic.js";
export { evaluate, type Evaluated, type EvaluateOptions } from "./evaluate.js";
export type { Dialect, Options, Overrides } from "./pipeline/options.js";
export type { StatementKind, TranslatedStatement, Translation } from "./pipeline/translation.js";
export type { Layout } from "./print/layout.js";
export { createTranslator, translate, translateStream, type Translator } from "./translator.js";
export { type Counterexample, type Unchecked, type Verification, verify } from "./verify/index.js";

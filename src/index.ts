export type { Diagnostic, Severity } from "./diagnostics/diagnostic.js";
export type { Dialect, Layout, Options, Overrides } from "./pipeline/options.js";
export type { StatementKind, TranslatedStatement, Translation } from "./pipeline/translation.js";
export { createTranslator, translate, translateStream, type Translator } from "./translator.js";

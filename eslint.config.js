import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/** A stage may import the stages before it, and none after it. */
const stages = [
  "ast",
  "diagnostics",
  "dialects",
  "script",
  "parse",
  "eval",
  "analyze",
  "rewrite",
  "print",
  "pipeline",
  "verify",
  "report",
  "cli",
];
const mayUseNode = ["cli"];
const noNode = { regex: "^node:", message: "The library also runs in a browser." };

function importsOf(stage, index) {
  const later = stages.slice(index + 1);
  const isBehindTranslator = index <= stages.indexOf("pipeline");
  const patterns = [
    ...(later.length
      ? [{ regex: `^(\\.\\./)+(${later.join("|")})/`, message: "Imports point one way." }]
      : []),
    ...(isBehindTranslator
      ? [{ regex: "^(\\.\\./)+translator\\.js$", message: "Imports point one way." }]
      : []),
    ...(mayUseNode.includes(stage) ? [] : [noNode]),
  ];
  return { files: [`src/${stage}/**`], rules: { "no-restricted-imports": ["error", { patterns }] } };
}

export default defineConfig(
  { ignores: ["dist", "src/parse/generated"] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    languageOptions: { globals: globals.node },
    rules: {
      "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true, argsIgnorePattern: "^_" }],
    },
  },
  {
    files: ["src/**"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  { files: ["src/*.ts"], rules: { "no-restricted-imports": ["error", { patterns: [noNode] }] } },
  stages.map(importsOf),
);

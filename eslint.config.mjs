import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

const WORDS = "/[A-Za-z]{2}/";
const toCatalogue = "Put the text in lib/messages/en, and fetch it with `t`.";

/** What a language other than English would trip over. */
const TEXT_RULES = [
  { selector: `JSXText[value=${WORDS}]:not([value=/^\\s*Muster\\s*$/])`, message: toCatalogue },
  {
    selector: `JSXAttribute[name.name=/^(aria-label|alt|label|placeholder|title)$/] > Literal[value=${WORDS}]`,
    message: toCatalogue,
  },
  {
    selector: "CallExpression:matches([callee.name=toast], [callee.object.name=toast]) > Literal:first-child",
    message: toCatalogue,
  },
  {
    selector: "CallExpression[callee.name=/^(t|rich|message)$/]:not(:function *)",
    message: "The reader's language is not known while a module loads. Keep the key, or use `withTexts`.",
  },
  {
    selector: "MemberExpression[property.name=toLowerCase][object.property.name=/^(singular|plural|label)$/]",
    message: "Not every language writes a noun in a sentence so. Use `nounsOf` or `nounOf`.",
  },
];

export default defineConfig(
  globalIgnores([".next", "dist", "muster-data", "test-results", "**/generated", "next-env.d.ts"]),
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["{app,components,lib,bin,scripts}/**/*.{ts,tsx,mjs}"],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/no-confusing-void-expression": "off",
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
    },
  },
  {
    files: ["{app,components,lib}/**/*.{ts,tsx}"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "no-restricted-syntax": ["error", ...TEXT_RULES],
    },
  },
  {
    files: ["{app,lib}/**/*.{ts,tsx}"],
    ignores: ["lib/resources/values/unicode.ts"],
    rules: {
      "no-restricted-properties": [
        "error",
        {
          property: "normalize",
          message: "It can take quadratic time. Use `normalised` from lib/resources/values/unicode.",
        },
      ],
    },
  },
  // The command builds its help as it starts, in the operator's one language.
  { files: ["lib/server/cli/main.ts"], rules: { "no-restricted-syntax": "off" } },
  { files: ["{app,components,lib/client}/**/*.{ts,tsx}"], extends: [reactHooks.configs.flat.recommended] },
  { files: ["tests/**/*.ts", "*.ts"], extends: [typescript.configs.recommended] },
);

import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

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
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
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
  { files: ["{app,components,lib/client}/**/*.{ts,tsx}"], extends: [reactHooks.configs.flat.recommended] },
  { files: ["tests/**/*.ts", "*.ts"], extends: [typescript.configs.recommended] },
);

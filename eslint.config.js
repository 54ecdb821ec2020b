import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist", "target", "test-results"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.browser } },
  // The syntax of the oldest browsers that we support, and of those that must be told that we do not.
  { files: ["www/**/*.js"], languageOptions: { ecmaVersion: 2022 } },
  {
    files: ["www/browser-check.js"],
    languageOptions: { ecmaVersion: 5, sourceType: "script" },
    rules: { "no-unused-vars": ["error", { caughtErrors: "none" }] },
  },
  { ignores: ["www/**"], languageOptions: { globals: globals.node } },
];

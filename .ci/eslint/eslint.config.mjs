import js from "@eslint/js";
import globals from "globals";

// The monitor's page runs in a browser, and any other script on Node.js.
const page = ["modules/*/src/main/resources/**/*.js"];

export default [
  // Scripts that only their shebang marks have no extension.
  { files: ["**/!(*.*)"] },
  js.configs.recommended,
  { rules: { "max-len": ["error", { code: 120 }] } },
  { files: page, languageOptions: { globals: globals.browser } },
  { ignores: page, languageOptions: { globals: globals.node } },
];

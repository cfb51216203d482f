// `npm run lint` runs this from the repository's root, so the patterns start there.

import js from "@eslint/js";
import globals from "globals";

const PAGES = "functions/assets/**/*.js";

export default [
  { ignores: ["**/target/", "**/.aws-sam/", "**/.venv/", "**/dist/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  { ignores: [PAGES], languageOptions: { globals: globals.node } },
  {
    files: [PAGES],
    languageOptions: { globals: globals.browser },
    rules: {
      "no-restricted-globals": ["error", "localStorage", "sessionStorage"],
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
          property,
          message: "Users' text must stay text: use textContent.",
        })),
      ],
    },
  },
];

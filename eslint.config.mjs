// The lint of the reports' scripts. A report joins its scripts into one page, so each may use the top-level names of the others.
import { readdirSync, readFileSync } from "node:fs";

const folder = "src/main/resources/org/replispark/output/report";
const shared = readdirSync(new URL(folder, import.meta.url))
  .filter((file) => file.endsWith(".js"))
  .flatMap((file) => [...readFileSync(new URL(`${folder}/${file}`, import.meta.url), "utf8").matchAll(/^(class|const|function|let) (\w+)/gm)])
  .map(([, keyword, name]) => [name, keyword === "let" ? "writable" : "readonly"]);
const browser = "Blob URL XMLSerializer addEventListener d3 document innerWidth setTimeout".split(" ").map((name) => [name, "readonly"]);

const mistakes = `array-callback-return no-cond-assign no-const-assign no-constant-binary-expression no-constant-condition no-dupe-args
  no-dupe-else-if no-dupe-keys no-duplicate-case no-eval no-fallthrough no-func-assign no-global-assign no-implied-eval no-invalid-regexp
  no-loss-of-precision no-new-func no-self-assign no-self-compare no-sparse-arrays no-template-curly-in-string no-undef no-unexpected-multiline
  no-unreachable no-unsafe-negation no-unsafe-optional-chaining no-useless-assignment no-useless-escape no-var prefer-const use-isnan valid-typeof`;

export default [
  {
    files: [`${folder}/*.js`],
    languageOptions: { ecmaVersion: 2022, sourceType: "script", globals: Object.fromEntries([...browser, ...shared]) },
    rules: {
      ...Object.fromEntries(mistakes.split(/\s+/).map((rule) => [rule, "error"])),
      eqeqeq: ["error", "always", { null: "ignore" }],
      "no-unused-vars": ["error", { vars: "local" }],
      // Users' text must stay text.
      "no-restricted-properties": ["error", ...["html", "innerHTML", "insertAdjacentHTML"].map((property) => ({ property }))],
    },
  },
];

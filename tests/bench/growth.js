import parser from "@typescript-eslint/parser";
import { Linter } from "eslint";
import stagean from "eslint-plugin-stagean";
import { row, samples } from "./measure.js";

const STAMP = `\`v1 kim 2027-01-05T09:30:00Z sha256:${"0".repeat(64)}\``;
const times = (n, piece) => Array.from({ length: n }, (_, index) => piece(index)).join("");
const inDoc = (text) => `/** ${text} */\nexport function a() {}`;

/** Each shape's smaller size, and its code at a given size. */
const SHAPES = {
  "members in a class": [
    500,
    (n) =>
      `/** @NoDocs @StubCode */ export class A {\n${times(n, (i) => `/** @CompleteApi @DraftTests */\nm${i}() {\n// TODO: x\n}\n`)}}`,
  ],
  "decorated members": [
    500,
    (n) =>
      `import { NoCode, CompleteApi } from "stagean-annotations";\nexport class A {\n${times(n, (i) => `@NoCode @CompleteApi m${i}() {}\n`)}}`,
  ],
  overloads: [
    500,
    (n) =>
      `${times(n, (i) => `/** @DraftCode @CompleteDocs */\nexport function a(x: ${i}): void;\n`)}export function a() {}`,
  ],
  "tags in a comment": [
    1000,
    (n) =>
      inDoc(
        times(n, (i) => `\n * @CompleteApi @CodeIssue: [2020-01-01] ${i} @DraftTest @DraftDocs\n * @Cleared ${STAMP}`),
      ),
  ],
  "stacked comments": [
    500,
    (n) => `${times(n, () => "/** @NoDocs @CodeIssue */\n// @NoTests\n")}export function a() {}`,
  ],
  "TODOs in a function": [
    500,
    (n) => `export function a() {\n${times(n, (i) => `// TODO: ${i}\n// more\nb(); /* FIXME x */\n`)}}`,
  ],
  "TODOs on one line": [500, (n) => `export const a = { ${times(n, (i) => `/* TODO: x */ m${i}: 1, `)}};`],
  "placeholders in a function": [
    500,
    (n) =>
      `export function a() {\n${times(n, (i) => `// In a real app this is ${i}.\n// Mock data\nb({ c: ${i} });\n`)}}`,
  ],
  "dead controls in a component": [
    300,
    (n) =>
      `export const A = () => <div>\n${times(n, (i) => `<button>Go ${i}</button><a href="#" onClick={() => {}} />\n`)}</div>;`,
    "a.tsx",
  ],
  "buttons that share a handler": [
    300,
    (n) =>
      `export function A() {\nconst go = () => {\n${times(n, () => "console.log(1);\n")}};\nreturn <div>\n${times(n, (i) => `<button onClick={go}>Go ${i}</button>\n`)}</div>;\n}`,
    "a.tsx",
  ],
  "random keys in an object": [300, (n) => `export const a = {\n${times(n, (i) => `rate${i}: Math.random(),\n`)}};`],
  "controls in deep JSX": [
    30,
    (n) =>
      times(10, (i) => `const A${i} = () => ${times(n, () => "<div><button>Go</button>\n")}${"</div>".repeat(n)};\n`),
    "a.tsx",
  ],
  "fakes in a function": [
    300,
    (n) =>
      `export async function a() {\n${times(n, (i) => `const mockRow${i} = { a: 1, b };\nb(mockRow${i}, "your_api_key");\n// stagean-ignore: x\nb("Coming soon");\nawait sleep(900);\ntoast("Saved");\n`)}}`,
  ],
  "one long admission": [
    500,
    (n) => `export function a() {\n${times(n, () => "// Simulate the bank,\n// which would be slow.\n")}b();\n}`,
  ],
  nesting: [
    30,
    (n) =>
      times(
        20,
        (i) => `${times(n, () => `/** @CompleteTests @NoDocs */\nfunction a${i}() {\n// TODO: x\n`)}${"}".repeat(n)}\n`,
      ),
  ],
  "length of a text": [5000, (n) => inDoc(`@CompleteCode ${"No sort order is stable, or so ".repeat(n)}`)],
  "unclosed brackets, quotes and fences": [
    2000,
    (n) => inDoc(`@CompleteCode ${times(n, () => '{@link @NoDocs(" [a \\` "x\n * ```a\n * ')}`),
  ],
  "white space": [
    50_000,
    (n) =>
      `// eslint-disable-line a${" ".repeat(n)}x TODO\n${inDoc(`@CompleteCode a${" ".repeat(n)}b${" *".repeat(n)}${"\n".repeat(n / 10)}@NoDocs("${" ".repeat(n)}`)}`,
  ],
  "one long word": [
    50_000,
    (n) =>
      `// @NoDocs ${"a".repeat(n)}\n${inDoc(`@CompleteCode ${"a.".repeat(n)} ${"@".repeat(n)} @${"a-".repeat(n)}é ${"`".repeat(n)}`)}`,
  ],
};

const CONFIG = [
  stagean.configs.all,
  {
    files: ["*.ts", "*.tsx"],
    languageOptions: { parser },
    rules: { "stagean/no-untracked-todo": ["error", { autofix: true }], "stagean/require-stamp": "error" },
  },
];

function ruleTime(code, filename = "a.ts") {
  const linter = new Linter();
  const fatal = linter
    .verifyAndFix(code, CONFIG, { filename, stats: true, fix: false })
    .messages.find((message) => message.fatal);
  if (fatal) throw new Error(fatal.message);
  return Object.values(linter.getTimes().passes[0].rules).reduce((sum, { total }) => sum + total, 0);
}

export function growth() {
  for (const [name, [size, codeOf, file]] of Object.entries(SHAPES)) {
    const { large, small } = samples(() => ({
      large: ruleTime(codeOf(10 * size), file),
      small: ruleTime(codeOf(size), file),
    }));
    row(`Ten times the input: ${name}`, large, small, "the smaller input", 30);
  }
}

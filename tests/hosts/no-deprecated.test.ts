import { posix } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { corpus, linkedProject } from "../support/corpus.js";
import { ROOT } from "../support/project.js";
import { bin, run } from "../integration/support/run.js";

const DECLARATIONS = [
  ts.isFunctionDeclaration,
  ts.isClassDeclaration,
  ts.isInterfaceDeclaration,
  ts.isTypeAliasDeclaration,
  ts.isEnumDeclaration,
  ts.isVariableStatement,
  ts.isClassElement,
  ts.isTypeElement,
  ts.isEnumMember,
];

/** Puts both tags on every declaration outside a function. */
function marked(text) {
  const starts = [];
  const visit = (node) => {
    if (DECLARATIONS.some((is) => is(node))) starts.push(node.getStart());
    if (!ts.isBlock(node) && !ts.isArrowFunction(node)) node.forEachChild(visit);
  };
  visit(ts.createSourceFile("a.ts", text, ts.ScriptTarget.Latest, true));
  return starts.reduceRight((all, at) => `${all.slice(0, at)}\n/** @deprecated\n@DraftApi */\n${all.slice(at)}`, text);
}

/** Unfinished code may use anything, so the uses are those of an unmarked copy that imports from the marked one. */
function using(path, text) {
  const folder = posix.dirname(path);
  const library = (relative) => posix.relative(`/use/${folder}`, posix.join("/lib", folder, relative));
  return text.replace(/from '(\.[^']*)'/g, (_, relative) => `from '${library(relative)}'`);
}

function declares(node, name) {
  const isMember = ts.isClassElement(node) || ts.isParameter(node) || ts.isTypeElement(node);
  return (isMember && node.name?.getText() === name) || Boolean(node.forEachChild((child) => declares(child, name)));
}

// The ways in which the two rules differ on purpose.
const ONLY_THEIRS = {
  "the keyword in `super.x`": (node) => node.kind === ts.SyntaxKind.SuperKeyword,
  "an override or implementation of a marked member": (node) => declares(node.getSourceFile(), node.getText()),
};
const ONLY_OURS = {
  "a name that is an arrow function's whole body": (node) => node.parent.body === node,
  "a name inside a computed key": ({ parent }) =>
    ts.isComputedPropertyName(parent) || ts.isElementAccessExpression(parent),
  'the key in `Type["key"]`': ({ parent }) => ts.isLiteralTypeNode(parent),
  "a key of a literal that a generic function's callback returns": ({ parent }) =>
    ts.isObjectLiteralExpression(parent.parent) && ts.isArrowFunction(parent.parent.parent.parent),
  "a call of a call's result": ({ parent }) => ts.isCallExpression(parent) && parent.parent.expression === parent,
};

test("no-unfinished-use reports the places that no-deprecated does, but for the known differences", async () => {
  const files = corpus(["rxjs"])
    .filter(([path]) => path.includes("internal/") && !path.endsWith("umd.ts"))
    .map(([path, text]) => [path, text.replaceAll("@deprecated", "")]);
  const copies = new Map(files.map(([path, text]) => [`use/${path}`, using(path, text)]));
  const project = linkedProject(
    [
      ...files.map(([path, text]) => [`lib/${path}`, marked(text)]),
      ...copies,
      ["tsconfig.json", { compilerOptions: { strict: true, target: "es2022", module: "preserve", types: [] } }],
    ],
    `{ files: ["**/*.ts"], plugins: { stagean, ts: tseslint.plugin }, languageOptions: { parserOptions: { projectService: true } },
       rules: { "ts/no-deprecated": 1, "stagean/no-unfinished-use": 1 } }`,
  );
  const { status, stdout, stderr } = await run(project, [bin(ROOT, "eslint"), "use", "--format", "json"]);
  expect([status, stderr]).toEqual([0, ""]);

  const differences = new Set();
  let shared = 0;
  for (const { filePath, messages } of JSON.parse(stdout)) {
    const path = filePath.slice(project.length + 1);
    const file = ts.createSourceFile(path, copies.get(path), ts.ScriptTarget.Latest, true);
    const placesOf = (plugin) =>
      new Set(
        messages
          .filter(({ ruleId }) => ruleId?.startsWith(plugin))
          .map(({ line, column }) => file.getPositionOfLineAndCharacter(line - 1, column - 1)),
      );
    const [ours, theirs] = [placesOf("stagean/"), placesOf("ts/")];
    for (const at of new Set([...ours, ...theirs])) {
      if (ours.has(at) && theirs.has(at)) {
        shared += 1;
        continue;
      }
      const node = ts.getTokenAtPosition(file, at);
      const known = Object.values(ours.has(at) ? ONLY_OURS : ONLY_THEIRS);
      if (known.some((is) => is(node))) continue;
      const context = node.parent.parent.getText().slice(0, 60);
      differences.add(`${ours.has(at) ? "ours" : "theirs"} ${path}: ${node.getText()} in ${context}`);
    }
  }
  expect(shared).toBeGreaterThan(2000);
  expect([...differences]).toEqual([]);
});

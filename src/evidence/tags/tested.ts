import { resolve } from "node:path";
import { memoize } from "../../collections.js";
import type { Annotation } from "../../core/model/annotations.js";
import type { Model } from "../../core/model/model.js";
import { isSignature, type Element } from "../../core/outline/elements.js";
import { namedExportsOf, type NamedExport } from "../../core/outline/export-names.js";
import { testFilesOf } from "../../core/packages/test-files.js";
import { exportsTestedIn, type TestedExport } from "../suites/tested-exports.js";

/** The files that are themselves a component, which is their default export. */
const COMPONENT_FILE = /\.(?:vue|svelte|astro)$/;
/** The exports that are their own declaration, as in `export function a() {}`. */
const DECLARATION_TYPES = new Set(["FunctionDeclaration", "ClassDeclaration", "VariableDeclarator"]);

/** The `@NoTests` annotations of a file that a test shows to be false, each with the first such test. */
export function testsAgainstNoTests(model: Model): Map<Annotation, TestedExport> {
  const found = new Map<Annotation, TestedExport>();
  // A tag on one signature is left alone, as only the type checker knows which overload a test calls.
  const claims = new Set(model.claims.filter((each) => isNoTests(each) && !isSignature(each.element)));
  if (claims.size === 0) return found;

  const { cwd = ".", filename = "" } = model.parsed;
  const file = resolve(cwd, filename);
  const testFiles = testFilesOf(file);
  if (testFiles.length === 0) return found;

  const claimOn = new Map<NamedExport, Annotation>();
  for (const exported of exportsOfFile(file, model)) {
    const annotation = testsAnnotationOf(exported, model);
    if (annotation && claims.has(annotation)) claimOn.set(exported, annotation);
  }
  for (const testFile of testFiles) {
    for (const tested of exportsTestedIn(testFile, file, [...claimOn.keys()])) {
      const annotation = claimOn.get(tested.exported);
      if (annotation && !found.has(annotation)) found.set(annotation, tested);
    }
  }
  return found;
}

function isNoTests({ content, stage }: Annotation): boolean {
  return content === "Tests" && stage === "No";
}

/** A file's exports. A Vue, Svelte or Astro file is itself its default export, unless it names one. */
function exportsOfFile(file: string, { ast }: Model): NamedExport[] {
  const exports = namedExportsOf(ast);
  const isComponentImplied = COMPONENT_FILE.test(file) && !exports.some(({ name }) => name === "default");
  if (isComponentImplied) exports.push({ name: "default", local: undefined, node: ast });
  return exports;
}

/** The annotation that gives an export its Tests stage: on its declaration, on the code that exports it, or on the file. */
function testsAnnotationOf({ local, node }: NamedExport, { outline, cascade }: Model): Annotation | undefined {
  const { file } = outline;
  // The export is the component that the whole file is.
  if (node.type === "Program") return cascade.own(file, "Tests");
  // An export that only refers to a declaration, as `export { a }` does, may have its tag on `function a() {}`.
  const onlyRefers = !DECLARATION_TYPES.has(node.type);
  const declaration = onlyRefers ? declarationsIn(file).get(local) : undefined;
  const onDeclaration = declaration && cascade.own(declaration, "Tests");
  if (onDeclaration) return onDeclaration;

  // Otherwise the stage is that of the exporting statement, which may inherit it from the file.
  const [start] = node.range;
  const statement = file.childAt(start) ?? file;
  // An entry of `export { a }` or `module.exports = { a }` can have a tag of its own.
  const isListed = node.type === "ExportSpecifier" || node.type === "Property";
  const entry = isListed ? statement.childAt(start) : undefined;
  return cascade.resolve(entry ?? statement, "Tests").origin;
}

/** A file's top-level declarations by name. Of an overloaded function, it is the implementation. */
const declarationsIn = memoize((file: Element) => {
  const declarations = new Map<string | undefined, Element>();
  for (const element of file.children) {
    // `exports.a = …` and `interface A {}` have a name too, but are not the value that it refers to.
    const isAssignment = element.node.type === "ExpressionStatement";
    const isTypeOrNamespace = element.kind === "type" || element.kind === "namespace";
    if (isAssignment || isTypeOrNamespace) continue;
    for (const name of element.bindings) declarations.set(name, element);
  }
  return declarations;
});

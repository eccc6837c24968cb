import type { TSESTree } from "@typescript-eslint/utils";
import type { Node } from "../../core/outline/source.js";
import { calledName, memberPath, tagOf } from "../../core/outline/syntax.js";
import { importedNamesIn, loadedSpecifier, specifierIn, type Imported } from "./bindings.js";
import { liesWithin, rangeSkippedBy, testBlockOf, type TestBlock } from "./blocks.js";

/** An export of another module that a test file calls, constructs or renders. */
export interface RunImport extends Required<Imported> {
  /** The name that the test file calls it by. */
  readonly local: string;
}

/** What a test file does, leaving out its skipped tests. */
export interface Suite {
  /** Its tests, and the suites that hold one, in source order. */
  readonly blocks: readonly TestBlock[];
  readonly runs: readonly RunImport[];
  /** The specifiers of the modules that it mocks. */
  readonly mocked: readonly string[];
}

const RUNNING_TYPES = new Set(["CallExpression", "NewExpression", "JSXElement"]);
/** Calls that run their first argument, as in `render(Cart)`. */
const RENDERERS = new Set(["render", "renderHook", "mount", "shallowMount", "createElement"]);
/** The last name of `vi.mock`, `jest.doMock`, Node's `mock.module` and the like. */
const MOCKERS = new Set(["mock", "doMock", "unstable_mockModule", "module"]);

/** The tests of a file and what they run, given the nodes that `nodesOfTestFile` finds. */
export function suiteIn(nodes: readonly Node[]): Suite {
  const calls = nodes.filter((node) => node.type === "CallExpression");
  const declared = calls.map(testBlockOf).filter((block) => block !== undefined);
  const skipped = calls.map((call) => rangeSkippedBy(call, declared)).filter((range) => range !== undefined);
  const isRun = ({ range }: Node | TestBlock) => !skipped.some((each) => liesWithin(range, each));

  const tests = declared.filter((block) => block.kind === "test" && isRun(block));
  // A test lies within itself, so this keeps the tests as well as the suites around them.
  const blocks = declared.filter((block) => isRun(block) && tests.some((test) => liesWithin(test.range, block.range)));
  const imports = importedNamesIn(nodes);
  const runningNodes = nodes.filter((node) => RUNNING_TYPES.has(node.type) && isRun(node));
  const dottedNames = runningNodes.flatMap(pathsRunBy);
  const runs = dottedNames.map((name) => importNamed(name, imports)).filter((run) => run !== undefined);
  const mocked = calls.map(specifierMockedBy).filter((specifier) => specifier !== undefined);
  return { blocks, runs, mocked };
}

/** What a node calls, constructs or renders, each as a list of names: `cart.total()` gives `cart` and `total`. */
function pathsRunBy(node: Node): string[][] {
  if (node.type === "JSXElement") return [tagOf(node).split(".")];
  if (node.type !== "CallExpression" && node.type !== "NewExpression") return [];
  const callee = memberPath(node.callee);
  const [argument] = node.arguments;
  // `render(Cart)` runs both `render` and `Cart`.
  if (argument?.type === "Identifier" && RENDERERS.has(calledName(node))) return [callee, [argument.name]];
  return [callee];
}

/** The export of another module that a dotted name such as `cart.total` stands for. A method of an export is none. */
function importNamed(path: readonly string[], imports: ReadonlyMap<string, Imported>): RunImport | undefined {
  const [local = "", member] = path;
  const imported = imports.get(local);
  if (!imported) return undefined;
  const { specifier, name } = imported;
  // total(), or cart() where all of `module.exports` is one function
  if (path.length === 1) return { specifier, name: name ?? "default", local };
  // cart.total(), where cart is the whole module
  if (path.length === 2 && member && name === undefined) return { specifier, name: member, local: member };
  return undefined;
}

/** The module that a call mocks: `./cart` for `vi.mock("./cart")` and for `vi.mock(import("./cart"))`. */
function specifierMockedBy(call: TSESTree.CallExpression): string | undefined {
  const [argument] = call.arguments;
  if (!argument) return undefined;
  const specifier = specifierIn(argument) ?? loadedSpecifier(argument);
  return specifier !== undefined && MOCKERS.has(calledName(call)) ? specifier : undefined;
}

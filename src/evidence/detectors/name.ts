import type { Model } from "../../core/model/model.js";
import { nodesWithin } from "../../core/outline/ancestry.js";
import { pathOf } from "../../core/outline/elements.js";
import type { Node } from "../../core/outline/source.js";
import { calledName, isFunction, memberPath, unwrap } from "../../core/outline/syntax.js";
import { hasWordFor, isDeliberateFake } from "../languages/phrases.js";
import { wordsInName } from "../prose/names.js";
import { anyOf, pattern } from "../code/wording.js";
import { defineDetector, type DetectorVisit } from "./shared/detector.js";
import { forShow } from "./shared/for-show.js";
import { isUsedOnlyOnRequest, onRequest } from "./shared/on-request.js";
import { heldBy, isExported, isRecord, isUsed, rangeOfName } from "./shared/records.js";

/** Finished code has these too, so they count only for a whole list of records. A sample's rate is a measure. */
const NAME_OF_SAMPLE = /^(?:demo|sample(?! (?:rate|size|count|step|interval|format)s?\b))\b/;
/** A stand-in for one of these is how finished code calls an API that wants one. */
const NAME_OF_API_ARGUMENT = pattern`^${anyOf(`event, evt, e, req, request, res, context, ctx, node, element, el,
  window, document, file, option, prop, config, module, token, ast, schema, scope, error, pattern, path, dir, rect,
  point, target, touch, mode, flag, type, key, name, label, url`)}s?$`;

const NAME_OF_FAKE_STORE = /^(?:mock|fake|dummy) \w/;

interface Named {
  readonly name: string;
  readonly value: Node;
  readonly declaration: Node;
}

/** Written-out records that call themselves made up, and that the program uses. */
export default defineDetector<Named>({
  evidence: "name",
  finding: "This name says that the data is made up",
  foundIn: "name",
  triggers: [/(?:mock|fake|dummy|simula|fictici|sample|demo)(?<![a-z](?:sample|demo))[\w$]*(?=[?!]?\s*[=:(<])/i],
  visit: {
    VariableDeclarator: (node, visit) => checkName(node.id, node.init, node, visit),
    PropertyDefinition: (node, visit) => checkName(node.key, node.value, node, visit),
    // A function is both the value and its declaration.
    FunctionDeclaration: (node, visit) => checkName(node.id, node, node, visit),
  },
  exceptions: [
    {
      name: "an empty list that one function fills and hands on",
      applies: ({ value }, { ancestors }) => isEmptyStore(value) && ancestors.some(isFunction),
      example: "function collect(all) {\n  const mockRoutes = [];\n  return add(mockRoutes, all);\n}",
    },
    {
      name: "a cache",
      applies: ({ name, value }) => isEmptyStore(value) && /cache|registry|handlers|listeners/i.test(name),
      example: "const mockRouteCache = new Map();\nuse(mockRouteCache);",
    },
    {
      name: "a stand-in for an argument that an API wants",
      applies: ({ name, value }, { model }) =>
        NAME_OF_API_ARGUMENT.test(wordsInName(name).at(-1) ?? "") && !isListOfRecords(value, model),
      example: 'const fakeEvent = { type: "click", bubbles: true };\nhandle(fakeEvent);',
    },
    {
      name: "an empty store that its file never touches",
      applies: ({ name, value, declaration }, { model }) => isEmptyStore(value) && !isUsed(name, declaration, model),
      example: "export const mockUsers = [];",
    },
    {
      name: "data that nothing uses",
      applies: ({ name, declaration }, { model, ancestors }) =>
        !isExported(ancestors) && !isUsed(name, declaration, model),
      example: "const mockOrders = [{ id: 1, total: 30 }];",
    },
    {
      name: "a sample that is the feature",
      applies({ name, range }, { model }) {
        const speaksOfFeature = (names: string) => isDeliberateFake(wordsInName(names).join(" "));
        // The name of a function such as `startTour` excuses a `fakeUser` in it, but never a `mockUser`.
        if (/^mock/i.test(name)) return speaksOfFeature(name);
        const declarationsAround = pathOf(model.outline.at(range[0]));
        return speaksOfFeature(`${name} ${declarationsAround}`);
      },
      example: "function startTour() {\n  const fakeUser = { id: 1, age: 30 };\n  return show(fakeUser);\n}",
    },
    {
      name: "data that is used only on request",
      applies: ({ declaration }, { model, ancestors }) =>
        !isExported(ancestors) && isUsedOnlyOnRequest(declaration, model),
      example: "const mockOrders = [{ id: 1, total: 30 }];\nshow(options.mock ? mockOrders : orders);",
    },
    forShow("function PlanUpsell() {\n  const mockPlans = [{ id: 1, seats: 30 }];\n  return show(mockPlans);\n}"),
    onRequest(
      "if (isDemo) {\n  function getMockOrder() {\n    return { id: 1, total: 30 };\n  }\n  show(getMockOrder);\n}",
    ),
  ],
});

/** Reports a declaration whose name and value both say that it is made up. */
function checkName(id: Node | null, initializer: Node | null, declaration: Node, visit: DetectorVisit<Named>): void {
  if (id?.type !== "Identifier" || !initializer) return;
  const { name } = id;
  // For `useState(rows)`, the value to judge is `rows`.
  const value = heldBy(unwrap(initializer));
  if (!value) return;
  const text = describeFake(name, value, visit.model);
  if (text === undefined) return;
  visit.report({ range: rangeOfName(id), text, reach: declaration.range, part: "made-up", name, value, declaration });
}

/** What to say of a named value, if it is a fake store or made-up data. */
function describeFake(name: string, value: Node, model: Model): string | undefined {
  const words = wordsInName(name);
  if (isEmptyStore(value) && NAME_OF_FAKE_STORE.test(words.join(" "))) return `${name} stands in for a database`;
  if (!isMadeUpData(words, value, model)) return undefined;
  return `${name} ${isFunction(value) ? "gives" : "holds"} made-up data`;
}

/** Whether a value is `[]` or `new Map()`. */
function isEmptyStore(value: Node): boolean {
  if (value.type === "NewExpression") return calledName(value) === "Map" && value.arguments.length === 0;
  return value.type === "ArrayExpression" && value.elements.length === 0;
}

/** Whether the words of a name call a value made up, and the value is data that is written out or generated. */
function isMadeUpData(words: readonly string[], value: Node, model: Model): boolean {
  const name = words.join(" ");
  // Finished code also says "sample" and "demo", so those count only for a whole list of records.
  if (!hasWordFor("madeUp", name)) return NAME_OF_SAMPLE.test(name) && isListOfRecords(value, model);
  const isCollection = value.type === "ArrayExpression" || value.type === "ObjectExpression";
  if (!isCollection && !generatesData(words, value)) return false;
  return nodesWithin(value, model.parsed).some(isRecord) || isListOfSentences(value);
}

/** Whether a value makes data: a function with a name such as `getMockOrders`, or a call of `Array.from`. */
function generatesData([verb = ""]: readonly string[], value: Node): boolean {
  if (isFunction(value)) return hasWordFor("makes", verb);
  return value.type === "CallExpression" && memberPath(value.callee).join(".") === "Array.from";
}

/** Whether a value is a list of several strings that each have a capital first and a space, as sentences do. */
function isListOfSentences(value: Node): boolean {
  if (value.type !== "ArrayExpression" || value.elements.length <= 1) return false;
  return value.elements.every((element) => element?.type === "Literal" && /^\p{Lu}.* /u.test(String(element.value)));
}

function isListOfRecords(value: Node, { parsed }: Model): boolean {
  return value.type === "ArrayExpression" && nodesWithin(value, parsed).filter(isRecord).length >= 2;
}

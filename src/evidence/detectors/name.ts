import type { Model } from "../../core/model/model.js";
import { nodesWithin } from "../../core/outline/ancestry.js";
import { pathOf } from "../../core/outline/elements.js";
import type { Node } from "../../core/outline/source.js";
import { calledName, isFunction, memberPath, spelledName, unwrap } from "../../core/outline/syntax.js";
import { hasWordFor, isDeliberateFake } from "../languages/phrases.js";
import { wordsInName } from "../prose/names.js";
import { anyOf, pattern } from "../prose/wording.js";
import { defineDetector, type Visit } from "./shared/detector.js";
import { isOnRequest } from "./shared/on-request.js";

/** Finished code has these too, so they count only for a whole list of records. A sample's rate is a measure. */
const SAMPLE = /^(?:demo|sample(?! (?:rate|size|count|step|interval|format)s?\b))\b/;
/** A stand-in for one of these is how finished code calls an API that wants one. */
const DEVICE = pattern`^${anyOf(`event, evt, e, req, request, res, context, ctx, node, element, el, window, document,
  file, option, prop, config, module, token, ast, schema, scope, error, pattern, path, dir, rect, point, target, touch,
  mode, flag, type, key, name, label, url`)}s?$`;
const HOLDS_STATE = /^(?:ref|reactive|writable|signal|useState|useMemo|freeze|\$state)$/;

/** Written-out records that call themselves made up, and that the program uses. */
export default defineDetector({
  evidence: "name",
  finding: "This name says that the data is made up",
  foundIn: "name",
  triggers: [/(?:mock|fake|dummy|simula|fictici|sample|demo)(?<![a-z](?:sample|demo))[\w$]*(?=[?!]?\s*[=:(<])/i],
  visit: {
    VariableDeclarator: (node, visit) => judge(node.id, node.init, node, visit),
    PropertyDefinition: (node, visit) => judge(node.key, node.value, node, visit),
    FunctionDeclaration: (node, visit) => judge(node.id, node, node, visit),
  },
});

function judge(id: Node | null, given: Node | null, declaration: Node, visit: Visit): void {
  const { model, report } = visit;
  if (id?.type !== "Identifier" || !given) return;
  const { name } = id;
  const [[offset], value] = [id.range, heldBy(unwrap(given))];
  if (!value || !isMadeUpData(wordsInName(name), value, model) || isOnRequest(offset, visit.ancestors)) return;
  const isExported = visit.ancestors.slice(0, 2).some(({ type }) => type === "ExportNamedDeclaration");
  // A component's markup may be what uses it.
  const isUsed = model.text.includes(name, declaration.range[1]) || model.text.lastIndexOf(name, offset - 1) >= 0;
  // In a preview, a sample is the feature.
  const purpose = /^mock/i.test(name) ? name : `${name} ${pathOf(model.outline.at(offset))}`;
  if (!(isExported || isUsed) || isDeliberateFake(wordsInName(purpose).join(" "))) return;
  const text = `${name} ${isFunction(value) ? "gives" : "holds"} made-up data`;
  report({ range: [offset, offset + name.length], text, reach: declaration.range, part: "made-up" });
}

function heldBy(value: Node): Node | undefined {
  if (value.type !== "CallExpression" || !HOLDS_STATE.test(calledName(value))) return value;
  const [held] = value.arguments;
  return held && unwrap(isFunction(held) ? held.body : held);
}

function isMadeUpData(words: readonly string[], value: Node, { parsed }: Model): boolean {
  const isFake = hasWordFor("madeUp", words.join(" "));
  if (!isFake && !SAMPLE.test(words.join(" "))) return false;
  const isList = value.type === "ArrayExpression";
  const isGenerated = isFunction(value)
    ? hasWordFor("makes", words[0] ?? "")
    : value.type === "CallExpression" && memberPath(value.callee).join(".") === "Array.from";
  if (!isList && !isGenerated && value.type !== "ObjectExpression") return false;

  const records = nodesWithin(value, parsed).filter(isRecord).length;
  if (!isFake || DEVICE.test(words.at(-1) ?? "")) return isList && records >= 2;
  const isProse = (node: Node | null) => node?.type === "Literal" && /^\p{Lu}.* /u.test(spelledName(node) ?? "");
  return records > 0 || (isList && value.elements.length > 1 && value.elements.every(isProse));
}

/** An object of several keys, with a value that was invented and is not only an empty one. */
function isRecord(node: Node): boolean {
  const isInvented = (value: Node) =>
    value.type === "Literal" ? Boolean(value.value) && value.value !== true : value.type === "TemplateLiteral";
  return (
    node.type === "ObjectExpression" &&
    node.properties.length > 1 &&
    node.properties.some((each) => each.type === "Property" && isInvented(each.value))
  );
}

import type { Model } from "../../core/model/model.js";
import { nodesAround, nodesWithin } from "../../core/outline/ancestry.js";
import { pathOf } from "../../core/outline/elements.js";
import type { Node } from "../../core/outline/source.js";
import { isFunction, memberPath, spelledName, unwrap } from "../../core/outline/syntax.js";
import { isDeliberateFake } from "../languages/match.js";
import { wordsInName } from "../prose/names.js";
import { anyOf, pattern } from "../prose/wording.js";
import type { Clue } from "../note.js";
import { isOnRequest } from "./features.js";
import { hintsOf } from "./hints.js";

const MADE_UP = /^(?:mock(?:s|ed|ad[oa]s?)?|fake|dummy|simulated|simulad[oa]s?|fictici[oa]s?)$/;
/** Finished code has these too, so they count only for a whole list of records. */
const SAMPLE = /^(?:sample|demo)$/;
/** A stand-in for one of these is how finished code calls an API that wants one. */
const DEVICE = pattern`^${anyOf(`event, evt, e, req, request, res, context, ctx, node, element, el, window, document,
  file, option, prop, config, module, token, ast, schema, scope, error, pattern, path, dir, rect, point, target, touch,
  mode, flag, type, key, name, label, url`)}s?$`;
const MAKES = /^(?:get|generate|create|make|build|generar|gerar)$/;
const HOLDS_STATE = /^(?:ref|reactive|writable|signal|useState|useMemo|freeze|\$state)$/;

/** Written-out records that call themselves made up, and that the program uses. */
export function nameCluesOf(model: Model): Clue[] {
  const { text, parsed } = model;
  return hintsOf(model).names.flatMap((offset): Clue | [] => {
    const [id, declaration, ...outer] = nodesAround(offset, parsed);
    const name = id?.type === "Identifier" ? id.name : undefined;
    const value = declaration && declaredValue(declaration);
    if (!name || !value || !isMadeUpData(wordsInName(name), value, model) || isOnRequest(offset, model)) return [];
    const isExported = outer[1]?.type === "ExportNamedDeclaration" || outer[0]?.type === "ExportNamedDeclaration";
    if (!isExported && text.indexOf(name, declaration.range[1]) < 0 && text.lastIndexOf(name, offset - 1) < 0) {
      return [];
    }
    // In a preview, a sample is the feature.
    const purpose = /^mock/i.test(name) ? name : `${name} ${pathOf(model.outline.at(offset))}`;
    if (isDeliberateFake(wordsInName(purpose).join(" "))) return [];
    return {
      evidence: "name",
      range: [offset, offset + name.length],
      text: `${name} ${isFunction(value) ? "gives" : "holds"} made-up data`,
      reach: declaration.range,
    };
  });
}

function declaredValue(node: Node): Node | undefined {
  if (node.type === "FunctionDeclaration") return node;
  const given = node.type === "VariableDeclarator" ? node.init : node.type === "PropertyDefinition" ? node.value : null;
  const value = given ? unwrap(given) : undefined;
  const isState = value?.type === "CallExpression" && HOLDS_STATE.test(memberPath(value.callee).at(-1) ?? "");
  const [held] = isState ? value.arguments : [value];
  return held && unwrap(isState && isFunction(held) ? held.body : held);
}

function isMadeUpData(words: readonly string[], value: Node, { parsed }: Model): boolean {
  const isFake = words.some((word) => MADE_UP.test(word));
  if (!isFake && !SAMPLE.test(words[0] ?? "")) return false;
  const isList = value.type === "ArrayExpression";
  const isGenerated = isFunction(value)
    ? MAKES.test(words[0] ?? "")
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

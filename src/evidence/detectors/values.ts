import type { Model } from "../../core/model/model.js";
import { nodesAround } from "../../core/outline/ancestry.js";
import type { Node } from "../../core/outline/source.js";
import { keyName, memberPath, spelledName } from "../../core/outline/syntax.js";
import type { Clue } from "../note.js";
import { hintsOf } from "./hints.js";

const SECRET = /key|secret|token|passw|\bid\b|[a-z_]id$|url|uri|domain|dsn|endpoint|salt|authorization/i;
const TO_FILL_IN = [
  /^(?:Bearer |[\w-]*[-_])?[<[]?your[-_][\w-]*(?:key|secret|token|password|id|url|here)(?:[-_][\w-]+)?[>\]]?$/i,
  /^(?:[\w-]+[-_])?(?:change[-_]?(?:me|this)|replace[-_]?(?:me|this|with))(?:[-_][\w-]+)?$/i,
  /^https?:\/\/(?:[\w-]+\.)?your[-_][\w-]+\.\S+$/i,
  /^https?:\/\/\S+[=/]YOUR_[A-Z_]+\b\S*$/,
];
const PASSES_ON = /^(?:(?:Logical|Conditional|TSAs)Expression|TemplateLiteral|AssignmentPattern)$/;
const ONLY_SHOWS = /placeholder|example|sample|hint|label|template|insecure/i;
const DOES_NOT_USE =
  /^(?:\$?t|tr|translate|i18n|__?|log|warn|info|error|includes|(?:starts|ends)With|indexOf|has|test|match|replace(?:All)?|get\w*|set\w*|push)$/;

/** Strings such as `"your_api_key"` that the program uses as the secret, id or address that they ask for. */
export function valueCluesOf(model: Model): Clue[] {
  return hintsOf(model).values.flatMap((offset): Clue | [] => {
    const nodes = nodesAround(offset, model.parsed);
    const [string, ...outer] = nodes[0]?.type === "TemplateElement" ? nodes.slice(1) : nodes;
    const value = string && /Literal$/.test(string.type) ? spelledName(string) : undefined;
    if (!string || !value || !TO_FILL_IN.some((pattern) => pattern.test(value))) return [];
    const user = outer.find((node) => !PASSES_ON.test(node.type));
    if (!user || !usesValue(user, offset)) return [];
    return { evidence: "value", range: string.range, text: value, reach: string.range };
  });
}

function usesValue(user: Node, offset: number): boolean {
  const isSecret = (name: string | undefined) => name !== undefined && SECRET.test(name) && !ONLY_SHOWS.test(name);
  switch (user.type) {
    case "CallExpression":
    case "NewExpression":
      return !DOES_NOT_USE.test(memberPath(user.callee).at(-1) ?? "");
    case "VariableDeclarator":
      return isSecret(spelledName(user.id));
    case "AssignmentExpression":
      return isSecret(memberPath(user.left).at(-1));
    case "Property":
    case "PropertyDefinition":
      return offset >= user.key.range[1] && isSecret(keyName(user.key, user.computed));
    default:
      return false;
  }
}

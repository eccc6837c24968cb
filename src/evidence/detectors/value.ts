import type { Node } from "../../core/outline/source.js";
import { calledName, keyName, memberPath, spelledName } from "../../core/outline/syntax.js";
import { defineDetector, type Visit } from "./shared/detector.js";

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
export default defineDetector({
  evidence: "value",
  finding: "This value still has to be filled in",
  foundIn: "code",
  triggers: [/your[-_]|(?:change|replace)[-_]?(?:me|this|with)(?![a-z])/i],
  visit: { Literal: judge, TemplateLiteral: judge },
});

function judge(string: Node, visit: Visit): void {
  const text = spelledName(string);
  if (!text || !TO_FILL_IN.some((pattern) => pattern.test(text))) return;
  const user = visit.ancestors.find((node) => !PASSES_ON.test(node.type));
  if (user && usesValue(user, string.range[0])) visit.report({ range: string.range, text });
}

function usesValue(user: Node, offset: number): boolean {
  const isSecret = (name: string | undefined) => name !== undefined && SECRET.test(name) && !ONLY_SHOWS.test(name);
  switch (user.type) {
    case "CallExpression":
    case "NewExpression":
      return !DOES_NOT_USE.test(calledName(user));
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

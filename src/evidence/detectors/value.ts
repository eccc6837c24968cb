import type { Node } from "../../core/outline/source.js";
import { calledName, keyName, memberPath, spelledName } from "../../core/outline/syntax.js";
import { anyOf, pattern } from "../code/wording.js";
import { defineDetector, type DetectorVisit } from "./shared/detector.js";

const NAME_OF_SECRET = /key|secret|token|passw|\bid\b|[a-z_]id$|url|uri|domain|dsn|endpoint|salt|authorization/i;
const TO_FILL_IN = [
  // your_api_key
  /^(?:Bearer |[\w-]*[-_])?[<[]?your[-_][\w-]*(?:key|secret|token|password|id|url|here)(?:[-_][\w-]+)?[>\]]?$/i,
  // secret-change-me
  /^(?:[\w-]+[-_])?(?:change[-_]?(?:me|this)|replace[-_]?(?:me|this|with))(?:[-_][\w-]+)?$/i,
  // https://your-domain.example
  /^https?:\/\/(?:[\w-]+\.)?your[-_][\w-]+\.\S+$/i,
  // https://example.org/?key=YOUR_KEY
  /^https?:\/\/\S+[=/]YOUR_[A-Z_]+\b\S*$/,
];
const TYPES_THAT_PASS_STRING_ON = /^(?:(?:Logical|Conditional|TSAs)Expression|TemplateLiteral|AssignmentPattern)$/;
const NAME_OF_HINT = /placeholder|example|sample|hint|label|template|insecure/i;
/** Calls that translate, log, compare or store a string. */
const CALLEE_THAT_ONLY_HANDLES_TEXT = pattern`^${anyOf(String.raw`\$?t, tr, translate, i18n, __?, log, warn, info,
  error, includes, (?:starts|ends)With, indexOf, has, test, match, replace(?:All)?, get\w*, set\w*, push`)}$`;

/** Where a string goes: to a call, or into a name. */
interface Use {
  readonly callee?: string;
  readonly name?: string;
}

/** Strings such as `"your_api_key"` that the program uses as the secret, id or address that they ask for. */
export default defineDetector<Use>({
  evidence: "value",
  finding: "This value still has to be filled in",
  foundIn: "code",
  triggers: [/your[-_]|(?:change|replace)[-_]?(?:me|this|with)(?![a-z])/i],
  visit: { Literal: checkString, TemplateLiteral: checkString },
  exceptions: [
    {
      name: "a call that shows or compares it",
      applies: ({ callee = "" }) => CALLEE_THAT_ONLY_HANDLES_TEXT.test(callee),
      example: 'if (key.includes("your_api_key")) warn();',
    },
    {
      name: "a hint in a field",
      applies({ name = "" }, { ancestors }) {
        const variables = ancestors.filter((node) => node.type === "VariableDeclarator");
        const names = [name, ...variables.map(({ id }) => spelledName(id) ?? "")];
        return names.some((each) => NAME_OF_HINT.test(each));
      },
      example: 'const keyPlaceholder = "your_api_key";',
    },
  ],
});

/** Reports a string such as `"your_api_key"`, if it goes to a call, or into a name such as `token` or `url`. */
function checkString(string: Node, visit: DetectorVisit<Use>): void {
  const text = spelledName(string);
  if (!text || !TO_FILL_IN.some((each) => each.test(text))) return;
  const taker = visit.ancestors.find((node) => !TYPES_THAT_PASS_STRING_ON.test(node.type));
  if (!taker) return;
  const { range } = string;
  const name = nameGivenBy(taker, range[0]);
  if (taker.type === "CallExpression" || taker.type === "NewExpression") {
    visit.report({ range, text, callee: calledName(taker) });
  } else if (name !== undefined && NAME_OF_SECRET.test(name)) {
    visit.report({ range, text, name });
  }
}

/** The name that a declaration or an assignment gives to the value at an offset. */
function nameGivenBy(taker: Node, offset: number): string | undefined {
  switch (taker.type) {
    case "VariableDeclarator":
      return spelledName(taker.id);
    case "AssignmentExpression":
      return memberPath(taker.left).at(-1);
    case "Property":
    case "PropertyDefinition": {
      const isInKey = offset < taker.key.range[1];
      return isInKey ? undefined : keyName(taker.key, taker.computed);
    }
    default:
      return undefined;
  }
}

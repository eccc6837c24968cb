import type { TSESTree } from "@typescript-eslint/utils";
import type { Element } from "../../core/outline/elements.js";
import type { Node, Source } from "../../core/outline/source.js";
import { calledName, keyName, memberPath, stringOf, unwrap, type FunctionNode } from "../../core/outline/syntax.js";
import { excusesStub } from "../prose/excuses.js";
import { messageOf, stepsOf, valueOf, withoutGuards } from "../code/bodies.js";
import type { Words } from "../detectors/shared/remarks.js";

// HTTP's own way to say that something is not written.

const ANSWERS =
  /^(?:status|code|sendStatus|writeHead|json|text|html|body|send|end|type|header|set|error|throw|Response|NextResponse|createError|\w*(?:Exception|Error))$/;
const STATUS = /^(?:status|statusCode|code)$/;
/** A handler for whatever the others do not take is meant to answer so. */
const CATCHES_REST = /^[\w.]*\b(?:use|all)\(|\*|unsupported|notsupported|notallowed|notfound|fallback|default\w/i;

/** The step in which a handler that does nothing else answers with the status 501. */
export function refusalIn(body: FunctionNode, { name }: Element, source: Source): Words | undefined {
  const steps = withoutGuards(stepsOf(body)).filter((step) => !messageOf(step));
  const answers = steps.map((step) => partsOfAnswer(step.type === "ThrowStatement" ? step.argument : valueOf(step)));
  const step = steps[answers.findIndex((parts) => parts?.some(isNotImplemented))];
  if (!step || answers.includes(undefined) || CATCHES_REST.test(name)) return undefined;
  const texts = answers.flatMap((parts) => parts ?? []).flatMap((part) => stringOf(part) ?? []);
  const remarks = source.commentsIn(body.range).map(({ range }) => source.slice(range));
  const words = [...remarks, ...texts].join(" ");
  if (excusesStub(words) || /\b(?:not |un)(?:supported|configured|enabled)\b(?! yet)/i.test(words)) return undefined;
  return { range: step.range, text: ["Only answers 501", ...texts.slice(0, 1)].join(": ") };
}

/** The values in a step that only puts a response together. A key other than the status's gives its text alone. */
function partsOfAnswer(value: Node | undefined): Node[] | undefined {
  const parts: Node[] = [];
  let node = value && unwrap(value);
  if (node?.type === "AssignmentExpression") {
    const key = memberPath(node.left).at(-1) ?? "";
    return STATUS.test(key) || key === "body" ? valuesIn(node.right) : undefined;
  }
  if (node?.type === "ObjectExpression") return hasKey(node, "statusCode") ? valuesIn(node) : undefined;
  while (node?.type === "CallExpression" || node?.type === "NewExpression") {
    if (!ANSWERS.test(calledName(node))) return undefined;
    parts.unshift(...node.arguments.flatMap(valuesIn));
    node = node.callee.type === "MemberExpression" ? unwrap(node.callee.object) : undefined;
  }
  return parts;
}

function hasKey({ properties }: TSESTree.ObjectExpression, key: string): boolean {
  return properties.some((each) => "key" in each && keyName(each.key, each.computed) === key);
}

function valuesIn(node: Node): Node[] {
  if (node.type !== "ObjectExpression") return [unwrap(node)];
  return node.properties.flatMap((each) =>
    "key" in each && (STATUS.test(keyName(each.key, each.computed) ?? "") || stringOf(each.value)) ? each.value : [],
  );
}

function isNotImplemented(node: Node): boolean {
  return node.type === "Literal"
    ? node.value === 501
    : /^NOT_IMPLEMENTED$|^NotImplemented$/.test(memberPath(node).at(-1) ?? "");
}

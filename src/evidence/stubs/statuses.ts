import type { TSESTree } from "@typescript-eslint/utils";
import type { Node } from "../../core/outline/source.js";
import { calledName, keyName, memberPath, stringOf, unwrap, type FunctionNode } from "../../core/outline/syntax.js";
import { messageOf, stepsOf, valueOf, withoutGuards } from "../code/bodies.js";
import { buildsResponse } from "../code/calls.js";
import type { Admission } from "./suspects.js";

// The status 501 is HTTP's own way to say that something is not written.

const STATUS_KEY = /^(?:status|statusCode|code)$/;

/** The step in which a handler that does nothing else answers with the status 501. */
export function status501In(body: FunctionNode): Admission | undefined {
  // A step that only logs, or shows the user a message, is passed over.
  const steps = withoutGuards(stepsOf(body)).filter((step) => !messageOf(step));
  const texts: string[] = [];
  let refusal: Node | undefined;
  for (const step of steps) {
    const values = valuesInResponse(step);
    // A step that builds no response is work, so the handler is no stub.
    if (!values) return undefined;
    if (values.some(is501)) refusal ??= step;
    texts.push(...values.flatMap((value) => stringOf(value) ?? []));
  }
  if (!refusal) return undefined;
  const text = ["Only answers 501", ...texts.slice(0, 1)].join(": ");
  return { foundIn: "status", range: refusal.range, text, texts };
}

/** The values in a step that only puts a response together. Any other step gives nothing. */
function valuesInResponse(step: Node): Node[] | undefined {
  const value = step.type === "ThrowStatement" ? unwrap(step.argument) : valueOf(step);
  // ctx.status = 501;
  if (value?.type === "AssignmentExpression") {
    const key = memberPath(value.left).at(-1) ?? "";
    return STATUS_KEY.test(key) || key === "body" ? valuesIn(value.right) : undefined;
  }
  // return { statusCode: 501 };
  if (value?.type === "ObjectExpression") return hasKey(value, "statusCode") ? valuesIn(value) : undefined;
  // response.status(501).json(body);
  // Such a chain is read from its last call back to its first, and each call has to build the response.
  const values: Node[] = [];
  let link: Node | undefined = value;
  while (link?.type === "CallExpression" || link?.type === "NewExpression") {
    if (!buildsResponse(calledName(link))) return undefined;
    values.unshift(...link.arguments.flatMap(valuesIn));
    link = link.callee.type === "MemberExpression" ? unwrap(link.callee.object) : undefined;
  }
  return values;
}

function hasKey({ properties }: TSESTree.ObjectExpression, key: string): boolean {
  return properties.some((each) => each.type === "Property" && keyName(each.key, each.computed) === key);
}

/** The status and the texts in an object. Any other node is its own value. */
function valuesIn(node: Node): Node[] {
  if (node.type !== "ObjectExpression") return [unwrap(node)];
  const fields = node.properties.filter((each) => each.type === "Property");
  const isStatus = ({ key, computed }: TSESTree.Property) => STATUS_KEY.test(keyName(key, computed) ?? "");
  return fields.filter((field) => isStatus(field) || stringOf(field.value)).map(({ value }) => value);
}

/** Whether a node is the HTTP status 501, as a number or by its name. */
function is501(node: Node): boolean {
  if (node.type === "Literal") return node.value === 501;
  // HttpStatus.NOT_IMPLEMENTED
  const name = memberPath(node).at(-1);
  return name === "NOT_IMPLEMENTED" || name === "NotImplemented";
}

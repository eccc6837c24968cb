import { nodesWithin } from "../../../core/outline/ancestry.js";
import type { Node, Parsed } from "../../../core/outline/source.js";
import { memberPath, spelledName, stringOf } from "../../../core/outline/syntax.js";
import { hasWordFor, isDeliberateFake } from "../../languages/phrases.js";
import { wordsInName } from "../../prose/names.js";

const BAD_NEWS = /error|fail|warn|destructive|\bnot\b/i;
const NEARBY = 400;

/** Whether the name of a function says that it shows the user a message. */
export function tells(name: string): boolean {
  return /toast|alert|notif|snackbar|message|swal/i.test(name);
}

/** The words with which a node announces success, which may be none. */
export function newsIn(node: Node, parsed: Parsed): string | undefined {
  const isTrue = (value: Node | undefined) => value?.type === "Literal" && value.value === true;
  if (node.type === "Property") return spelledName(node.key) === "success" && isTrue(node.value) ? "" : undefined;
  if (node.type !== "CallExpression") return undefined;
  const callee = memberPath(node.callee).join(".");
  const [first] = node.arguments;
  const isState =
    /^set(?!Timeout)[A-Z]\w*$/.test(callee) && !!first && (isTrue(first) || stringOf(first) !== undefined);
  if (isState ? isDeliberateFake(wordsInName(callee).join(" ")) : !tells(callee)) return undefined;
  const parts = nodesWithin(node, parsed, node.range[0] + NEARBY).sort((a, b) => a.range[0] - b.range[0]);
  const all = parts.map((part) => stringOf(part) ?? spelledName(part) ?? "").join(" ");
  if (BAD_NEWS.test(all) || !hasWordFor("success", all)) return undefined;
  const texts = parts.flatMap((part) => stringOf(part) ?? []).filter((text) => text !== "" && text.length <= 80);
  return texts.find((text) => hasWordFor("success", text)) ?? texts[0] ?? "";
}

import { nodesWithin } from "../../../core/outline/ancestry.js";
import type { Node, Parsed } from "../../../core/outline/source.js";
import { memberPath, spelledName, stringOf } from "../../../core/outline/syntax.js";
import { anyOf, pattern } from "../../code/wording.js";
import { hasWordFor, isDeliberateFake } from "../../languages/phrases.js";
import { wordsInName } from "../../prose/names.js";

const FAILURE = /error|fail|warn|destructive|\bnot\b/i;
const MESSAGE = anyOf("toast(?:r|er)?, alert, notify, notifications?, snackbar, messages?, swal");
/** Such as `toast.success` or `showAlert`. `sendMessage` does work. */
const SHOWS_MESSAGE = pattern`(?:^|\.)\$?(?:(?:show|add|set|display|enqueue)\w*)?${MESSAGE}(?:\.?(?:success|info|show|open|fire|add))?$`;
const IS_SHOWN = /^(?:is)?(?:show|shown|open|visible|active)$/i;
const NEARBY = 400;
const LONGEST_MESSAGE = 80;

/** Whether a node is a call that shows the user a message, as far as its name tells. */
export function showsMessage(node: Node): boolean {
  return node.type === "CallExpression" && SHOWS_MESSAGE.test(memberPath(node.callee).join(".").toLowerCase());
}

/** Whether a node announces success: by a message, by setting a state, or with `success: true`. */
export function reportsSuccess(node: Node, parsed: Parsed): boolean {
  if (node.type === "Property") return spelledName(node.key) === "success" && isTrue(node.value);
  if (node.type !== "CallExpression") return false;
  const callee = memberPath(node.callee).join(".");
  const [first] = node.arguments;
  const isSetter = /^set(?!Timeout)[A-Z]\w*$/.test(callee);
  if (isSetter && first && takesMessageAway(first)) return false;
  const setsState = isSetter && first !== undefined && (isTrue(first) || stringOf(first) !== undefined);
  if (setsState ? isDeliberateFake(wordsInName(callee).join(" ")) : !showsMessage(node)) return false;
  const words = partsOf(node, parsed)
    .map((part) => stringOf(part) ?? spelledName(part) ?? "")
    .join(" ");
  return !FAILURE.test(words) && hasWordFor("success", words);
}

/** Whether the new value of a state is like `""`, `false` or `{ show: false }`. */
function takesMessageAway(state: Node): boolean {
  if (state.type !== "ObjectExpression") return isFalsy(state);
  return state.properties.some(
    (member) => member.type === "Property" && IS_SHOWN.test(spelledName(member.key) ?? "") && isFalsy(member.value),
  );
}

function isFalsy(value: Node): boolean {
  return value.type === "Literal" && !value.value;
}

/** What some nodes that report success tell the user, to end a sentence such as "Only waits, then …". */
export function describeSuccess(reports: readonly Node[], parsed: Parsed): string {
  const message = reports.map((node) => successMessageIn(node, parsed)).find(Boolean);
  return message ? `says "${message}"` : "reports success";
}

/** The texts of a message that tells of no failure. */
export function goodNewsIn(message: Node, parsed: Parsed): string[] {
  const texts = stringsIn(message, parsed);
  return texts.some((text) => FAILURE.test(text)) ? [] : texts.filter((text) => text.length <= LONGEST_MESSAGE);
}

/** Whether a text says that what a control's label asks for is under way or done, as "Exporting…" does for "Export". */
export function claimsAction(text: string, label: string): boolean {
  const stem = /^[a-z]{3,}/i.exec(label)?.[0].replace(/e$/, "");
  return (
    stem !== undefined && new RegExp(String.raw`\b${stem}(?:\w?(?:ing|ed)|e? (?:started|initiated))\b`, "i").test(text)
  );
}

function successMessageIn(node: Node, parsed: Parsed): string | undefined {
  const texts = stringsIn(node, parsed).filter((text) => text !== "" && text.length <= LONGEST_MESSAGE);
  return texts.find((text) => hasWordFor("success", text)) ?? texts[0];
}

function stringsIn(node: Node, parsed: Parsed): string[] {
  return partsOf(node, parsed).flatMap((part) => stringOf(part) ?? []);
}

function partsOf(node: Node, parsed: Parsed): Node[] {
  return nodesWithin(node, parsed, node.range[0] + NEARBY).sort((a, b) => a.range[0] - b.range[0]);
}

function isTrue(value: Node): boolean {
  return value.type === "Literal" && value.value === true;
}

import { nodesWithin } from "../../../core/outline/ancestry.js";
import type { Node, Parsed } from "../../../core/outline/source.js";
import { memberPath, spelledName, stringOf } from "../../../core/outline/syntax.js";
import { showsMessage } from "../../code/toasts.js";
import { hasWordFor, isDeliberateFake } from "../../languages/phrases.js";
import { wordsInName } from "../../prose/names.js";

const FAILURE = /error|fail|warn|destructive|\bnot\b/i;
const SETTER = /^set(?!Timeout)[A-Z]\w*$/;
const VISIBILITY_KEY = /^(?:is)?(?:show|shown|open|visible|active)$/i;
const LEADING_CHARACTERS = 400;
const LONGEST_MESSAGE = 80;

/** Whether a node announces success: by a message, by setting a state, or with `success: true`. */
export function reportsSuccess(node: Node, parsed: Parsed): boolean {
  if (node.type === "Property") return spelledName(node.key) === "success" && isTrue(node.value);
  if (!tellsUser(node)) return false;
  const parts = leadingNodesOf(node, parsed);
  const words = parts.map((part) => stringOf(part) ?? spelledName(part) ?? "").join(" ");
  return !FAILURE.test(words) && hasWordFor("success", words);
}

/** Whether a node is a call that shows a message, or that sets a state as `setSent(true)` does. */
function tellsUser(node: Node): boolean {
  if (node.type !== "CallExpression") return false;
  const callee = memberPath(node.callee).join(".");
  const [state] = node.arguments;
  if (state !== undefined && SETTER.test(callee)) {
    // setToast("")
    if (takesMessageAway(state)) return false;
    // `setSent(true)` and `setStatus("Saved")` are news for the user. `setAnimationComplete(true)` is not, as it is
    // about an effect that finished code fakes on purpose.
    const isFlagOrText = isTrue(state) || stringOf(state) !== undefined;
    if (isFlagOrText) return !isDeliberateFake(wordsInName(callee).join(" "));
  }
  // toast("Saved") or setToast({ title: "Saved" })
  return showsMessage(node);
}

/** Whether the new value of a state is like `""`, `false` or `{ show: false }`. */
function takesMessageAway(state: Node): boolean {
  if (state.type !== "ObjectExpression") return isFalsy(state);
  return state.properties.some(
    (member) =>
      member.type === "Property" && VISIBILITY_KEY.test(spelledName(member.key) ?? "") && isFalsy(member.value),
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

/** The short strings in a call that shows a message. There are none if any of its strings tells of a failure. */
export function goodNewsIn(message: Node, parsed: Parsed): string[] {
  const texts = stringsIn(message, parsed);
  if (texts.some((text) => FAILURE.test(text))) return [];
  return texts.filter((text) => text.length <= LONGEST_MESSAGE);
}

/** Whether a text says that what a control's label asks for is under way or done, as "Exporting…" does for "Export". */
export function claimsAction(text: string, label: string): boolean {
  const firstWord = /^[a-z]{3,}/i.exec(label)?.[0];
  if (firstWord === undefined) return false;
  const stem = firstWord.replace(/e$/, "");
  // The stem with an ending, as in "Saving", "Submitted" or "Export started". `\w?` allows for a doubled consonant.
  const claim = new RegExp(String.raw`\b${stem}(?:\w?(?:ing|ed)|e? (?:started|initiated))\b`, "i");
  return claim.test(text);
}

/** The text of a call that speaks of success, or else its first text. */
function successMessageIn(node: Node, parsed: Parsed): string | undefined {
  const texts = stringsIn(node, parsed).filter((text) => text !== "" && text.length <= LONGEST_MESSAGE);
  return texts.find((text) => hasWordFor("success", text)) ?? texts[0];
}

/** The strings that are written near the start of a node, in source order. */
function stringsIn(node: Node, parsed: Parsed): string[] {
  return leadingNodesOf(node, parsed)
    .map(stringOf)
    .filter((text) => text !== undefined);
}

/** The nodes near the start of a node, in source order. */
function leadingNodesOf(node: Node, parsed: Parsed): Node[] {
  return nodesWithin(node, parsed, node.range[0] + LEADING_CHARACTERS).sort((a, b) => a.range[0] - b.range[0]);
}

function isTrue(value: Node): boolean {
  return value.type === "Literal" && value.value === true;
}

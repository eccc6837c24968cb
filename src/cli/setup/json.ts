import type { Node, Source } from "../../core/outline/source.js";
import { spelledName } from "../../core/outline/syntax.js";
import { applied, type Edit } from "../../edits/edit.js";
import { Failure } from "../../project/files/errors.js";
import { bomOf, withoutBom } from "../../project/files/read.js";
import { appended, itemsIn, withoutItem, type List } from "./lists.js";
import { parseWithDefaults } from "./project.js";

// Edits of JSON that leave its comments and layout as they were. It is read as JavaScript, to share that code.

export type JsonPath = readonly (string | number)[];

/** The index in a path that adds an item to a list. */
export const END_OF_LIST = -1;

/** One key or index of a path. */
interface Step {
  readonly key: string | number;
  /** The object or array in which the key is looked up. */
  readonly list: List;
  /** The property or element that the key names, if it is there. */
  readonly item?: Node;
  readonly value?: Node;
}

// In brackets, an object is an expression. The comment keeps a line comment at the end from hiding the bracket.
const OPENING = "(";
const CLOSING = " /**/)";

/** Parses JSON, asks a function for the edits at a path, and gives the edited text. */
function edited(json: string, path: JsonPath, editsFor: (steps: Step[], source: Source) => Edit[]): string {
  // The JSON is parsed as a JavaScript expression in brackets.
  const code = OPENING + withoutBom(json) + CLOSING;
  const { ast, source } = parseWithDefaults("json.js", code);
  const [statement] = ast.body;
  const steps = statement?.type === "ExpressionStatement" ? stepsAlong(path, statement.expression) : [];
  const editedCode = applied(editsFor(steps, source), code);
  return bomOf(json) + editedCode.slice(OPENING.length, -CLOSING.length);
}

/**
 * Follows a path through the syntax tree of some JSON, with one step for each key. It stops after the first key that is
 * missing.
 */
function stepsAlong(path: JsonPath, root: Node): Step[] {
  const steps: Step[] = [];
  let node: Node = root;
  for (const key of path) {
    const place = path.slice(0, steps.length).join(".");
    if (typeof key === "number" && node.type !== "ArrayExpression") throw new Failure(`${place} is not a list`);
    if (typeof key === "string" && node.type !== "ObjectExpression") throw new Failure(`${place} is not an object`);

    const list = node as List;
    const item = itemAt(key, list);
    const value = item?.type === "Property" ? item.value : item;
    steps.push({ key, list, item, value });
    if (!value) break;
    node = value;
  }
  return steps;
}

function itemAt(key: string | number, list: List): Node | undefined {
  const items = itemsIn(list);
  if (typeof key === "number") return items[key];
  // Of two equal keys, JSON takes the last.
  return items.findLast((item) => item.type === "Property" && spelledName(item.key) === key);
}

/** Sets one value, with the objects and lists that lead to it. The index `END_OF_LIST` adds to a list. */
export function withJsonValue(json: string, path: JsonPath, value: unknown): string {
  // The indentation of the first indented key.
  const indentUnit = /^[ \t]+(?=")/m.exec(json)?.[0] ?? "  ";
  return edited(json, path, (steps, source) => {
    const lastStep = steps.at(-1);
    if (!lastStep) return [];
    // The steps end at the first key that is missing. The keys after it are created around the value.
    const missingKeys = path.slice(steps.length);
    return editsToSet(lastStep, nestedUnder(missingKeys, value), indentUnit, source);
  });
}

/** A value inside the objects and lists that a path names. For `["a", END_OF_LIST]`, that is `{ a: [value] }`. */
function nestedUnder([key, ...rest]: JsonPath, value: unknown): unknown {
  if (key === undefined) return value;
  const inner = nestedUnder(rest, value);
  return typeof key === "number" ? [inner] : { [key]: inner };
}

/** The edits that give a step's key a new value, or add the key if it is missing, in the layout of its list. */
function editsToSet(step: Step, value: unknown, indentUnit: string, source: Source): Edit[] {
  const { key, list, value: oldValue } = step;
  const [openingBracket, listEnd] = list.range;
  const closingBracket = listEnd - 1;
  const betweenBrackets = [openingBracket + 1, closingBracket] as const;
  const isEmpty = source.slice(betweenBrackets).trim() === "";
  // The value is spread over lines if its list is, or is empty and will be opened out below.
  const isMultiline = isEmpty || source.startsLine(closingBracket);
  const valueText = JSON.stringify(value, undefined, isMultiline ? indentUnit : undefined);
  if (oldValue) return [{ range: oldValue.range, text: indentedLike(oldValue, valueText, source) }];

  const itemText = typeof key === "number" ? valueText : `${JSON.stringify(key)}: ${valueText}`;
  if (!isEmpty) return appended(itemText, list, source);

  // `{}` or `[]` is opened out, with the item on lines of its own between the brackets.
  const innerLines = itemText.split("\n").map((line) => indentUnit + line);
  return [{ range: betweenBrackets, text: indentedLike(list, `\n${innerLines.join("\n")}\n`, source) }];
}

/** A text whose lines after the first are indented like the line on which a node starts. */
function indentedLike(node: Node, text: string, source: Source): string {
  const line = source.slice(source.lineAround(node.range[0]));
  const indent = /^[ \t]*/.exec(line)?.[0] ?? "";
  return text.replaceAll("\n", source.eol + indent);
}

/**
 * Takes out one value, with the objects and lists that held nothing else. Those that the parsed `original` has stay,
 * even if they are then empty.
 */
export function withoutJsonValue(json: string, path: JsonPath, original: unknown = {}): string {
  return edited(json, path, (steps, source) => {
    const isThere = steps.at(-1)?.item !== undefined;
    if (!isThere) return [];
    // An object or list stays if it has other items or comments, or if the original has it.
    const listStays = ({ list }: Step, depth: number) => {
      if (itemsIn(list).length > 1) return true;
      if (source.commentsIn(list.range).length > 0) return true;
      return jsonAt(original, path.slice(0, depth)) !== undefined;
    };
    // The cut is made in the innermost object or list that stays.
    // Taking `a.b` out of `{ a: { b: 1 }, c: 2 }` leaves `{ c: 2 }`.
    const step = steps.findLast(listStays);
    return step?.item ? withoutItem(step.item, step.list, source) : [];
  });
}

/** The value at a path of parsed JSON. */
export function jsonAt(json: unknown, path: JsonPath): unknown {
  let value = json;
  for (const key of path) value = (value as Record<string, unknown> | null | undefined)?.[key];
  return value;
}

/** The items of a parsed list, each with its path. */
export function listAt(json: unknown, path: JsonPath): { path: JsonPath; value: unknown }[] {
  const list = jsonAt(json, path);
  if (!Array.isArray(list)) return [];
  return list.map((value: unknown, index) => ({ path: [...path, index], value }));
}

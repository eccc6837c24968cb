import type { Node, Source } from "../../core/outline/source.js";
import { spelledName } from "../../core/outline/syntax.js";
import { applied, type Edit } from "../../edits/edit.js";
import { Failure } from "../../project/files/errors.js";
import { bomOf, withoutBom } from "../../project/files/read.js";
import { parseFile } from "../../project/parsing/parse.js";
import { setupFrom } from "../../project/setup.js";
import { appended, itemsIn, withoutItem, type List } from "./lists.js";

// Edits of JSON that leave its comments and layout as they were. It is read as JavaScript, to share that code.

export type JsonPath = readonly (string | number)[];

/** One key or index of a path, with what it leads to if that is there. */
interface Step {
  readonly list: List;
  readonly item?: Node;
  readonly value?: Node;
}

function edited(json: string, path: JsonPath, editsFor: (steps: Step[], source: Source) => Edit[]): string {
  const text = `(${withoutBom(json)} /**/)`;
  const { ast, source } = parseFile("json.js", text, setupFrom(true));
  const steps: Step[] = [];
  let node: Node | undefined = ast.body[0]?.type === "ExpressionStatement" ? ast.body[0].expression : undefined;
  for (const key of path) {
    if (!node) break;
    if (node.type !== (typeof key === "number" ? "ArrayExpression" : "ObjectExpression")) {
      throw new Failure(
        `${path.slice(0, steps.length).join(".")} is not ${typeof key === "number" ? "a list" : "an object"}`,
      );
    }
    const list = node as List;
    const item = itemsIn(list).findLast((each, index) => ("key" in each ? spelledName(each.key) : index) === key);
    node = item?.type === "Property" ? item.value : item;
    steps.push({ list, item, value: node });
  }
  return bomOf(json) + applied(editsFor(steps, source), text).slice(1, -" /**/)".length);
}

/** Sets one value, with the objects and lists that lead to it. An index of -1 adds to a list. */
export function withJsonValue(json: string, path: JsonPath, value: unknown): string {
  const unit = /^[ \t]+(?=")/m.exec(json)?.[0] ?? "  ";
  return edited(json, path, (steps, source) =>
    steps.slice(-1).flatMap(({ list, value: old }) => {
      const whole = path
        .slice(steps.length)
        .reduceRight((inner, key) => (typeof key === "number" ? [inner] : { [key]: inner }), value);
      const isEmpty = /^[[{]\s*[\]}]$/.test(source.slice(list.range));
      const written = JSON.stringify(
        whole,
        undefined,
        isEmpty || source.startsLine(list.range[1] - 1) ? unit : undefined,
      );
      const indented = (text: string, at: Node) =>
        text.replaceAll("\n", source.eol + (/^[ \t]*/.exec(source.slice(source.lineAround(at.range[0])))?.[0] ?? ""));
      if (old) return { range: old.range, text: indented(written, old) };
      const item = list.type === "ObjectExpression" ? `${JSON.stringify(path[steps.length - 1])}: ${written}` : written;
      if (!isEmpty) return appended(item, list, source);
      const inner = `${`\n${item}`.replaceAll("\n", `\n${unit}`)}\n`;
      return { range: [list.range[0] + 1, list.range[1] - 1], text: indented(inner, list) };
    }),
  );
}

/** Takes out one value, with the objects and lists that held nothing else. */
export function withoutJsonValue(json: string, path: JsonPath): string {
  return edited(json, path, (steps, source) => {
    const holdsMore = ({ list }: Step) => itemsIn(list).length > 1 || source.commentsIn(list.range).length > 0;
    const step = steps.at(-1)?.item && (steps.findLast(holdsMore) ?? steps[0]);
    return step?.item ? withoutItem(step.item, step.list, source) : [];
  });
}

/** The value at a path of parsed JSON. */
export function jsonAt(json: unknown, path: JsonPath): unknown {
  return path.reduce((value, key) => (value as Record<string, unknown> | null | undefined)?.[key], json);
}

/** The items of a parsed list, each with its path. */
export function listAt(json: unknown, path: JsonPath): { path: JsonPath; value: unknown }[] {
  const list = jsonAt(json, path);
  return Array.isArray(list) ? list.map((value: unknown, index) => ({ path: [...path, index], value })) : [];
}

import type { TSESTree } from "@typescript-eslint/utils";
import { readAttributes } from "../comments/attributes.js";
import type { Doc, Tag } from "../comments/doc-tags.js";
import type { Range } from "../comments/lines.js";
import { definitionOfTag, type Definition, type Vocabulary } from "../vocabulary/names.js";
import type { Element } from "../outline/elements.js";
import { constantsOf, importsOf } from "../outline/module.js";
import { keyName, staticText, unwrap } from "../outline/syntax.js";
import type { Node } from "../outline/source.js";

interface MarkBase {
  readonly name: string;
  readonly definition: Definition;
  readonly range: Range;
  /** Absent where the mark attaches to nothing. */
  readonly element: Element | undefined;
  /** The words written on it, or `undefined` for a decorator's argument that is only known at run time. */
  readonly text: string | undefined;
  /** The `name=value` pairs written on it, where its definition has attributes. */
  readonly attributes?: ReadonlyMap<string, string>;
}

export interface TagMark extends MarkBase {
  readonly form: "tag";
  readonly tag: Tag;
  readonly doc: Doc;
}

export interface DecoratorMark extends MarkBase {
  readonly form: "decorator";
  readonly node: TSESTree.Decorator;
  /** The `Name` or `namespace.Name` that the decorator is written with. */
  readonly callee: Node;
}

/** An annotation as it is written: one tag or one decorator, whatever it means. */
export type Mark = TagMark | DecoratorMark;

/** The marks among the tags of a doc comment that is about `element`. */
export function tagMarks(doc: Doc, element: Element | undefined, vocabulary: Vocabulary): TagMark[] {
  const marks: TagMark[] = [];
  for (const tag of doc.tags) {
    const definition = definitionOfTag(tag.name, vocabulary);
    if (!definition) continue;
    const { text, attributes } = splitAttributes(tag.text, definition);
    marks.push({ form: "tag", name: tag.name, definition, range: tag.range, element, tag, doc, text, attributes });
  }
  return marks;
}

/** The mark that a decorator is, if it has the name of an annotation. */
export function decoratorMark(
  node: TSESTree.Decorator,
  element: Element | undefined,
  ast: TSESTree.Program,
  vocabulary: Vocabulary,
): DecoratorMark | undefined {
  const expression = unwrap(node.expression);
  const call = expression.type === "CallExpression" ? expression : undefined;
  const callee = call?.callee ?? expression;
  const name = decoratorName(callee, ast);
  if (name === undefined) return undefined;
  const definition = vocabulary.definitions.get(name);
  if (!definition) return undefined;

  const written = textOfArgument(call?.arguments[0], element, ast);
  const { text, attributes } = splitAttributes(written, definition);
  return {
    form: "decorator",
    name: definition.name,
    definition,
    range: node.range,
    element,
    node,
    callee,
    text,
    attributes,
  };
}

/** The name under which a decorator was exported, whatever this file calls it. */
function decoratorName(callee: Node, ast: TSESTree.Program): string | undefined {
  // A member of a namespace: `@stagean.NoTests`
  if (callee.type === "MemberExpression") return keyName(callee.property, callee.computed);
  if (callee.type !== "Identifier") return undefined;
  // The name may be an alias: import { NoTests as Untested } from "…";
  return importsOf(ast).get(callee.name)?.imported ?? callee.name;
}

/** The text of a decorator's argument. It is empty without an argument, and `undefined` if only known at run time. */
function textOfArgument(
  argument: Node | undefined,
  element: Element | undefined,
  ast: TSESTree.Program,
): string | undefined {
  if (!argument) return "";
  // Inside a function, a name may be a local that hides the module's constant.
  const constants = element?.isLocal ? undefined : constantsOf(ast);
  return staticText(argument, constants)?.trim();
}

/** Takes the `name=value` pairs off the start of a mark's text, where its definition has attributes. */
function splitAttributes(text: string | undefined, definition: Definition): Pick<MarkBase, "text" | "attributes"> {
  if (text === undefined || !definition.attributes) return { text };
  const { attributes, rest } = readAttributes(text);
  return { text: rest, attributes };
}
